import { expect, it } from 'vitest';
import { Arena } from '../bdd/arena.ts';
import { CircuitBuilder } from '../circuit/builder.ts';
import { HIGH, negate } from '../circuit/circuit.ts';
import { Budget } from '../support/budget.ts';
import { range } from '../support/numbers.ts';
import { vacuityWarnings } from './vacuity.ts';

const arena = new Arena();

/** A counter that the constraint forbids to be full. */
function warningsFor(width, canStop) {
  const builder = new CircuitBuilder('counter');
  let carry = canStop ? builder.input('go') : HIGH;
  const bits = range(width).map((bit) => builder.latch(`q${bit}`, 0));
  for (const bit of bits) {
    builder.setNext(bit, builder.xor(bit, carry));
    carry = builder.and(bit, carry);
  }
  builder.constraint('not full', negate(builder.andAll(bits)));
  return vacuityWarnings({ circuit: builder.finish(), arena, budget: Budget.unlimited });
}

it('tells when every path runs into the constraints, at once, soon or late', () => {
  expect(warningsFor(0, false)).toEqual([expect.stringContaining('no initial state')]);
  expect(warningsFor(2, false)).toEqual([expect.stringContaining('more than 3 cycles')]);
  expect(warningsFor(8, false)).toEqual([expect.stringContaining('more than 255 cycles')]);
});

it('is silent when some path goes on for ever', () => {
  expect(warningsFor(8, true)).toEqual([]);
});
