/** The dots themselves: hollow if only an approximation holds the state, square if it is bad. */

import { memo, type ReactNode } from 'react';
import { type BusValue, busValues } from '../../../circuit/bus-values.ts';
import type { State } from '../../../circuit/circuit.ts';
import { contains } from '../../../machine/state-set.ts';
import { classes } from '../../design/classes.ts';
import { TONES } from '../../design/tones.ts';
import common from '../charts/picture.module.css';
import type { Point } from '../charts/thin-line.ts';
import { mixed, regionLooks } from './looks.ts';
import { bitsOf, type Dots, toneOfDot } from './use-dots.ts';

export interface DotSize {
  readonly radius: number;
  /** Each dot has its state written in it. */
  readonly isLabelled: boolean;
}

const MOST_LABELLED = 64;
const MOST_BITS = 20;
const MOST_LABELLED_BESIDE = 32;
const LARGEST_RADIUS = 34;
const LINE_HEIGHT = 11;
const LONGEST_JOINED = 5;

export function dotSize(dots: Dots, pictureRadius: number): DotSize {
  const { spacing } = dots;
  const radiusFor = (lines: readonly string[]): number =>
    4 + Math.hypot(3.3 * Math.max(0, ...lines.map(({ length }) => length)), (LINE_HEIGHT / 2) * (lines.length - 1));
  const needed = Math.max(9, ...(labelsOf(dots)?.map(radiusFor) ?? [Infinity]));
  if (needed <= Math.min(LARGEST_RADIUS, 0.4 * spacing.least * pictureRadius))
    return { radius: needed, isLabelled: true };
  return { radius: Math.max(1.6, Math.min(6, 0.2 * spacing.usual * pictureRadius)), isLabelled: false };
}

/** Undefined if there are too many states or bits to read. */
function labelsOf(dots: Dots): string[][] | undefined {
  const { circuit, states, projection } = dots;
  if (states.length > MOST_LABELLED || (projection ?? circuit).latches.length > MOST_BITS) return undefined;
  return states.map((state) => labelOf(dots, state));
}

/** The buses that a dot shows, with their values in a state. */
export function busesOf({ circuit, projection }: Dots, state: State): BusValue[] {
  const latches = projection?.latches ?? [...circuit.latches.keys()];
  return busValues(
    circuit,
    latches.map((latch) => circuit.latches[latch].name),
    latches.map((latch) => state[latch]),
  );
}

/** As lines: single bits run together, short values are joined by commas, and longer ones stand one below another. */
function labelOf(dots: Dots, state: State): string[] {
  const buses = busesOf(dots, state);
  const values = buses.map(({ text }) => text);
  if (buses.every(({ nets, text }) => nets.length === 1 && /^[01]$/.test(text))) return [values.join('')];
  return values.join().length <= LONGEST_JOINED ? [values.join()] : values;
}

/** A projection is there to be read, so its dots keep their labels even where these do not fit inside. */
export const isLabelledBeside = ({ projection, states }: Dots): boolean =>
  projection !== undefined && states.length <= MOST_LABELLED_BESIDE;

interface DotMarksProps extends DotSize {
  readonly dots: Dots;
  readonly points: readonly Point[];
  isShown(state: number): boolean;
}

export const DotMarks = memo(function DotMarks({
  dots,
  points,
  radius,
  isLabelled,
  isShown,
}: DotMarksProps): ReactNode {
  const { circuit, scene, states } = dots;
  const labels = labelsOf(dots);
  return states.map((state, at) => {
    if (!isShown(at)) return null;
    const tone = toneOfDot(dots, at);
    const { colour } = TONES[tone];
    const overlay = scene.overlays.findLast(({ set }) => contains(circuit, set, state));
    const { stroke, fill } = overlay
      ? regionLooks(overlay.role)
      : { stroke: colour, fill: tone === 'over' ? 'var(--surface)' : isLabelled ? mixed(colour, 24) : colour };
    const isBad = overlay?.role === 'bad';
    return (
      <g
        key={bitsOf(dots, state)}
        transform={`translate(${points[at]})`}
        data-dot={at}
        data-tone={tone}
        cursor="pointer"
      >
        <circle r={radius + 3} fill="transparent" />
        <rect
          x={-radius}
          y={-radius}
          width={2 * radius}
          height={2 * radius}
          rx={isBad ? 1 : radius}
          style={{ fill }}
          stroke={stroke}
          strokeWidth={radius < 3 ? 0.8 : 1.4}
          strokeDasharray={tone === 'over' && isLabelled ? '4 2' : undefined}
        />
        {isLabelled && (
          <text textAnchor="middle" className={common.name} fill={isBad ? 'var(--surface)' : 'var(--text)'}>
            {labels?.[at].map((line, row, { length }) => (
              <tspan key={row} x={0} y={LINE_HEIGHT * (row - (length - 1) / 2)} dy="0.35em">
                {line}
              </tspan>
            ))}
          </text>
        )}
        {!isLabelled && isLabelledBeside(dots) && (
          <text
            y={-radius - 3}
            textAnchor="middle"
            fontSize={10}
            fill="var(--text)"
            className={classes(common.name, common.overprint)}
          >
            {labels?.[at].join()}
          </text>
        )}
      </g>
    );
  });
});
