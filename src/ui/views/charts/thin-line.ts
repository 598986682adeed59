export type Point = readonly [x: number, y: number];

/**
 * The places of those values that a line needs in order to look whole: the first, lowest, highest and last
 * in each column of pixels. `xOf` never falls. NaNs are left out.
 */
export function thinLine(values: readonly number[], xOf: (index: number) => number): number[] {
  const kept: number[] = [];
  for (let first = 0, next = 1; first < values.length; first = next++) {
    if (Number.isNaN(values[first])) continue;
    const end = firstFrom(Math.floor(xOf(first)) + 1, next, values.length, xOf);
    let [lowest, highest, last] = [first, first, first];
    for (; next < end; next++) {
      if (values[next] < values[lowest]) lowest = next;
      if (values[next] > values[highest]) highest = next;
      if (!Number.isNaN(values[next])) last = next;
    }
    kept.push(...new Set([first, Math.min(lowest, highest), Math.max(lowest, highest), last]));
  }
  return kept;
}

/** The first index in a range whose `xOf`, which never falls, is at least `x`; else the range's end. */
export function firstFrom(x: number, start: number, end: number, xOf: (index: number) => number): number {
  let [low, high] = [start, end];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (xOf(middle) >= x) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function pathThrough(points: readonly Point[]): string {
  return points.map(([x, y], at) => `${at === 0 ? 'M' : 'L'}${x.toFixed(1)},${y.toFixed(1)}`).join('');
}

/** At most `count` of some items, evenly spaced, the last among them. */
export function evenly<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, at) => items[Math.ceil(((at + 1) * items.length) / count) - 1]);
}
