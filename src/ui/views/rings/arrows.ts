import { range } from '../../../support/numbers.ts';
import { type Point, pathThrough } from '../charts/thin-line.ts';
import { polar } from './bands.ts';

export interface Arrows {
  /** To be stroked, and to be filled. */
  readonly shafts: string;
  readonly heads: string;
}

/** How far an arrow bows to its left, so that two between the same dots stay apart. */
const BOW = 0.14;

/** Arrows between dots of some radius, as two SVG paths. One from a dot to itself is a loop on its outer side. */
export function arrowsBetween(pairs: readonly (readonly [Point, Point])[], dot: number, head: number): Arrows {
  const at = ([x, y]: Point, radius: number, angle: number): Point => {
    const [across, down] = polar(radius, angle);
    return [x + across, y + down];
  };
  const text = (...points: Point[]): string => points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ');
  const direction = (from: Point, to: Point): number => Math.atan2(to[1] - from[1], to[0] - from[0]);
  const arrows = pairs.map(([from, to]) => {
    const heading = direction(from, to);
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const outward = direction([0, 0], from);
    const controls =
      from === to
        ? [-0.65, 0.65].map((turn) => at(from, dot + Math.max(9, 1.5 * dot), outward + turn))
        : [at(from, length / 3, heading - 2 * BOW), at(to, -length / 3, heading + 2 * BOW)];
    const backwards = direction(to, controls[1]);
    const tip = at(to, dot + 0.5, backwards);
    return {
      shaft: `M${text(at(from, dot, direction(from, controls[0])))}C${text(...controls, tip)}`,
      head: `M${text(tip, at(tip, head, backwards - 0.38), at(tip, head, backwards + 0.38))}z`,
    };
  });
  return { shafts: arrows.map(({ shaft }) => shaft).join(''), heads: arrows.map((arrow) => arrow.head).join('') };
}

/** Links from inner dots to outer ones that wind round the centre, as in a radial tree, and so never cut across it. */
export function radialLinks(pairs: readonly (readonly [Point, Point])[]): Arrows {
  const links = pairs.map(([from, to]) => {
    const [inner, outer] = [Math.hypot(...from), Math.hypot(...to)];
    const end = Math.atan2(to[1], to[0]);
    const turn = inner === 0 ? 0 : Math.atan2(from[0] * to[1] - from[1] * to[0], from[0] * to[0] + from[1] * to[1]);
    const pieces = Math.ceil(Math.abs(turn) / 0.08) || 1;
    return pathThrough(
      range(pieces + 1).map((piece) =>
        polar(inner + ((outer - inner) * piece) / pieces, end - turn * (1 - piece / pieces)),
      ),
    );
  });
  return { shafts: links.join(''), heads: '' };
}
