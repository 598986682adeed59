/**
 * A set of states as plain data, outside any node table. It outlives the run that made it, crosses
 * threads, and costs the running table nothing. A latch that it does not mention is free.
 */
import { evaluatePacked, type PackedBdd, packedConstant, packedSize } from '../bdd/packed.ts';
import { type Circuit, firstLatchNode, type Literal, latchOf, literalOf, type State } from '../circuit/circuit.ts';
import { powerOfTwo, sum } from '../support/numbers.ts';
import { latchOfVariable } from './variables.ts';

export interface SetSize {
  readonly states: bigint;
  readonly is: 'exact' | 'at-most' | 'at-least';
}

export interface SetPart {
  readonly name: string;
  readonly set: StateSet;
}

/** A disjunction of the circuit's literals. */
export type Clause = readonly Literal[];

export type StateSet = (
  | { readonly kind: 'bdd'; readonly bdd: PackedBdd }
  | { readonly kind: 'clauses' /** Over latches only. */; readonly clauses: readonly Clause[] }
  | { readonly kind: 'conjunction'; readonly parts: readonly SetPart[] }
  | { readonly kind: 'union'; readonly parts: readonly SetPart[]; readonly disjoint: boolean }
) & {
  /** Given by a maker who can count the set better or sooner than `countStates` would. */
  readonly size?: SetSize;
  /** The variable order to put the parts together in, where theirs alone would mislead. */
  readonly order?: readonly number[];
};

export type CountedSet = StateSet & { readonly size: SetSize };

/** The BDD must be over present-state variables only. */
export const bddSet = (bdd: PackedBdd): StateSet => ({ kind: 'bdd', bdd });

export const allStates = (): StateSet => bddSet(packedConstant(true));

export function initialStates(circuit: Circuit): StateSet {
  const first = firstLatchNode(circuit);
  const clauses = circuit.latches.flatMap(({ reset }, latch) =>
    reset === 'free' ? [] : [[literalOf(first + latch) + (1 - reset)]],
  );
  return {
    kind: 'clauses',
    clauses,
    size: { states: powerOfTwo(circuit.latches.length - clauses.length), is: 'exact' },
  };
}

export function contains(circuit: Circuit, set: StateSet, state: State): boolean {
  switch (set.kind) {
    case 'bdd':
      return evaluatePacked(set.bdd, (variable) => state[latchOfVariable(variable)]);
    case 'clauses':
      return set.clauses.every((clause) =>
        clause.some((literal) => state[latchOf(circuit, literal)] !== (literal & 1)),
      );
    case 'conjunction':
      return set.parts.every((part) => contains(circuit, part.set, state));
    case 'union':
      return set.parts.some((part) => contains(circuit, part.set, state));
  }
}

/** What it takes to write the set down: BDD nodes, and for clauses their literals. */
export function nodesOf(set: StateSet): number {
  if (set.kind === 'bdd') return packedSize(set.bdd);
  if (set.kind === 'clauses') return sum(set.clauses.map((clause) => clause.length));
  return sum(set.parts.map((part) => nodesOf(part.set)));
}

/** The latches that the set mentions. */
export function latchesOf(circuit: Circuit, set: StateSet): Set<number> {
  if (set.kind === 'bdd') return new Set(Array.from(set.bdd.order, latchOfVariable));
  if (set.kind === 'clauses') return new Set(set.clauses.flat().map((literal) => latchOf(circuit, literal)));
  return new Set(set.parts.flatMap((part) => [...latchesOf(circuit, part.set)]));
}
