/** The bounds on the number of reachable states against time, both on log scales. */
import { scaleLinear } from 'd3';
import type { ReactNode, RefObject } from 'react';
import { formatEstimate } from '../../../explain/wording.ts';
import { formatCount } from '../../../support/format-count.ts';
import { log10, range } from '../../../support/numbers.ts';
import { TONES } from '../../design/tones.ts';
import { useSize } from '../../design/use-size.ts';
import { Axes, formatDuration, gutterFor } from '../charts/axes.tsx';
import { logTicks } from '../charts/log-ticks.ts';
import common from '../charts/picture.module.css';
import { type Point, pathThrough, thinLine } from '../charts/thin-line.ts';
import type { Holding } from './holdings.ts';
import type { Interval, Proved } from './interval.ts';

export interface Line {
  readonly holding: Holding;
  readonly interval: Interval;
}

/** The runs that the joint bounds do not end with, and that need a line of their own. */
export function outdone(lines: readonly Line[], joint: Interval): Line[] {
  const endsWith = (interval: Interval, side: keyof Interval): boolean =>
    interval[side].some((proved) => proved === joint[side].at(-1));
  return lines.filter(({ interval }) => !endsWith(interval, 'lower') && !endsWith(interval, 'upper'));
}

interface IntervalChartProps {
  readonly allStates: bigint;
  readonly lines: readonly Line[];
  readonly joint: Interval;
  /** In bits. */
  readonly estimate?: number;
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

const MARGIN = { top: 22, bottom: 20 };
const EARLIEST = 1e-3;
const DECADES = { fewest: 0.5, most: 3 };
/** The share of the width that is left for the time before the first result. */
const LEAD_IN = 0.06;
const LABEL_HEIGHT = 14;

/** Seconds between two powers of ten: 1, 2 and 5 of each decade if so many fit. */
function timeTicks(start: number, end: number, most: number): number[] {
  const decades = range(Math.ceil(end) - Math.floor(start) + 1).map((at) => 10 ** (Math.floor(start) + at));
  const ticks = (3 * (end - start) <= most ? [1, 2, 5] : [1]).flatMap((digit) =>
    decades.map((decade) => digit * decade),
  );
  return ticks.filter((seconds) => seconds >= 10 ** start && seconds <= 10 ** end);
}

export function IntervalChart({ allStates, lines, joint, estimate, svgRef }: IntervalChartProps): ReactNode {
  const [sizeRef, { width, height }] = useSize();
  const all = log10(allStates);
  const [lower, upper] = [joint.lower.at(-1), joint.upper.at(-1)];
  const haveMet = lower !== undefined && lower.states === upper?.states;
  const labels = haveMet
    ? [{ tone: 'exact' as const, proved: lower, text: `= ${formatCount(lower.states)}` }]
    : [
        ...(upper ? [{ tone: 'over' as const, proved: upper, text: `≤ ${formatCount(upper.states)}` }] : []),
        ...(lower ? [{ tone: 'under' as const, proved: lower, text: `≥ ${formatCount(lower.states)}` }] : []),
      ];

  const bottom = height - MARGIN.bottom;
  const yTicks = logTicks(0, all, Math.max(2, (bottom - MARGIN.top) / 26));
  const [left, right] = [
    gutterFor(yTicks.map(({ label }) => label)),
    width - 1.1 * gutterFor(labels.map(({ text }) => text)),
  ];
  const logTime = (seconds: number): number => Math.log10(Math.max(EARLIEST, seconds));
  const latest = logTime(1.15 * Math.max(10 * EARLIEST, ...lines.map(({ holding }) => holding.seconds)));
  // The initial states and all states are known from the start, and are no result.
  const firsts = [joint.lower.find(({ states }) => states > 1n), joint.upper.find(({ states }) => states < allStates)];
  const earliest = Math.min(latest, ...firsts.map((first) => logTime(first?.seconds ?? Infinity)));
  const end = Math.max(latest, earliest + DECADES.fewest);
  const start = end - Math.min(DECADES.most, (end - earliest) / (1 - LEAD_IN));
  const x = scaleLinear([start, end], [left, right]).clamp(true);
  const y = scaleLinear([0, all || 1], [bottom, MARGIN.top]);
  const stairs = (proved: readonly Proved[], from: number | undefined, until: number): Point[] => {
    const xOf = (at: number): number =>
      left + ((right - left) * Math.max(0, logTime(proved[at].seconds) - start)) / (end - start);
    const corners = thinLine(
      proved.map(({ extent }) => extent),
      xOf,
    ).map((at): Point => [xOf(at), y(proved[at].extent)]);
    if (from !== undefined) corners.unshift([left, y(from)]);
    return corners.flatMap(([across, down], at): Point[] => [
      [across, down],
      [corners[at + 1]?.[0] ?? until, down],
    ]);
  };
  const [floor, ceiling] = [stairs(joint.lower, 0, right), stairs(joint.upper, all, right)];
  const spread =
    labels.length === 2 ? Math.max(0, LABEL_HEIGHT - (y(labels[1].proved.extent) - y(labels[0].proved.extent))) / 2 : 0;

  return (
    <div ref={sizeRef} className={common.fill}>
      {width > 0 && (
        <svg
          ref={svgRef}
          className={common.picture}
          width={width}
          height={height}
          role="img"
          aria-label="Bounds on the reachable states over time"
        >
          <text x={8} y={13}>
            <tspan className={common.title}>States</tspan> (log)
          </text>
          <text x={right} y={MARGIN.top - 5} textAnchor="end">
            all {formatCount(allStates)} states
          </text>
          <path d={`${pathThrough([...ceiling, ...floor.toReversed()])}z`} fill="var(--over-soft)" data-gap />
          <path d={`${pathThrough([...floor, [right, bottom]])}z`} fill="var(--under-soft)" />
          <Axes
            left={left}
            right={right}
            top={MARGIN.top}
            bottom={bottom}
            xTitle="time (log)"
            xTicks={timeTicks(start, end, (right - left) / 60).map((seconds) => ({
              at: x(Math.log10(seconds)),
              label: formatDuration(seconds),
            }))}
            yTicks={yTicks.map(({ value, label }) => ({ at: y(value), label }))}
          />
          <g fill="none" strokeLinejoin="round">
            {outdone(lines, joint).map(({ holding, interval }) => (
              <path
                key={holding.key}
                d={[interval.lower, interval.upper].map((side) => pathThrough(stairs(side, undefined, right))).join('')}
                stroke={holding.colour}
              />
            ))}
            <path
              d={pathThrough(ceiling)}
              stroke={TONES.over.colour}
              strokeDasharray={TONES.over.dash}
              strokeWidth={2}
            />
            <path
              d={pathThrough(floor)}
              stroke={TONES.under.colour}
              strokeDasharray={TONES.under.dash}
              strokeWidth={2.5}
            />
            {haveMet && (
              <path
                d={`M${x(logTime(Math.max(lower.seconds, upper.seconds)))},${y(lower.extent)}h0H${right}`}
                stroke={TONES.exact.colour}
                strokeWidth={3.5}
                strokeLinecap="round"
              />
            )}
          </g>
          {estimate !== undefined && (
            <g data-estimate>
              <path
                d={`M${left},${y(estimate * Math.log10(2))}H${right}`}
                stroke="var(--text)"
                strokeDasharray="1 4"
                strokeLinecap="round"
              />
              <text x={right - 4} y={y(estimate * Math.log10(2)) + 12} textAnchor="end">
                estimate: {formatEstimate(estimate)}
              </text>
            </g>
          )}
          {labels.map(({ tone, proved, text }, at) => (
            <text
              key={tone}
              x={right + 6}
              y={y(proved.extent) + (at ? spread : -spread)}
              dy="0.35em"
              fill={TONES[tone].colour}
              fontWeight={600}
            >
              {text}
            </text>
          ))}
        </svg>
      )}
    </div>
  );
}
