import { expect, test } from 'vitest';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { evaluate } from './simulator.ts';
import { evaluateTernary, UNKNOWN } from './ternary.ts';

test('a known value holds however the unknowns are filled in, and with no unknowns all is known', () => {
  for (const seed of range(50)) {
    const random = new Random(seed);
    const circuit = randomCircuit(seed, { latches: 5, inputs: 3 });
    const bits = Uint8Array.from(range(8), () => random.bit());
    const blurred = bits.map((bit) => (random.chance(0.3) ? UNKNOWN : bit));
    const exact = evaluate(circuit, bits.slice(3), bits.slice(0, 3));
    const ternary = evaluateTernary(circuit, blurred.slice(3), blurred.slice(0, 3));
    expect(ternary.map((value, node) => (value === UNKNOWN ? exact[node] : value))).toEqual(exact);
    expect(evaluateTernary(circuit, bits.slice(3), bits.slice(0, 3))).toEqual(exact);
  }
});
