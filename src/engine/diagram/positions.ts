/** Gives ordered slots their horizontal positions: each as near its neighbours' mean as the slots beside it allow. */
import { sum } from '../../support/numbers.ts';
import type { Layers } from './crossings.ts';

const ROUNDS = 30;
/** How strongly a slot is drawn to the middle, which keeps a long chain from drifting sideways. */
const PULL_TO_MIDDLE = 0.04;

/** A slot of width 1 is a node. The leftmost position is 0. */
export function placeSlots({ rows, above, below }: Layers, widths: readonly number[]): number[] {
  const xs = widths.map(() => 0);
  const wanted = (slot: number): number => {
    const neighbours = [...above[slot], ...below[slot]];
    return sum(neighbours.map((other) => xs[other])) / (neighbours.length + PULL_TO_MIDDLE);
  };
  const rounds = widths.length > 3000 ? ROUNDS / 3 : ROUNDS;
  for (let round = 0; round < rounds; round++) {
    for (const row of round % 2 === 0 ? rows : rows.toReversed()) {
      const placed = spaceOut(
        row.map(wanted),
        row.map((slot) => widths[slot]),
      );
      for (const [place, slot] of row.entries()) xs[slot] = placed[place];
    }
  }
  const least = xs.reduce((lowest, x) => Math.min(lowest, x));
  return xs.map((x) => x - least);
}

/** The positions nearest to those wanted, in the same order and without overlap (pooling adjacent violators). */
export function spaceOut(wanted: readonly number[], widths: readonly number[]): number[] {
  const offsets: number[] = [];
  const pools: { total: number; count: number }[] = [];
  for (const [at, x] of wanted.entries()) {
    offsets.push(at === 0 ? 0 : offsets[at - 1] + (widths[at - 1] + widths[at]) / 2);
    const pool = { total: x - offsets[at], count: 1 };
    for (let left = pools.at(-1); left && left.total / left.count > pool.total / pool.count; left = pools.at(-1)) {
      pool.total += left.total;
      pool.count += left.count;
      pools.pop();
    }
    pools.push(pool);
  }
  return pools.flatMap(({ total, count }) => Array<number>(count).fill(total / count)).map((x, at) => x + offsets[at]);
}
