/** A latch that is always constant, or equal or opposite to another, follows that leader and needs no room in a block. */
import { CircuitBuilder, type Translation } from '../circuit/builder.ts';
import { type Circuit, HIGH, type Literal, negate, nodeOf } from '../circuit/circuit.ts';
import type { Environment } from '../machine/environment.ts';
import { equalLatches } from '../machine/reduce/correspondence.ts';
import type { Clause } from '../machine/state-set.ts';
import type { Random } from '../support/random.ts';

/** In checks of the budget: a few seconds. */
const CORRESPONDENCE_CHECKS = 10_000;

/** For each latch, the constant or earlier latch that induction proves it to equal, or else itself. */
export function findLeaders({ circuit, budget }: Environment, random: Random): Literal[] {
  const leaders = equalLatches(circuit, budget, random, CORRESPONDENCE_CHECKS);
  return circuit.latches.map(({ literal }) => leaders?.[nodeOf(literal)] ?? literal);
}

/** The new gates follow the old, so every literal of the original keeps its meaning. */
export function withLeaders(
  circuit: Circuit,
  leaders: readonly Literal[],
): { circuit: Circuit; translate: Translation } {
  const builder = CircuitBuilder.extending(circuit);
  const inputs = circuit.inputs.map(({ literal }) => literal);
  const translate = builder.embed(circuit, inputs, leaders);
  for (const { literal, next } of circuit.latches) builder.setNext(literal, translate(next));
  const constraints = circuit.constraints.map((signal) => ({ ...signal, literal: translate(signal.literal) }));
  return { circuit: { ...builder.finish(), constraints }, translate };
}

export function equalitiesOf({ latches }: Circuit, leaders: readonly Literal[]): Clause[] {
  return latches.flatMap(({ literal }, latch): Clause[] => {
    const leader = leaders[latch];
    if (leader <= HIGH) return [[leader === HIGH ? literal : negate(literal)]];
    return leader === literal
      ? []
      : [
          [literal, negate(leader)],
          [negate(literal), leader],
        ];
  });
}
