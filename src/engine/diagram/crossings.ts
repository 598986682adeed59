/** Orders the slots of each layer for few crossings: barycentre sweeps, each followed by exchanges of neighbours. */
import { sum } from '../../support/numbers.ts';

export interface Layers {
  /** The slots of each level, from left to right. */
  rows: number[][];
  /** For each slot, those that it is joined to on the level above, and on the level below. */
  readonly above: number[][];
  readonly below: number[][];
}

/** Slots times sweeps: a small diagram gets many sweeps and a large one a few. */
const EFFORT = 40_000;
const EXCHANGE_PASSES = 6;

export function reduceCrossings(layers: Layers): void {
  const places = placesIn(layers);
  const sweeps = Math.max(4, Math.min(24, Math.round(EFFORT / places.length)));
  let best = { rows: structuredClone(layers.rows), crossings: countCrossings(layers) };
  for (let sweep = 0; sweep < sweeps && best.crossings > 0; sweep++) {
    const isDownward = sweep % 2 === 0;
    for (const row of isDownward ? layers.rows : layers.rows.toReversed()) {
      sortByBarycentre(row, isDownward ? layers.above : layers.below, places);
    }
    // Exchanges that gain nothing are made every other round, to get off plateaus.
    for (let pass = 0; pass < EXCHANGE_PASSES; pass++) exchangeNeighbours(layers, places, pass < 2 && sweep % 4 >= 2);
    const crossings = countCrossings(layers);
    if (crossings < best.crossings) best = { rows: structuredClone(layers.rows), crossings };
  }
  layers.rows = best.rows;
}

/** Crossings are inversions among the lower ends of a layer's segments, counted with a Fenwick tree. */
function countCrossings(layers: Layers): number {
  const places = placesIn(layers);
  let crossings = 0;
  for (const [level, row] of layers.rows.slice(0, -1).entries()) {
    const tree = new Int32Array(layers.rows[level + 1].length + 1);
    const ends = row.flatMap((slot) => layers.below[slot].map((end) => places[end]).sort((a, b) => a - b));
    for (const [before, end] of ends.entries()) {
      crossings += before;
      for (let at = end + 1; at > 0; at -= at & -at) crossings -= tree[at];
      for (let at = end + 1; at < tree.length; at += at & -at) tree[at]++;
    }
  }
  return crossings;
}

function placesIn({ rows, above }: Layers): Int32Array {
  const places = new Int32Array(above.length);
  for (const row of rows) for (const [place, slot] of row.entries()) places[slot] = place;
  return places;
}

function sortByBarycentre(row: number[], neighbours: readonly number[][], places: Int32Array): void {
  const centreOf = (slot: number): number =>
    neighbours[slot].length === 0
      ? places[slot]
      : sum(neighbours[slot].map((at) => places[at])) / neighbours[slot].length;
  const sorted = row.map((slot) => ({ slot, centre: centreOf(slot) })).sort((a, b) => a.centre - b.centre);
  for (const [place, { slot }] of sorted.entries()) {
    row[place] = slot;
    places[slot] = place;
  }
}

function exchangeNeighbours({ rows, above, below }: Layers, places: Int32Array, takesTies: boolean): void {
  const gain = (lefts: readonly number[], rights: readonly number[]): number => {
    let total = 0;
    for (const left of lefts) for (const right of rights) total += Math.sign(places[left] - places[right]);
    return total;
  };
  for (const row of rows) {
    for (let place = 0; place + 1 < row.length; place++) {
      const left = row[place];
      const right = row[place + 1];
      if (gain(above[left], above[right]) + gain(below[left], below[right]) < (takesTies ? 0 : 1)) continue;
      row[place] = right;
      row[place + 1] = left;
      places[left]++;
      places[right]--;
    }
  }
}
