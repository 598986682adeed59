/** One bit for each cycle, read 32 cycles at a time, so that drawing a row costs by the pixel and not by the cycle. */
import { nodeOf, type Signal } from '../../../circuit/circuit.ts';
import { type Grid, wordsOf } from '../../../evidence/causes/grid.ts';

export type Strip = Int32Array;

/** Cycles from `start` up to but not including `end`. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export interface Run extends Stretch {
  /** It stands for several values that are too short to draw. */
  readonly isBusy: boolean;
}

function unionOver(
  grid: Grid,
  nets: readonly Signal[],
  wordAt: (words: Int32Array, at: number, node: number) => number,
): Strip {
  const strip = new Int32Array(grid.stride);
  for (const { literal } of nets) {
    const words = wordsOf(grid, nodeOf(literal));
    for (let at = 0; at < strip.length; at++) strip[at] |= wordAt(words, at, nodeOf(literal));
  }
  return strip;
}

/** The cycles in which any of the nets is marked. */
export const markedCycles = (grid: Grid, nets: readonly Signal[]): Strip =>
  unionOver(grid, nets, (words, at) => words[at]);

/** The cycles in which any differs from the cycle before. */
export const changes = (grid: Grid, nets: readonly Signal[]): Strip =>
  unionOver(grid, nets, (words, at) => words[at] ^ ((words[at] << 1) | (at > 0 ? words[at - 1] >>> 31 : words[0] & 1)));

export const differences = (grid: Grid, other: Grid, nets: readonly Signal[]): Strip =>
  unionOver(grid, nets, (words, at, node) => words[at] ^ other.words[node * other.stride + at]);

export const inverse = (strip: Strip): Strip => strip.map((word) => ~word);

export const union = (one: Strip, other: Strip): Strip => one.map((word, at) => word | other[at]);

/** The first cycle from `from` on whose bit is 1, or else `limit`. */
export function nextSet(strip: Strip, from: number, limit: number): number {
  for (let at = from >> 5, mask = -1 << from; at << 5 < limit; at++, mask = -1) {
    const word = strip[at] & mask;
    if (word !== 0) return Math.min(limit, (at << 5) + 31 - Math.clz32(word & -word));
  }
  return limit;
}

/** The last cycle before `before` whose bit is 1, or else 0. */
export function previousSet(strip: Strip, before: number): number {
  let cycle = before - 1;
  while (cycle > 0 && !((strip[cycle >> 5] >>> cycle) & 1)) cycle--;
  return Math.max(0, cycle);
}

/** Where the bits are 1. A stretch is at least `finest` cycles long, and a gap shorter than that may be closed. */
export function stretches(strip: Strip, view: Stretch, finest: number): Stretch[] {
  const gaps = inverse(strip);
  const found: Stretch[] = [];
  for (let start = nextSet(strip, view.start, view.end); start < view.end; ) {
    const end = nextSet(gaps, Math.min(start + finest, view.end), view.end);
    found.push({ start, end });
    start = nextSet(strip, end, view.end);
  }
  return found;
}

/** From one change to the next. Those closer together than `finest` cycles merge into a busy run. */
export function runs(edges: Strip, view: Stretch, finest: number): Run[] {
  const found: Run[] = [];
  for (let start = view.start; start < view.end; ) {
    const change = nextSet(edges, start + 1, view.end);
    const isBusy = change - start < finest && change < view.end;
    const end = isBusy ? Math.min(start + finest, view.end) : change;
    const joins = isBusy && found.at(-1)?.isBusy;
    found.push({ start: joins ? (found.pop()?.start ?? start) : start, end, isBusy });
    start = end;
  }
  return found;
}
