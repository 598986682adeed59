/**
 * Window permutation (Fujita, Matsunaga and Kakuda; Ishiura, Sawada and Yajima, 1991): a window of
 * three groups slides down the order and keeps the best of its six arrangements. It is far cheaper
 * than sifting, but cannot carry a variable across a stretch where the table grows.
 */
import type { GroupRow } from './group-row.ts';
import type { Allowance } from './policy.ts';

const ARRANGEMENTS = 6;

/** Passes are repeated while they gain. The allowance takes each as a turn of no group. */
export function permuteWindows(row: GroupRow, allowance: Allowance): void {
  let before: number;
  do {
    before = row.size;
    if (row.groups.length === 2) {
      row.exchange(0);
      if (row.size >= before) row.exchange(0);
    }
    for (let first = 0; first + 2 < row.groups.length; first++) permute(row, first);
  } while (row.size < before && allowance.settle(0, row.size, row.work));
}

/** Exchanging the upper and the lower pair in turn goes round all six arrangements. */
function permute(row: GroupRow, first: number): void {
  const sizes = [row.size];
  for (let turn = 0; turn < ARRANGEMENTS - 1; turn++) {
    row.exchange(first + (turn % 2));
    sizes.push(row.size);
  }
  const best = sizes.indexOf(Math.min(...sizes));
  if (best < 2) for (let turn = -1; turn < best; turn++) row.exchange(first + (turn & 1));
  else for (let turn = ARRANGEMENTS - 2; turn >= best; turn--) row.exchange(first + (turn % 2));
}
