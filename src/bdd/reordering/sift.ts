/**
 * Sifting (Rudell, "Dynamic Variable Ordering for Ordered Binary Decision Diagrams"): each group in
 * turn, the one with most nodes first, is tried at other positions and left at the best. A move
 * changes only the levels that it passes and interacts with, so their nodes bound what going on
 * can gain (Drechsler, Günther and Somenzi, "Using Lower Bounds During Dynamic BDD Minimization").
 */
import type { Group, GroupRow } from './group-row.ts';
import type { Allowance } from './policy.ts';

/** Whatever the tolerance, a group turns back once the table has grown by this share, and not before so many nodes. */
const MOST_GROWTH = 0.1;
const LEAST_SLACK = 20;

interface Best {
  position: number;
  size: number;
  /** The work of the moves from the start to here. */
  work: number;
}

export function sift(row: GroupRow, allowance: Allowance): void {
  // A short sifting reaches few groups, so those that were tried in vain make way for others.
  const turns = row.groups
    .map((group) => ({ group, promise: row.nodesOf(group) / 2 ** allowance.failuresOf(group[0]) }))
    .filter(({ promise }) => promise > 0)
    .sort((a, b) => b.promise - a.promise);
  for (const { group } of turns) {
    siftGroup(row, group, allowance.tolerance);
    if (!allowance.settle(group[0], row.size, row.work)) return;
  }
}

function siftGroup(row: GroupRow, group: Group, tolerance: number): void {
  const slack = Math.min(MOST_GROWTH * row.size, tolerance * row.nodesOf(group) + LEAST_SLACK);
  const start = row.groups.indexOf(group);
  const best = { position: start, size: row.size, work: 0 };
  const { restoreCost } = row;
  if (restoreCost < Infinity) row.save();
  const nearerEnd = 2 * start < row.groups.length ? -1 : 1;
  for (const direction of [nearerEnd, -nearerEnd]) {
    const before = row.work;
    const end = explore(row, start, direction, slack, best);
    const target = direction === nearerEnd ? start : best.position;
    // A way back by swaps costs as much as the way out.
    const workToTarget = (target - start) * direction > 0 ? best.work : 0;
    const restores = restoreCost + workToTarget < row.work - before - workToTarget;
    if (restores) row.restore(end, start);
    row.move(restores ? start : end, target);
  }
}

/** Moves a group up (-1) or down (1) while that may still beat the best, and returns where it stops. */
function explore(row: GroupRow, start: number, direction: number, slack: number, best: Best): number {
  const { groups } = row;
  const group = groups[start];
  const last = direction < 0 ? 0 : groups.length - 1;
  let ahead = 0;
  for (let at = start; at !== last; at += direction) ahead += row.nodesAtStake(groups[at + direction], group);

  const before = row.work;
  let position = start;
  let smallest = row.size;
  while (position !== last && row.size <= smallest + slack) {
    const ownStake = direction < 0 ? row.nodesAtStake(group, group) : 0;
    if (row.size - ahead - ownStake >= best.size) break;
    ahead -= row.nodesAtStake(groups[position + direction], group);
    row.move(position, position + direction);
    position += direction;
    smallest = Math.min(smallest, row.size);
    if (row.size < best.size) {
      best.position = position;
      best.size = row.size;
      best.work = row.work - before;
    }
  }
  return position;
}
