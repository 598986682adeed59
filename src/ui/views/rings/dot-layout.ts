/** Places states on their rings in the unit disc, each near the state that first led to it. */
import { median } from 'd3';
import { spaceOut } from '../../../engine/diagram/positions.ts';
import { range, sum } from '../../../support/numbers.ts';
import { polar } from './bands.ts';

export interface DotLayout {
  readonly points: readonly (readonly [x: number, y: number])[];
  /** The outer edge of each ring. */
  readonly edges: readonly number[];
  /** For each state, one on an earlier ring that leads to it, or -1. */
  readonly parents: readonly number[];
  /** From a dot to its nearest neighbour: the least, and the median. */
  readonly spacing: { readonly least: number; readonly usual: number };
}

type Successors = readonly (readonly number[])[];

const TURN = 2 * Math.PI;
/** A few states are then moved by forces. Many would clump, and read better as a radial tree. */
export const MOST_RELAXED = 48;
const ROUNDS = 150;
/** How far round its ring a ring's dots are spread, as a share of the turn, unless that parts them too widely. */
const SPREAD = 0.92;
const WIDEST_GAP = 4;
const MOST_IN_A_LANE = 80;
/** Against the pull of the transition that first reached a state. */
const PULL_OF_OTHER_TRANSITIONS = 0.1;

export function placeDots(ringOf: readonly number[], ringCount: number, successors: Successors = []): DotLayout {
  const members = range(ringCount).map((): number[] => []);
  for (const [state, ring] of ringOf.entries()) members[ring].push(state);
  const parents = ringOf.map(() => -1);
  for (const state of members.flat()) {
    for (const next of successors[state] ?? [])
      if (ringOf[next] > ringOf[state] && parents[next] < 0) parents[next] = state;
  }

  const distance = Math.min(0.5, 1.4 / Math.sqrt(ringOf.length));
  const { edges, middles } = ringRadii(
    members.map(({ length }) => length),
    Math.min(0.22, distance),
  );
  const twists = ringOf.length < 2 * ringCount ? spiralTwists(middles, distance) : [];
  const angles = ringOf.map(() => -TURN / 4);
  for (const [ring, states] of members.entries()) {
    const wanted = (state: number): number => (angles[parents[state]] ?? -TURN / 4) + (twists[ring] ?? 0);
    states.sort((one, other) => wanted(one) - wanted(other));
    const gap = Math.min((SPREAD * TURN) / states.length, (WIDEST_GAP * distance) / middles[ring]);
    for (const [at, angle] of spreadRound(states.map(wanted), gap).entries()) angles[states[at]] = angle;
  }
  const radii = ringOf.map((ring) => middles[ring]);
  // A crowded ring, such as the spurious states of a halo, takes its dots in several lanes.
  for (const [ring, states] of members.entries()) {
    const lanes = Math.ceil(states.length / MOST_IN_A_LANE);
    const thickness = edges[ring] - (edges[ring - 1] ?? 0);
    for (const [at, state] of states.entries())
      radii[state] += ((ring > 0 ? 0.8 : 0.5) * thickness * ((at % lanes) - (lanes - 1) / 2)) / lanes;
  }
  if (radii.length <= MOST_RELAXED) relax(radii, angles, springsOf(successors, parents), distance);
  const points = radii.map((radius, state) => polar(radius, angles[state]));
  return { points, edges, parents, spacing: spacingOf(points) };
}

/** A fuller ring is thicker, and a lone first state sits in the very middle. */
function ringRadii(counts: readonly number[], leastCore: number): { edges: number[]; middles: number[] } {
  const weights = counts.map((count) => Math.max(1, count) ** 0.2 * Math.ceil(Math.max(1, count) / MOST_IN_A_LANE));
  weights[0] = Math.max(weights[0], (leastCore * sum(weights.slice(1))) / (1 - leastCore));
  const total = sum(weights);
  const edges: number[] = [];
  for (const weight of weights) edges.push((edges.at(-1) ?? 0) + weight / total);
  const middles = edges.map((edge, ring) =>
    ring > 0 ? (edges[ring - 1] + edge) / 2 : counts[0] === 1 ? 0 : 0.7 * edge,
  );
  return { edges, middles };
}

/** Each ring is turned against the last until their dots are some distance apart, so a long chain becomes a spiral. */
function spiralTwists(radii: readonly number[], distance: number): number[] {
  return radii.map((radius, ring) => {
    const along = Math.sqrt(Math.max(0, distance ** 2 - (radius - radii[ring - 1]) ** 2));
    return ring === 0 ? 0 : Math.min(1.3, along / radius);
  });
}

function spreadRound(wanted: readonly number[], gap: number): number[] {
  const angles = spaceOut(
    wanted,
    wanted.map(() => gap),
  );
  const [first, last] = [angles[0], angles[angles.length - 1]];
  const squeeze = Math.min(1, (TURN - gap) / (last - first || 1));
  return angles.map((angle) => (first + last) / 2 + (angle - (first + last) / 2) * squeeze);
}

type Spring = readonly [from: number, to: number, strength: number];

function springsOf(successors: Successors, parents: readonly number[]): Spring[] {
  return successors.flatMap((nexts, from) =>
    nexts.map((to): Spring => [from, to, parents[to] === from ? 1 : PULL_OF_OTHER_TRANSITIONS / nexts.length]),
  );
}

/** The forces of Fruchterman and Reingold, with each dot free to move only round its ring. */
function relax(radii: readonly number[], angles: number[], springs: readonly Spring[], distance: number): void {
  const count = radii.length;
  for (let round = 0; round < ROUNDS; round++) {
    const xs = Float64Array.from(radii, (radius, state) => radius * Math.cos(angles[state]));
    const ys = Float64Array.from(radii, (radius, state) => radius * Math.sin(angles[state]));
    const torques = new Float64Array(count);
    const push = (one: number, other: number, perDistance: number): void => {
      const torque = perDistance * (ys[one] * xs[other] - xs[one] * ys[other]);
      torques[one] += torque;
      torques[other] -= torque;
    };
    const squared = (one: number, other: number): number =>
      (xs[one] - xs[other]) ** 2 + (ys[one] - ys[other]) ** 2 + 1e-6;
    for (let one = 0; one < count; one++) {
      for (let other = 0; other < one; other++)
        push(one, other, ((radii[one] === radii[other] ? 3 : 1) * distance ** 2) / squared(one, other));
    }
    for (const [from, to, strength] of springs) push(from, to, (-strength * Math.sqrt(squared(from, to))) / distance);
    const longestMove = 0.4 * distance * (1 - round / ROUNDS);
    for (const [state, radius] of radii.entries()) {
      if (radius > 0)
        angles[state] +=
          Math.max(-longestMove, Math.min(longestMove, (0.1 * torques[state]) / radius)) / Math.max(radius, distance);
    }
  }
}

function spacingOf(points: DotLayout['points']): DotLayout['spacing'] {
  const nearest = points.map(([x, y], at) =>
    Math.sqrt(
      points.reduce(
        (least, other, place) => (place === at ? least : Math.min(least, (other[0] - x) ** 2 + (other[1] - y) ** 2)),
        1,
      ),
    ),
  );
  return { least: Math.min(1, ...nearest), usual: median(nearest) ?? 1 };
}
