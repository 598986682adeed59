/** From numbers of states to radii, and from any number of rings to as many bands as can be told apart. */
import { bisector, ticks } from 'd3';
import { formatLog10, logTicks, type Tick } from '../charts/log-ticks.ts';
import type { Ring } from './series.ts';

/** On the log scale the radius follows the logarithm of the states; on the linear scale the area follows the states. */
export type ScaleKind = 'log' | 'linear';

export interface RadialScale {
  radiusOf(extent: number): number;
  /** Their values are extents. */
  readonly ticks: readonly Tick[];
}

export interface Band {
  /** Places in the series. */
  readonly first: number;
  readonly last: number;
  readonly inner: number;
  readonly outer: number;
}

/** Leaves one state something to be seen by. */
const CORE_SHARE = 0.06;
const THINNEST_BAND = 2.5;
const PIXELS_PER_TICK = 36;

export function radialScale(kind: ScaleKind, largestExtent: number, radius: number): RadialScale {
  const count = Math.max(2, Math.floor(radius / PIXELS_PER_TICK));
  if (kind === 'log') {
    const span = Math.max(largestExtent, 0.3);
    return {
      radiusOf: (extent) => radius * (CORE_SHARE + ((1 - CORE_SHARE) * extent) / span),
      ticks: logTicks(0, largestExtent, count).filter(({ value }) => value > 0),
    };
  }
  const power = Math.floor(largestExtent);
  const multiples = ticks(0, 10 ** (largestExtent - power), 2 * count);
  return {
    radiusOf: (extent) => radius * 10 ** ((extent - largestExtent) / 2),
    ticks: multiples
      .filter((multiple) => multiple > 0 && (power > 0 || Number.isInteger(multiple)))
      .map((multiple) => Math.log10(multiple) + power)
      .map((value) => ({ value, label: formatLog10(value) })),
  };
}

/** Neighbouring rings share a band until it is thick enough to see. */
export function binRings(rings: readonly Ring[], radiusOf: (extent: number) => number): Band[] {
  const { left } = bisector((ring: Ring) => radiusOf(ring.extent));
  const bands: Band[] = [];
  for (let first = 0, inner = 0; first < rings.length; ) {
    const last = Math.min(rings.length - 1, left(rings, inner + THINNEST_BAND, first));
    const outer = radiusOf(rings[last].extent);
    bands.push({ first, last, inner, outer });
    [first, inner] = [last + 1, outer];
  }
  return bands;
}

/** The bands of the first `count` rings, the outermost cut short if need be. */
export function bandsUpTo(bands: readonly Band[], count: number, edge: number): Band[] {
  return bands
    .filter(({ first }) => first < count)
    .map((band) => (band.last < count ? band : { ...band, last: count - 1, outer: edge }));
}

export const polar = (radius: number, angle: number): [x: number, y: number] => [
  radius * Math.cos(angle),
  radius * Math.sin(angle),
];
