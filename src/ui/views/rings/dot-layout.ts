/** Places states on their rings in the unit disc, each near the state that first led to it. */
import { spaceOut } from '../../../engine/diagram/positions.ts';
import { range, sum } from '../../../support/numbers.ts';
import { polar } from './bands.ts';

export interface DotLayout {
  readonly points: readonly (readonly [x: number, y: number])[];
  /** The outer edge of each ring. */
  readonly edges: readonly number[];
  /** For each state, one on an earlier ring that leads to it, or -1. */
  readonly parents: readonly number[];
  /** About the least distance between two dots. */
  readonly spacing: number;
}

const TURN = 2 * Math.PI;
/** How far round its ring the dots are spread at the least, as a share of the turn. */
const SPREAD = 0.75;

export function placeDots(
  ringOf: readonly number[],
  ringCount: number,
  successors: readonly (readonly number[])[] = [],
): DotLayout {
  const members = range(ringCount).map((): number[] => []);
  for (const [state, ring] of ringOf.entries()) members[ring].push(state);
  const parents = ringOf.map(() => -1);
  for (const state of members.flat()) {
    for (const next of successors[state] ?? [])
      if (ringOf[next] > ringOf[state] && parents[next] < 0) parents[next] = state;
  }

  const { edges, middles } = ringRadii(members.map(({ length }) => length));
  const wedges = wedgeMiddles(members, parents);
  const wantedSpacing = Math.min(0.45, 1.3 / Math.sqrt(ringOf.length));
  const points: [number, number][] = ringOf.map(() => [0, 0]);
  let twist = -TURN / 4;
  let spacing = wantedSpacing;
  for (const [ring, states] of members.entries()) {
    const radius = middles[ring];
    // Where rings lie closer than dots may, each is turned against the last, and a long chain becomes a spiral.
    const gap = ring === 0 ? Infinity : radius - middles[ring - 1];
    if (gap < wantedSpacing) twist += Math.min(1.3, Math.sqrt(wantedSpacing ** 2 - gap ** 2) / radius);
    states.sort((one, other) => wedges[one] - wedges[other]);
    const angles = spreadRound(states.map((state) => wedges[state]));
    for (const [at, state] of states.entries()) points[state] = polar(radius, angles[at] + twist);
    if (states.length > 1) spacing = Math.min(spacing, (SPREAD * TURN * radius) / states.length);
  }
  return { points, edges, parents, spacing };
}

/** A fuller ring is thicker, and a lone first state sits in the very middle. */
function ringRadii(counts: readonly number[]): { edges: number[]; middles: number[] } {
  const weights = counts.map((count, ring) => (ring === 0 && count === 1 ? 0.6 : Math.max(1, count) ** 0.35));
  const total = sum(weights);
  let inner = 0;
  const edges = weights.map((weight) => (inner += weight / total));
  const middles = edges.map((edge, ring) =>
    ring > 0 ? (edges[ring - 1] + edge) / 2 : counts[0] === 1 ? 0 : 0.65 * edge,
  );
  return { edges, middles };
}

/** The angles of a radial tree, in which each state has a wedge in proportion to the leaves below it. */
function wedgeMiddles(members: readonly number[][], parents: readonly number[]): number[] {
  const inward = members.flat().reverse();
  const leaves = parents.map(() => 0);
  for (const state of inward) {
    leaves[state] ||= 1;
    if (parents[state] >= 0) leaves[parents[state]] += leaves[state];
  }
  const total = sum(leaves.filter((_, state) => parents[state] < 0));
  const nextFree = new Map([[-1, 0]]);
  const middles = parents.map(() => 0);
  for (const state of inward.reverse()) {
    const start = nextFree.get(parents[state]) ?? 0;
    nextFree.set(parents[state], start + leaves[state]).set(state, start);
    middles[state] = (TURN * (start + leaves[state] / 2)) / total;
  }
  return middles;
}

function spreadRound(wanted: readonly number[]): number[] {
  const gap = (SPREAD * TURN) / wanted.length;
  const angles = spaceOut(
    wanted,
    wanted.map(() => gap),
  );
  const squeeze = Math.min(1, (TURN - gap) / (angles[angles.length - 1] - angles[0]));
  return angles.map((angle) => angles[0] + (angle - angles[0]) * squeeze);
}
