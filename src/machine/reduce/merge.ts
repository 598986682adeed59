/** Copies of a circuit in which some nodes are replaced by others that always equal them. */

import { CircuitBuilder, type Translation } from '../../circuit/builder.ts';
import {
  type Circuit,
  firstGateNode,
  HIGH,
  type Literal,
  literalOf,
  negate,
  nodeCount,
  nodeOf,
  operandsOf,
} from '../../circuit/circuit.ts';
import type { Cone } from '../../circuit/cone.ts';
import { range } from '../../support/numbers.ts';
import type { Clause } from '../state-set.ts';

/** By node: the literal that it is to be replaced with, which is its own or an earlier one. */
export type Leaders = Int32Array;

export interface Copy {
  readonly circuit: Circuit;
  /** By node of the original: what it computes from the copies of its operands' leaders. */
  readonly own: Int32Array;
  /** The copy of a literal's leader, which is what its readers see. */
  seen(literal: Literal): Literal;
}

/** Copies part of a circuit, with its bad states and constraints, and has every reader of a node read its leader. */
export function copyMerged(original: Circuit, leaders: Leaders, part: Cone = whole(original)): Copy {
  const builder = new CircuitBuilder(original.name);
  const own = new Int32Array(nodeCount(original));
  const seen = (literal: Literal): Literal => {
    const leader = leaders[nodeOf(literal)] ^ (literal & 1);
    return own[nodeOf(leader)] ^ (leader & 1);
  };
  const latches = part.latches.map((index) => original.latches[index]);
  for (const index of part.inputs) own[1 + index] = builder.input(original.inputs[index].name);
  for (const { name, literal, reset } of latches) own[nodeOf(literal)] = builder.latch(name, reset);
  for (const gate of part.gates) {
    const [left, right] = operandsOf(original, gate);
    own[gate] = builder.and(seen(left), seen(right));
  }
  for (const { literal, next } of latches) builder.setNext(own[nodeOf(literal)], seen(next));
  for (const { name, literal } of original.bad) builder.bad(name, seen(literal));
  for (const { name, literal } of original.constraints) builder.constraint(name, seen(literal));
  return { circuit: builder.finish(), own, seen };
}

export const ownLeaders = (circuit: Circuit): Leaders => Int32Array.from(range(nodeCount(circuit)), literalOf);

/** Like `copyMerged`, for leaders of latches alone. The new gates follow the old, so every literal keeps its meaning. */
export function withLeaders(circuit: Circuit, leaders: Leaders): { circuit: Circuit; translate: Translation } {
  const builder = CircuitBuilder.extending(circuit);
  const [inputs, latches] = [circuit.inputs, circuit.latches].map((signals) =>
    signals.map(({ literal }) => leaders[nodeOf(literal)]),
  );
  const translate = builder.embed(circuit, inputs, latches);
  for (const { literal, next } of circuit.latches) builder.setNext(literal, translate(next));
  const constraints = circuit.constraints.map((signal) => ({ ...signal, literal: translate(signal.literal) }));
  return { circuit: { ...builder.finish(), constraints }, translate };
}

/** Clauses that say that each node equals its leader. */
export function equalitiesOf(leaders: Leaders): Clause[] {
  return Array.from(leaders).flatMap((leader, node): Clause[] => {
    const own = literalOf(node);
    if (leader === own) return [];
    if (leader <= HIGH) return [[leader === HIGH ? own : negate(own)]];
    return [
      [own, negate(leader)],
      [negate(own), leader],
    ];
  });
}

export function whole(circuit: Circuit): Cone {
  const gates = range(nodeCount(circuit)).slice(firstGateNode(circuit));
  return { inputs: range(circuit.inputs.length), latches: range(circuit.latches.length), gates };
}
