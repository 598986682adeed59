/** Finds where in a scene a state lies. */
import { type Circuit, isInitial, type State } from '../../../circuit/circuit.ts';
import { contains } from '../../../machine/state-set.ts';
import { firstFrom } from '../charts/thin-line.ts';
import { extentOf } from './geometry.ts';
import { type KeptRing, keptRings, type Layer } from './layers.ts';
import type { Scene } from './scene.ts';

/** Between two extents of one system. `outer` is absent for a state that lies beyond all that is drawn. */
export interface Place {
  readonly system: 'forward' | 'backward';
  /** -Infinity in the very middle. */
  readonly inner: number;
  readonly outer?: number;
}

export function locator(circuit: Circuit, scene: Scene): (state: State) => Place {
  const kept = new Map(
    [...scene.forward.layers, ...scene.backward.layers].map((layer) => [
      layer,
      keptRings(layer).filter(({ index }) => index < layer.shown),
    ]),
  );
  const inRings = (system: Place['system'], isExact: boolean, state: State): Place | undefined => {
    let floor = -Infinity;
    for (const layer of scene[system].layers) {
      const rings = kept.get(layer) ?? [];
      const at = isExact && layer.kind === 'approximate' ? -1 : firstHolding(circuit, layer, rings, state);
      const extentAt = (place: number): number =>
        Math.max(floor, layer.series.rings[rings[place]?.index]?.extent ?? floor);
      if (at >= 0) return { system, inner: extentAt(at - 1), outer: extentAt(at) };
      floor = extentAt(rings.length - 1);
    }
    return undefined;
  };
  const inRegions = (system: Place['system'], isHalo: boolean, state: State): Place | undefined => {
    const { layers, regions } = scene[system];
    const region = regions
      .toSorted((a, b) => a.extent - b.extent)
      .find(({ role, set }) => (role === 'halo') === isHalo && contains(circuit, set, state));
    const within = {
      layers: region?.role === 'halo' || region?.role === 'pruned' ? layers : [],
      regions: regions.filter(({ extent }) => extent < (region?.extent ?? 0)),
    };
    return region && { system, inner: extentOf(within, false), outer: region.extent };
  };
  return (state) =>
    inRings('forward', !isInitial(circuit, state), state) ??
    inRegions('forward', false, state) ??
    inRings('backward', true, state) ??
    inRegions('backward', false, state) ??
    inRings('forward', false, state) ??
    inRegions('forward', true, state) ?? { system: 'forward', inner: extentOf(scene.forward, false) };
}

/** A place in `rings`, or -1. */
function firstHolding(circuit: Circuit, { series, kind }: Layer, rings: readonly KeptRing[], state: State): number {
  const holds = ({ set }: KeptRing): boolean => contains(circuit, set, state);
  if (!series.isNested || kind !== 'forward') return rings.findIndex(holds);
  const first = firstFrom(1, 0, rings.length, (place) => Number(holds(rings[place])));
  return first < rings.length ? first : -1;
}
