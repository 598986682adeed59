import { CircuitBuilder } from '../circuit/builder.ts';
import { type Circuit, type Literal, negate, type Reset } from '../circuit/circuit.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';

export interface CircuitShape {
  readonly latches?: number;
  readonly inputs?: number;
  /** How many of each; by default the seed decides on the constraints, and there are two bad states and no justice. */
  readonly constraints?: number;
  readonly bad?: number;
  readonly justice?: number;
  readonly fairness?: number;
}

/**
 * A small circuit with latches q0, q1, … and inputs x0, x1, …. Purely random logic reaches everything or
 * nothing in two steps, so latches also count, shift, hold, copy each other and stay constant.
 */
export function randomCircuit(seed: number, shape: CircuitShape = {}): Circuit {
  const random = new Random(seed);
  const builder = new CircuitBuilder(`random${seed}`);
  const inputs = range(shape.inputs ?? random.below(4)).map((index) => builder.input(`x${index}`));
  const reset = (): Reset => (random.chance(0.12) ? 'free' : random.chance(0.25) ? 1 : 0);
  const latches = range(shape.latches ?? 3 + random.below(6)).map((index) => builder.latch(`q${index}`, reset()));

  const signed = (literals: readonly Literal[]): Literal =>
    random.bit() ? negate(random.pick(literals)) : random.pick(literals);
  const signals = [...inputs, ...latches];
  const any = (): Literal => signed(signals);
  for (const index of range(2 * latches.length)) {
    const gate = random.chance(0.3) ? builder.xor(any(), any()) : builder.and(any(), any());
    builder.net(`g${index}`, gate);
    signals.push(gate);
  }

  const nexts: Literal[] = [];
  let carry = inputs[0] ?? any();
  for (const [index, latch] of latches.entries()) {
    const previous = latches.at(index - 1) ?? latch;
    const count = (): Literal => {
      const next = builder.xor(latch, carry);
      carry = builder.and(latch, carry);
      return next;
    };
    const shift = (): Literal => builder.mux(any(), previous, latch);
    const rare = (): Literal => random.pick([latch, signed([0]), nexts.at(-1) ?? any(), previous]);
    nexts.push(random.pick([count, count, shift, any, any, rare])());
    builder.setNext(latch, nexts[index]);
  }

  const rarely = (): Literal =>
    builder.andAll([signed(latches), signed(latches), any(), ...(random.bit() ? [signed(latches)] : [])]);
  builder.output('y', any());
  for (const index of range(shape.bad ?? 2)) builder.bad(`b${index}`, rarely());
  for (const index of range(shape.constraints ?? (random.chance(0.3) ? 1 : 0)))
    builder.constraint(`c${index}`, builder.or(any(), any()));
  for (const index of range(shape.justice ?? 0)) builder.justice(`j${index}`, range(1 + random.below(2)).map(any));
  for (const index of range(shape.fairness ?? 0)) builder.fairness(`f${index}`, any());
  return builder.finish();
}
