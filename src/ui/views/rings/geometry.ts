/** Where the systems of a scene lie in a picture. Both are to one scale, and they touch only if they share a state. */
import { log10 } from '../../../support/numbers.ts';
import type { Size } from '../../design/use-size.ts';
import { CHARACTER_WIDTH } from '../charts/text.ts';
import { type RadialScale, radialScale, type ScaleKind } from './bands.ts';
import type { Scene, System } from './scene.ts';

export interface Geometry extends RadialScale {
  /** Of the rulers, and of the two centres. */
  readonly rulerX: number;
  readonly forwardX: number;
  readonly backwardX: number;
  readonly y: number;
  readonly radius: number;
  /** The radius of all states, where that leaves the rings enough room. */
  readonly universe?: number;
}

const MARGIN = 10;
const TITLE_ROOM = 22;
const GAP = 22;
const SMALLEST_DISC = 3;
const MOST_ROOM_FOR_UNIVERSE = 1.3;

/** With `atEnd`, the extent that it will have when the run is over, so that scrubbing does not change the scale. */
export function extentOf({ layers, regions }: System, atEnd: boolean): number {
  const ofLayers = layers.map(({ series, shown }) => series.rings[atEnd ? series.rings.length - 1 : shown - 1].extent);
  return Math.max(-Infinity, ...ofLayers, ...regions.map(({ extent }) => extent));
}

export function arrange(scene: Scene, allStates: bigint, kind: ScaleKind, size: Size, meets: boolean): Geometry {
  const all = log10(allStates);
  // Rings that overlap can add up to more states than there are.
  const extents = [scene.forward, scene.backward].map((system) => Math.min(all, extentOf(system, true)));
  const hasTwo = extents[1] > -Infinity;
  const unitToAll = radialScale(kind, Math.max(0, ...extents), 1).radiusOf(all);
  const showsAll = !hasTwo && unitToAll <= MOST_ROOM_FOR_UNIVERSE;
  const largest = showsAll ? all : Math.max(0, ...extents);

  const unit = radialScale(kind, largest, 1);
  const shares = showsAll ? [1, 0] : extents.map((extent) => (extent > -Infinity ? unit.radiusOf(extent) : 0));
  const labels = radialScale(kind, largest, size.height / 2).ticks.map(({ label }) => label.length);
  const gutter = TITLE_ROOM + Math.max(5, ...labels) * CHARACTER_WIDTH + 14;
  const room = size.width - gutter - MARGIN - (hasTwo ? GAP : 0);
  const radius = Math.max(20, Math.min(size.height / 2 - MARGIN, room / (2 * (shares[0] + shares[1]))));
  const scale = radialScale(kind, largest, radius);
  const radiusOf = (extent: number): number => Math.max(SMALLEST_DISC, scale.radiusOf(Math.min(all, extent)));

  const left = gutter + Math.max(0, (room - 2 * radius * (shares[0] + shares[1])) / 2 - gutter / 4);
  const forwardX = left + radius * shares[0];
  const unpruned = { ...scene.backward, regions: scene.backward.regions.filter(({ role }) => role !== 'pruned') };
  const touching = radiusOf(extentOf(scene.forward, false)) + radiusOf(extentOf(unpruned, false));
  const backwardX = forwardX + (meets ? touching : radius * (shares[0] + shares[1]) + GAP);
  return {
    radiusOf,
    ticks: scale.ticks,
    rulerX: left - 10,
    forwardX,
    backwardX,
    y: size.height / 2,
    radius,
    universe: showsAll ? radius : undefined,
  };
}

/** Area reads best while growth is steady; where most rings would vanish in the middle, logarithms do. */
export function naturalScale({ forward, backward }: Scene): ScaleKind {
  const largest = Math.max(extentOf(forward, true), extentOf(backward, true));
  const rings = (forward.layers[0] ?? backward.layers[0])?.series.rings ?? [];
  const hasManyRings = rings.length > 24 && rings[rings.length >> 1].extent > largest - 1;
  return hasManyRings ? 'linear' : 'log';
}
