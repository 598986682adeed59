/** Parts of the state space that fix a few variables: the windows and modes of the partitioning methods. */
import { type Bdd, FALSE } from '../bdd/edge.ts';
import type { BddManager } from '../bdd/manager.ts';
import type { Circuit } from '../circuit/circuit.ts';
import { variableName } from '../machine/variables.ts';

/** The splits that lead to a part, first to last. */
export type Splits = readonly (readonly [variable: number, value: 0 | 1])[];

/** Each variable that a relation is split on doubles the number of its parts. */
export const MOST_SPLIT_VARIABLES = 8;

export function cubeOf(bdd: BddManager, splits: readonly (readonly [variable: number, value: number])[]): Bdd {
  return bdd.assignment(
    splits.map(([variable]) => variable),
    splits.map(([, value]) => value),
  );
}

export const halvesOf = (splits: Splits, variable: number): [Splits, Splits] => [
  [...splits, [variable, 0]],
  [...splits, [variable, 1]],
];

export function everyAssignment(variables: readonly number[]): Splits[] {
  return variables.reduce<Splits[]>((parts, variable) => parts.flatMap((part) => halvesOf(part, variable)), [[]]);
}

/** "a = 0, b = 1" */
export function describeSplits(circuit: Circuit, splits: Splits): string {
  return splits.map(([variable, value]) => `${variableName(circuit, variable)} = ${value}`).join(', ');
}

/**
 * Hands each leaf of a tree of splits its share of a set, if it has one. The share is rooted only during the call.
 * Going down the tree costs far less than intersecting the whole set with each leaf.
 */
export function distribute(
  bdd: BddManager,
  states: Bdd,
  leaves: readonly Splits[],
  receive: (leaf: number, share: Bdd) => void,
): void {
  const descend = (share: Bdd, below: readonly number[], depth: number): void => {
    if (share === FALSE) return;
    const split = leaves[below[0]][depth];
    if (!split) {
      receive(below[0], share);
      return;
    }
    for (const value of [0, 1]) {
      const branch = below.filter((leaf) => leaves[leaf][depth][1] === value);
      bdd.scope(() => descend(bdd.and(share, bdd.literal(split[0], value)), branch, depth + 1));
    }
  };
  descend(states, [...leaves.keys()], 0);
}
