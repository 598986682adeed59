/** Which window each worker was busy with, over time. */
import { group, scaleLinear } from 'd3';
import type { ReactNode } from 'react';
import type { Span } from '../../../strategies/pobdd/windows-detail.ts';
import { range, sum } from '../../../support/numbers.ts';
import { Axes, formatDuration } from '../charts/axes.tsx';
import common from '../charts/picture.module.css';
import { colourOf, type PictureProps } from './picture.ts';

const LEFT = 74;
const MARGIN = 12;
const AXIS = 22;
const LABEL_ROOM = 16;

export function WorkersPicture({
  record,
  spans,
  room,
  selected,
  svgRef,
}: PictureProps & { spans: readonly Span[] }): ReactNode {
  const lane = Math.max(32, Math.min(90, (room.height - MARGIN - AXIS) / record.workers));
  const [right, bottom] = [room.width - MARGIN, MARGIN + lane * record.workers];
  const end = spans.reduce((latest, { ended }) => Math.max(latest, ended), 1e-6);
  const x = scaleLinear([0, end], [LEFT, right]);
  const yOf = (worker: number): number => MARGIN + (worker + 0.5) * lane;
  const widthOf = ({ began, ended }: Span): number => Math.max(1, x(ended) - x(began) - 0.5);
  const busyShare = (worker: number): number =>
    sum(spans.map((span) => (span.worker === worker ? span.ended - span.began : 0))) / end;
  const isDimmed = (window: number): boolean => selected !== undefined && selected.id !== window;

  return (
    <svg ref={svgRef} className={common.picture} width={room.width} height={Math.floor(bottom + AXIS)}>
      <title>The window that each worker was busy with, over time</title>
      <Axes
        {...{ left: LEFT, right, top: MARGIN, bottom }}
        xTicks={x.ticks((right - LEFT) / 80).map((seconds) => ({ at: x(seconds), label: formatDuration(seconds) }))}
        yTicks={range(record.workers).map((worker) => ({ at: yOf(worker), label: '' }))}
        xTitle="time"
      />
      {range(record.workers).map((worker) => (
        <text key={worker} y={yOf(worker) - 2} textAnchor="end">
          <tspan x={LEFT - 7} className={common.title}>
            worker {worker + 1}
          </tspan>
          <tspan x={LEFT - 7} dy={13}>
            {Math.round(100 * busyShare(worker))}% busy
          </tspan>
        </text>
      ))}
      {Array.from(
        group(spans, ({ window }) => window),
        ([window, turns]) => (
          <g key={window} opacity={isDimmed(window) ? 0.35 : 1}>
            <title>{`window ${window}: ${formatDuration(sum(turns.map(({ began, ended }) => ended - began)))} in all`}</title>
            <path
              d={turns.map((span) => `M${x(span.began)},${yOf(span.worker)}h${widthOf(span)}`).join('')}
              stroke={colourOf(window)}
              strokeWidth={0.55 * lane}
            />
            {turns
              .filter((span) => widthOf(span) >= LABEL_ROOM)
              .map((span) => (
                <text
                  key={span.began}
                  x={x(span.began) + widthOf(span) / 2}
                  y={yOf(span.worker)}
                  dy="0.35em"
                  textAnchor="middle"
                  fill="var(--surface)"
                  fontWeight={600}
                >
                  {window}
                </text>
              ))}
          </g>
        ),
      )}
    </svg>
  );
}
