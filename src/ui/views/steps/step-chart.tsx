/** One measure against steps or time, with a line for each run. */

import { bisectCenter, format, type ScaleLinear, scaleLinear } from 'd3';
import { type PointerEvent, type ReactNode, useMemo } from 'react';
import type { StepRecord } from '../../../engine/protocol.ts';
import { pointIn } from '../../design/magnification.ts';
import type { RunEntry } from '../../stores/runs.ts';
import { useShowStep } from '../../stores/timeline.ts';
import { Axes, formatDuration, gutterFor } from '../charts/axes.tsx';
import common from '../charts/picture.module.css';
import { shortened, TEXT_WIDTH } from '../charts/text.ts';
import { type Point, pathThrough, thinLine } from '../charts/thin-line.ts';
import { describeMeasure, readOut, type ValueAxis, valueAxis } from './measures.ts';
import { seriesOfRun } from './series.ts';

export type Against = 'step' | 'time';

export interface Line {
  /** The run's. */
  readonly number: number;
  readonly label: string;
  readonly colour: string;
  readonly steps: readonly StepRecord[];
  readonly dash?: string;
}

interface StepChartProps {
  readonly measure: string;
  readonly lines: readonly Line[];
  readonly against: Against;
  readonly width: number;
  readonly height: number;
  /** The run that the timeline belongs to, and its step that is read out. */
  readonly current: RunEntry;
  readonly step: number;
  onHover(step?: number): void;
}

interface Plot {
  readonly x: ScaleLinear<number, number>;
  y(value: number): number;
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly axis: ValueAxis;
  readonly paths: readonly (Line & { readonly points: readonly Point[] })[];
}

const MARGIN = { top: 26, right: 12, bottom: 20 };
const LOG_NOTE = ' (log)';
const MOST_POINTS_MARKED = 40;

export function StepChart({
  measure,
  lines,
  against,
  width,
  height,
  current,
  step,
  onHover,
}: StepChartProps): ReactNode {
  const showStep = useShowStep();
  const plot = useMemo(
    () => plotLines(measure, lines, against, width, height),
    [measure, lines, against, width, height],
  );
  const { x, y, left, right, bottom, axis } = plot;
  const own = seriesOfRun(current.run.steps);
  const value = own.measures.get(measure)?.values[step] ?? Number.NaN;
  const xOf = (at: number): number => x(against === 'step' ? at : own.seconds[at]);
  const { title, hint } = describeMeasure(measure);
  const reading = Number.isNaN(value) ? '' : readOut(measure, value, current.run.steps[step]);

  const titleRoom = Math.floor((right - 8) / TEXT_WIDTH) - reading.length - 2;

  const follow = (event: PointerEvent<SVGRectElement>): void => {
    const at = x.invert(left + pointIn(event.currentTarget, event)[0]);
    const nearest = Math.max(
      0,
      Math.min(current.stepCount - 1, against === 'step' ? Math.round(at) : bisectCenter(own.seconds, at)),
    );
    if (event.buttons === 1) showStep(nearest);
    onHover(nearest);
  };
  const xTicks = x
    .ticks(Math.max(2, (right - left) / 60))
    .filter((tick) => against === 'time' || Number.isInteger(tick));
  const labelOf = against === 'time' ? formatDuration : format('~s');
  const markXs = new Set(own.markedSteps.map((marked) => 2 * Math.round(xOf(marked) / 2)));
  return (
    <g data-measure={title}>
      <text x={8} y={15}>
        <title>{hint}</title>
        <tspan className={common.title}>{shortened(title, Math.max(7, titleRoom))}</tspan>
        {axis.isLog && title.length + LOG_NOTE.length <= titleRoom && LOG_NOTE}
      </text>
      <text x={right} y={15} textAnchor="end" fill="var(--text)" data-reading>
        {reading}
      </text>
      <Axes
        left={left}
        right={right}
        top={MARGIN.top}
        bottom={bottom}
        xTitle={against}
        xTicks={xTicks.map((tick) => ({ at: x(tick), label: labelOf(tick) }))}
        yTicks={axis.ticks.map((tick) => ({ at: bottom - tick.value * (bottom - MARGIN.top), label: tick.label }))}
      />
      <path d={[...markXs].map((at) => `M${at},${bottom - 6}l3,6h-6z`).join('')} fill="var(--text-muted)" />
      {plot.paths.map(({ number, colour, dash, points }) => (
        <g key={number} data-run={number}>
          <path
            d={pathThrough(points)}
            fill="none"
            stroke={colour}
            strokeWidth={number === current.number ? 1.8 : 1.3}
            strokeDasharray={dash}
            strokeLinejoin="round"
          />
          {points.length <= MOST_POINTS_MARKED && (
            <path
              d={points.map((point) => `M${point}h0`).join('')}
              stroke={colour}
              strokeWidth={4}
              strokeLinecap="round"
            />
          )}
        </g>
      ))}
      <path d={`M${xOf(step)},${MARGIN.top}V${bottom}`} stroke="var(--accent)" />
      {reading && (
        <circle cx={xOf(step)} cy={y(value)} r={3.5} fill="var(--accent)" stroke="var(--surface)" strokeWidth={1.5} />
      )}
      <rect
        x={left}
        y={MARGIN.top}
        width={Math.max(0, right - left + MARGIN.right)}
        height={Math.max(0, height - MARGIN.top)}
        fill="transparent"
        cursor="col-resize"
        onPointerDown={follow}
        onPointerMove={follow}
        onPointerLeave={() => onHover(undefined)}
      />
    </g>
  );
}

function plotLines(measure: string, lines: readonly Line[], against: Against, width: number, height: number): Plot {
  const runs = lines.map((line) => ({ ...line, ...seriesOfRun(line.steps) }));
  const measured = runs.flatMap((run) => {
    const series = run.measures.get(measure);
    return series ? { ...run, series } : [];
  });
  const bottom = height - MARGIN.bottom;
  const axis = valueAxis(
    measure,
    measured.map(({ series }) => series),
    Math.max(2, Math.floor((bottom - MARGIN.top) / 28)),
  );
  const [left, right] = [gutterFor(axis.ticks.map(({ label }) => label)), width - MARGIN.right];
  const end =
    Math.max(...measured.map(({ seconds }) => (against === 'step' ? seconds.length - 1 : (seconds.at(-1) ?? 0)))) || 1;
  const y = (value: number): number => bottom - axis.shareOf(value) * (bottom - MARGIN.top);
  const paths = measured.map(({ seconds, series: { values }, ...line }) => {
    const xOf = (step: number): number => left + ((right - left) * (against === 'step' ? step : seconds[step])) / end;
    return { ...line, points: thinLine(values, xOf).map((step) => [xOf(step), y(values[step])] as const) };
  });
  return { x: scaleLinear([0, end], [left, right]), y, left, right, bottom, axis, paths };
}
