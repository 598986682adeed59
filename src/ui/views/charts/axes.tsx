import type { ReactNode } from 'react';
import common from './picture.module.css';
import { TEXT_WIDTH } from './text.ts';

export interface PlacedTick {
  readonly at: number;
  readonly label: string;
}

interface AxesProps {
  /** The plot's edges. */
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly xTicks: readonly PlacedTick[];
  readonly yTicks: readonly PlacedTick[];
  readonly xTitle: string;
}

const TITLE_ROOM = 16;

/** Grid lines and labels. The x axis has its title at its right end, in place of the ticks that would be there. */
export function Axes({ left, right, top, bottom, xTicks, yTicks, xTitle }: AxesProps): ReactNode {
  const clear = right - xTitle.length * TEXT_WIDTH - TITLE_ROOM / 2;
  return (
    <g pointerEvents="none">
      <path d={yTicks.map(({ at }) => `M${left},${at}H${right}`).join('')} className={common.grid} />
      <path
        d={`M${left},${top}V${bottom}H${right}${xTicks.map(({ at }) => `M${at},${bottom}v3`).join('')}`}
        className={common.axis}
      />
      {yTicks.map(({ at, label }) => (
        <text key={at} x={left - 5} y={at} dy="0.35em" textAnchor="end">
          {label}
        </text>
      ))}
      {xTicks
        .filter(({ at, label }) => at + (label.length * TEXT_WIDTH) / 2 < clear)
        .map(({ at, label }) => (
          <text key={at} x={at} y={bottom + 14} textAnchor="middle">
            {label}
          </text>
        ))}
      <text x={right} y={bottom + 14} textAnchor="end" fontStyle="italic">
        {xTitle}
      </text>
    </g>
  );
}

/** The room that labels need beside the y axis. */
export const gutterFor = (labels: readonly string[]): number =>
  12 + TEXT_WIDTH * Math.max(2, ...labels.map(({ length }) => length));

/** 250 µs, 3 ms, 1.5 s: finer than `formatSeconds`, as steps are short. */
export function formatDuration(seconds: number): string {
  if (seconds === 0) return '0';
  const [factor, unit] = seconds < 0.9995e-3 ? [1e6, 'µs'] : seconds < 0.9995 ? [1e3, 'ms'] : [1, 's'];
  return `${Number((seconds * factor).toPrecision(3))} ${unit}`;
}
