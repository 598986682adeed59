/** One sweep: the requests that APPLY finds on its way down, and what REDUCE makes of them on its way up. */

import { max, scaleLinear } from 'd3';
import type { ReactNode } from 'react';
import type { SweepTrace } from '../../../engine/queries/kernel.ts';
import { allDigits } from '../../../support/format-count.ts';
import { SCROLL_BAR } from '../../design/use-size.ts';
import { gutterFor } from '../charts/axes.tsx';
import common from '../charts/picture.module.css';
import { shortened } from '../charts/text.ts';
import { COLOURS, HEADING, MARGIN, type PictureProps } from './picture.ts';

const ROW = { least: 14, most: 40 };
const COUNT_ROOM = 48;
const ARROW_ROOM = 20;
export const FORWARDED_OPACITY = 0.25;

export function SweepPicture({ sweep: { levels }, room, svgRef }: PictureProps & { sweep: SweepTrace }): ReactNode {
  const top = MARGIN + HEADING;
  const row = Math.max(ROW.least, Math.min(ROW.most, (room.height - top - MARGIN) / levels.length));
  const bottom = top + row * levels.length;
  const width = room.width - (bottom + MARGIN > room.height + 1 ? SCROLL_BAR : 0);
  const names = levels.map(({ name }) => shortened(name, 16));
  const left = gutterFor(names);
  const half = (width - left - MARGIN) / 2;
  const length = scaleLinear([0, max(levels, ({ requests }) => requests) ?? 1], [0, half - ARROW_ROOM - COUNT_ROOM]);
  const [apply, reduce] = [left + ARROW_ROOM, left + half + ARROW_ROOM];
  const yOf = (at: number): number => top + (at + 0.5) * row;
  const bar = (x: number, at: number, count: number): object => ({
    x,
    y: yOf(at) - 0.35 * row,
    width: count > 0 ? Math.max(1, length(count)) : 0,
    height: 0.7 * row,
  });

  return (
    <svg ref={svgRef} className={common.picture} width={width} height={Math.floor(bottom + MARGIN)}>
      <title>The requests of one sweep on each level, going down and coming up</title>
      <text x={apply - 14} y={MARGIN + 8} className={common.title}>
        1. APPLY splits
      </text>
      <text x={reduce - 14} y={MARGIN + 8} className={common.title}>
        2. REDUCE makes nodes
      </text>
      <g fill="none" strokeWidth={1.5}>
        <path d={`M${apply - 10},${top}V${bottom}m-4,-7l4,7l4,-7`} stroke={COLOURS.apply} />
        <path d={`M${reduce - 10},${bottom}V${top}m-4,7l4,-7l4,7`} stroke={COLOURS.reduce} />
      </g>
      {levels.map(({ name, requests, newNodes }, at) => (
        <g key={name}>
          <title>{`${name}: ${allDigits(requests)} requests, of which ${allDigits(newNodes)} became new nodes`}</title>
          <text x={left - 2} y={yOf(at)} dy="0.35em" textAnchor="end">
            {names[at]}
          </text>
          <rect {...bar(apply, at, requests)} fill={COLOURS.apply} />
          <text x={apply + length(requests) + 5} y={yOf(at)} dy="0.35em">
            {allDigits(requests)}
          </text>
          <rect {...bar(reduce, at, requests)} fill={COLOURS.reduce} fillOpacity={FORWARDED_OPACITY} />
          <rect {...bar(reduce, at, newNodes)} fill={COLOURS.reduce} />
          <text x={reduce + length(requests) + 5} y={yOf(at)} dy="0.35em">
            {allDigits(newNodes)}
          </text>
        </g>
      ))}
    </svg>
  );
}
