/**
 * Liveness as a series of safety properties (Claessen and Sörensson, "A Liveness Checking Algorithm that Counts"). A
 * round ends whenever each condition has been true since the last. If no path has more than k rounds, none has all the
 * conditions true for ever; and in a finite circuit with no such path, there is such a k.
 */
import { CircuitBuilder } from '../../circuit/builder.ts';
import { type Circuit, HIGH, type Literal, negate } from '../../circuit/circuit.ts';

/** The circuit with a counter beside it. Bad state k is that more than k rounds have ended. */
export function withRoundCounter(circuit: Circuit, conditions: readonly Literal[], rounds: number): Circuit {
  const builder = new CircuitBuilder(circuit.name);
  const inputs = circuit.inputs.map(({ name }) => builder.input(name));
  const latches = circuit.latches.map(({ name, reset }) => builder.latch(name, reset));
  const copy = builder.embed(circuit, inputs, latches);
  for (const [at, { next }] of circuit.latches.entries()) builder.setNext(latches[at], copy(next));
  for (const { name, literal } of circuit.constraints) builder.constraint(name, copy(literal));

  const metBefore = conditions.map((_, at) => builder.latch(`met ${at}`, 0));
  const met = conditions.map((condition, at) => builder.or(metBefore[at], copy(condition)));
  const endsRound = builder.andAll(met);
  for (const [at, latch] of metBefore.entries()) builder.setNext(latch, builder.and(met[at], negate(endsRound)));
  for (let round = 0, hasBegun = HIGH; round < rounds; round++) {
    const hasEnded = builder.latch(`round ${round}`, 0);
    builder.setNext(hasEnded, builder.or(hasEnded, builder.and(hasBegun, endsRound)));
    builder.bad(`round ${round}`, hasEnded);
    hasBegun = hasEnded;
  }
  return builder.finish();
}
