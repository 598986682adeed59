/** When each worker was at shared work during one step, and the band that it owned. */
import { extent, scaleLinear } from 'd3';
import type { ReactNode } from 'react';
import { allDigits, counted } from '../../../support/format-count.ts';
import { range, sum } from '../../../support/numbers.ts';
import type { KernelRecord } from '../../../traversal/kernel-detail.ts';
import { Axes, formatDuration } from '../charts/axes.tsx';
import common from '../charts/picture.module.css';
import { AXIS, COLOURS, formatBytes, MARGIN, type PictureProps } from './picture.ts';

const LEFT = 74;
const LANE = { least: 48, most: 200 };

export function WorkersPicture({ record, room, svgRef }: PictureProps & { record: KernelRecord }): ReactNode {
  const { lanes, bands, seconds } = record;
  const lane = Math.max(LANE.least, Math.min(LANE.most, (room.height - MARGIN - AXIS) / lanes.length));
  const [right, bottom] = [room.width - MARGIN, MARGIN + lane * lanes.length];
  // Much of a small step goes to building the relation or starting a worker, so only the shared stretch is drawn.
  const [first = 0, last = seconds] = extent(lanes.flatMap(({ spans }) => spans));
  const duration = Math.max(last - first, 1e-6);
  const x = scaleLinear([first, first + duration], [LEFT, right]);
  const yOf = (worker: number): number => MARGIN + (worker + 0.6) * lane;
  const strokes = (spans: readonly number[], y: number): string =>
    range(spans.length / 2)
      .map(
        (at) =>
          `M${x(spans[2 * at]).toFixed(1)},${y}h${Math.max(0.75, x(spans[2 * at + 1]) - x(spans[2 * at])).toFixed(2)}`,
      )
      .join('');

  return (
    <svg ref={svgRef} className={common.picture} width={room.width} height={Math.floor(bottom + AXIS)}>
      <title>When each worker was at shared work during this step</title>
      <Axes
        {...{ left: LEFT, right, top: MARGIN, bottom }}
        xTicks={x.ticks((right - LEFT) / 80).map((time) => ({ at: x(time), label: formatDuration(time) }))}
        yTicks={lanes.map((_, worker) => ({ at: yOf(worker), label: '' }))}
        xTitle="time into the step"
      />
      {range(lanes.length).map((worker) => (
        <g key={worker}>
          <text y={yOf(worker) - 2} textAnchor="end">
            <tspan x={LEFT - 7} className={common.title}>
              worker {worker + 1}
            </tspan>
            <tspan x={LEFT - 7} dy={13}>
              {Math.min(100, Math.round((100 * lanes[worker].busy) / duration))}% busy
            </tspan>
          </text>
          <path d={strokes(lanes[worker].spans, yOf(worker))} stroke={COLOURS.busy} strokeWidth={0.45 * lane} />
          {bands.length > 1 && (
            <text x={LEFT + 6} y={yOf(worker) - 0.225 * lane - 5}>
              {describeBand(bands, worker)}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}

function describeBand(bands: KernelRecord['bands'], worker: number): string {
  const { levels, bytes, messages } = bands[worker];
  const above = sum(bands.slice(0, worker).map((band) => band.levels));
  const owned = levels > 1 ? `levels ${above + 1}–${above + levels}` : levels > 0 ? `level ${above + 1}` : 'no level';
  const sent = messages.flatMap((count, to) => (count > 0 ? `${allDigits(count)} to ${to + 1}` : []));
  return `${owned}, ${formatBytes(bytes)}, ${counted(sum(messages), 'message')}${sent.length > 1 ? ` (${sent.join(', ')})` : ''}`;
}
