/** How much of each forward ring lies in each of a scene's overlays, counted in a worker. */
import type { Circuit } from '../../../circuit/circuit.ts';
import { nodesOf, type StateSet } from '../../../machine/state-set.ts';
import { log10, range, sum } from '../../../support/numbers.ts';
import { useAnswer } from '../charts/use-answer.ts';
import { keptRings, type Region, type Scene } from './scene.ts';

/** A stretch of rings between two extents. */
export interface Share {
  readonly inner: number;
  readonly outer: number;
  /** Above 0, however small. */
  readonly fraction: number;
  /** Not on the initial states alone, which it would hide. */
  readonly isDrawn: boolean;
}

export interface Shading {
  readonly region: Region;
  readonly shares: readonly Share[];
  /** Some rings were not looked at, or were too large to intersect. */
  readonly isPartial: boolean;
}

interface Stretch {
  readonly set: StateSet;
  readonly states: bigint;
  readonly extent: number;
}

const MOST_STRETCHES = 40;
const MOST_NODES_SENT = 400_000;

export function useShares(circuit: Circuit, scene: Scene, isWanted: boolean): Shading[] {
  const { overlays } = scene;
  const { stretches, isNested, isWhole } = isWanted && overlays.length > 0 ? stretchesOf(scene) : NONE;
  const input = { circuit, rows: overlays.map(({ set }) => set), columns: stretches.map(({ set }) => set) };
  const answer = useAnswer('countOverlaps', stretches.length > 0 ? input : undefined, { lane: 'slow' });
  return overlays.flatMap((region, row): Shading[] => {
    const counts = answer.data?.[row];
    if (!counts) return [];
    const shares = counts.slice(0, stretches.length).flatMap((count, at) => {
      const before = isNested && at > 0 ? [counts[at - 1], stretches[at - 1].states] : [0n, 0n];
      const fraction = 10 ** (log10(count - before[0]) - log10(stretches[at].states - before[1]));
      const share = {
        inner: stretches[at - 1]?.extent ?? -Infinity,
        outer: stretches[at].extent,
        isDrawn: at > 0 || scene.forward.layers.length > 0,
      };
      return count > before[0] ? { ...share, fraction: Math.max(Number.MIN_VALUE, Math.min(1, fraction)) } : [];
    });
    return [{ region, shares, isPartial: !isWhole || counts.length < stretches.length }];
  });
}

const NONE = { stretches: [], isNested: false, isWhole: false };

function stretchesOf({ forward }: Scene): { stretches: Stretch[]; isNested: boolean; isWhole: boolean } {
  const layer = forward.layers.find(({ isBorrowed }) => !isBorrowed);
  if (!layer) {
    const stretches = forward.regions
      .toSorted((a, b) => a.extent - b.extent)
      .map(({ set, size, extent }) => ({ set, states: size.states, extent }));
    return { stretches, isNested: false, isWhole: true };
  }
  const { rings } = layer.series;
  const isNested = layer.series.isNested && layer.kind === 'forward';
  const all = keptRings(layer).filter(({ index }) => index < layer.shown);
  let kept = isNested ? evenly(all, MOST_STRETCHES) : all.slice(0, 8 * MOST_STRETCHES);
  while (kept.length > 1 && sum(kept.map(({ set }) => nodesOf(set))) > MOST_NODES_SENT) {
    kept = isNested ? evenly(kept, kept.length >> 1) : kept.slice(0, -1);
  }
  const stretches = kept.map(({ index, set }) => ({
    set,
    states: rings[index].size.states,
    extent: rings[index].extent,
  }));
  return {
    stretches,
    isNested,
    isWhole: isNested ? kept.at(-1)?.index === layer.shown - 1 : kept.length === layer.shown,
  };
}

/** At most `count` of some items, the last among them. */
export function evenly<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  return range(count).map((at) => items[Math.ceil(((at + 1) * items.length) / count) - 1]);
}
