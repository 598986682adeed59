/** How much of each forward ring lies in each of a scene's overlays, counted in a worker. */
import type { Circuit } from '../../../circuit/circuit.ts';
import { nodesOf, type StateSet } from '../../../machine/state-set.ts';
import { log10, sum } from '../../../support/numbers.ts';
import { useAnswer } from '../../engine/use-answer.ts';
import { evenly } from '../charts/thin-line.ts';
import { keptRings } from './layers.ts';
import type { Region, Scene } from './scene.ts';

/** A stretch of rings between two extents. */
export interface Share {
  readonly inner: number;
  readonly outer: number;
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
  readonly extent: number;
}

const MOST_NESTED = 40;
const MOST_SEPARATE = 300;
const MOST_NODES_SENT = 400_000;

export function useShares(circuit: Circuit, scene: Scene, isWanted: boolean): Shading[] {
  const { overlays, forward } = scene;
  const { stretches = [], isWhole } = isWanted && overlays.length > 0 ? stretchesOf(scene) : {};
  const input = { circuit, rings: stretches.map(({ set }) => set), sets: overlays.map(({ set }) => set) };
  const bands = useAnswer('countShares', stretches.length > 0 ? input : undefined, { lane: 'slow' }).data;
  if (!bands) return [];
  return overlays.map((region, place) => {
    const shares = bands.flatMap(({ states, shared }, at) => {
      const count = shared[place];
      if (!count) return [];
      const [inner, outer] = [stretches[at - 1]?.extent ?? -Infinity, stretches[at].extent];
      return {
        inner,
        outer,
        fraction: 10 ** (log10(count) - log10(states)),
        isDrawn: at > 0 || forward.layers.length > 0,
      };
    });
    return { region, shares, isPartial: !isWhole || bands[stretches.length - 1]?.shared[place] === undefined };
  });
}

/** Sets that each hold the last can be sampled; separate rings are taken from the inside, as far as they go. */
function stretchesOf({ forward }: Scene): { stretches?: readonly Stretch[]; isWhole?: boolean } {
  const layer = forward.layers.find(({ isBorrowed }) => !isBorrowed) ?? forward.layers[0];
  if (!layer) return { stretches: forward.regions.toSorted((one, other) => one.extent - other.extent), isWhole: true };
  const { rings, isNested } = layer.series;
  const all = keptRings(layer).filter(({ index }) => index < layer.shown);
  let kept = isNested ? evenly(all, MOST_NESTED) : all.slice(0, MOST_SEPARATE);
  while (kept.length > 1 && sum(kept.map(({ set }) => nodesOf(set))) > MOST_NODES_SENT) {
    kept = isNested ? evenly(kept, kept.length >> 1) : kept.slice(0, -1);
  }
  const isWhole =
    kept.length === layer.shown || (isNested && layer.kind === 'forward' && kept.at(-1)?.index === layer.shown - 1);
  return { stretches: kept.map(({ index, set }) => ({ set, extent: rings[index].extent })), isWhole };
}
