/** What the pictures of the kernel have in common. */
import type { RefObject } from 'react';
import type { Size } from '../../design/use-size.ts';

export interface PictureProps {
  readonly room: Size;
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

export const MARGIN = 12;
export const AXIS = 22;
export const HEADING = 22;

export const COLOURS = {
  depthFirst: 'var(--series-4)',
  breadthFirst: 'var(--series-2)',
  apply: 'var(--series-0)',
  reduce: 'var(--series-5)',
  busy: 'var(--series-0)',
} as const;

export function formatBytes(bytes: number): string {
  return bytes < 2 ** 20 ? `${Math.round(bytes / 1024)} kB` : `${Number((bytes / 2 ** 20).toPrecision(3))} MB`;
}
