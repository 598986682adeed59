import type { Splits } from '../../../traversal/splits.ts';

/** Rows count the leaves from 0; a fork lies midway between its two branches. */
export interface Fork {
  readonly variable: number;
  readonly depth: number;
  readonly row: number;
  /** For the values 0 and 1. A branch without a depth is a leaf. */
  readonly branches: readonly Branch[];
}

export interface Branch {
  readonly row: number;
  readonly depth?: number;
}

/** The leaves must be in the tree's order. */
export function forksOf(leaves: readonly Splits[]): Fork[] {
  const forks: Fork[] = [];
  const grow = (first: number, end: number, depth: number): Branch => {
    const split = leaves[first][depth];
    if (!split) return { row: first };
    const middle = first + leaves.slice(first, end).findIndex((leaf) => leaf[depth][1] === 1);
    const branches = [grow(first, middle, depth + 1), grow(middle, end, depth + 1)];
    const fork = { variable: split[0], depth, row: (branches[0].row + branches[1].row) / 2, branches };
    forks.push(fork);
    return fork;
  };
  grow(0, leaves.length, 0);
  return forks;
}
