/**
 * A layered drawing in the manner of Sugiyama, Tagawa and Toda. The variable order fixes the layers. An edge that
 * skips levels takes a slot on each, and edges of one kind to one node share those slots, so a layer is never much
 * wider than the BDD is at that cut.
 */

import { sum } from '../../support/numbers.ts';
import { type Layers, reduceCrossings } from './crossings.ts';
import { type Arc, type Diagram, isLeaf, ZERO } from './diagram.ts';
import { placeSlots } from './positions.ts';

/** A piece of one or more edges, from a slot to one on the next level. */
export interface Segment {
  readonly from: number;
  readonly to: number;
  readonly branch: number;
  /** The node where its edges end. */
  readonly target: number;
}

export interface Slot {
  readonly level: number;
  /** In columns, from 0 to the layout's width. */
  readonly x: number;
  /** For a smooth curve through it: columns to the right for each level down. */
  readonly slant: number;
  /** Absent where edges only pass through. */
  readonly node?: number;
}

export interface Layout {
  readonly slots: readonly Slot[];
  readonly segments: readonly Segment[];
  /** The first segment of each drawn edge, by twice its node plus its branch. */
  readonly starts: ReadonlyMap<number, number>;
  /** The segment that leaves each slot that is not a node. */
  readonly onward: ReadonlyMap<number, number>;
  readonly width: number;
}

const MOST_SLOTS = 30_000;
/** Edges may run closer to each other than nodes may stand. */
const LANE_WIDTH = 0.3;

/** Undefined if the long edges would take too much room. */
export function layOut(diagram: Diagram, showsZero: boolean): Layout | undefined {
  const { nodes, root } = diagram;
  const slots: { level: number; node?: number }[] = [];
  const segments: Segment[] = [];
  const starts = new Map<number, number>();
  const onward = new Map<number, number>();
  const known = new Map<string, number>();
  const slotOf = (target: number, level: number, branch: number): number => {
    const isNode = level === nodes[target].level;
    const key = isNode ? `${target}` : `${target} ${level} ${branch}`;
    const slot = known.get(key) ?? slots.length;
    if (slot === slots.length) slots.push(isNode ? { level, node: target } : { level });
    known.set(key, slot);
    return slot;
  };
  const route = (from: number, { to: target }: Arc, branch: number): void => {
    for (let slot = from; ; ) {
      const to = slotOf(target, slots[slot].level + 1, branch);
      segments.push({ from: slot, to, branch, target });
      if (slots[to].node !== undefined || onward.has(to)) return;
      onward.set(to, segments.length);
      slot = to;
    }
  };

  // Depth first and low before high, which already draws a tree without crossings.
  slotOf(root.to, nodes[root.to].level, 0);
  const stack = isLeaf(root.to) ? [] : [2 * root.to + 1, 2 * root.to];
  for (let edge = stack.pop(); edge !== undefined; edge = stack.pop()) {
    const { level, arcs } = nodes[edge >> 1];
    const arc = arcs[edge & 1];
    if (arc.to === ZERO && !showsZero) continue;
    if (slots.length > MOST_SLOTS) return undefined;
    if (!known.has(`${arc.to}`) && !isLeaf(arc.to)) stack.push(2 * arc.to + 1, 2 * arc.to);
    starts.set(edge, segments.length);
    route(slotOf(edge >> 1, level, 0), arc, edge & 1);
  }

  const layers = toLayers(slots, segments, diagram.variables.length + 1);
  reduceCrossings(layers);
  const xs = placeSlots(
    layers,
    slots.map(({ node }) => (node === undefined ? LANE_WIDTH : 1)),
  );
  const width = xs.reduce((most, x) => Math.max(most, x), 0);
  const placed = slots.map((slot, at) => ({ ...slot, x: xs[at], slant: slantAt(at, layers, xs) }));
  return { slots: placed, segments, starts, onward, width };
}

/** The segments of an edge, from its node to its target; none if it is not drawn. */
export function segmentsOf({ starts, onward, segments }: Layout, edge: number): number[] {
  const found: number[] = [];
  for (let at = starts.get(edge); at !== undefined; at = onward.get(segments[at].to)) found.push(at);
  return found;
}

/** The harmonic mean of the slopes above and below, or none where the curve turns, so that it never overshoots. */
function slantAt(slot: number, { above, below }: Layers, xs: readonly number[]): number {
  const [arriving, leaving] = [above, below].map(
    (side) => sum(side[slot].map((other) => xs[other] - xs[slot])) / side[slot].length,
  );
  return arriving * leaving < 0 ? (2 * arriving * leaving) / (arriving - leaving) : 0;
}

function toLayers(slots: readonly { level: number }[], segments: readonly Segment[], levels: number): Layers {
  const layers: Layers = {
    rows: Array.from({ length: levels }, () => []),
    above: slots.map(() => []),
    below: slots.map(() => []),
  };
  for (const [slot, { level }] of slots.entries()) layers.rows[level].push(slot);
  for (const { from, to } of segments) {
    layers.below[from].push(to);
    layers.above[to].push(from);
  }
  return layers;
}
