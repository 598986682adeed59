/** What an approximation by projections is made of, as plain data. */
import { type Circuit, firstGateNode, type Literal, latchOf, nodeOf } from '../circuit/circuit.ts';
import { combinationalCone } from '../circuit/cone.ts';
import { DetailKind } from '../framework/step.ts';
import type { Clause } from '../machine/state-set.ts';

/** The values whose combinations one projection keeps track of. */
export interface Block {
  /** Indices into `circuit.latches`. */
  readonly latches: readonly number[];
  /** Auxiliary variables: positive literals of gates that read latches alone. */
  readonly auxiliary: readonly Literal[];
}

export interface Plan {
  readonly blocks: readonly Block[];
  /** Lemmas over latches. */
  readonly clauses: readonly Clause[];
}

/** The blocks and the proved lemmas in force. Block `i` is the part named `blockName(i)` of the published sets. */
export const planDetail = new DetailKind<Plan>('blocks');

export const blockName = (index: number): string => `block ${index + 1}`;

export const isGate = (circuit: Circuit, literal: Literal): boolean => nodeOf(literal) >= firstGateNode(circuit);

/** From latches and gates, of either sign and with repeats. Constants tell nothing and are left out. */
export function blockOf(circuit: Circuit, members: Iterable<Literal>): Block {
  const positive = [...new Set(Array.from(members, (literal) => literal & ~1))].filter((literal) => literal > 0);
  return {
    latches: positive.filter((literal) => !isGate(circuit, literal)).map((literal) => latchOf(circuit, literal)),
    auxiliary: positive.filter((literal) => isGate(circuit, literal)),
  };
}

export function membersOf(circuit: Circuit, { latches, auxiliary }: Block): Literal[] {
  return [...latches.map((latch) => circuit.latches[latch].literal), ...auxiliary];
}

/** The block's own latches, and those that its auxiliary variables read. */
export function latchesBehind(circuit: Circuit, { latches, auxiliary }: Block): number[] {
  return [...new Set([...latches, ...(auxiliary.length > 0 ? combinationalCone(circuit, auxiliary).latches : [])])];
}
