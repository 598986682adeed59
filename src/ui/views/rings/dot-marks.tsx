/** The dots themselves: hollow if only an approximation holds the state, square if it is bad. */

import { memo, type ReactNode } from 'react';
import { busValues } from '../../../circuit/bus-values.ts';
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

export function dotSize(dots: Dots, pictureRadius: number): DotSize {
  const { spacing } = dots;
  const labels = labelsOf(dots);
  const needed = labels ? Math.max(9, 4 + 3.3 * Math.max(...labels.map(({ length }) => length))) : Infinity;
  if (needed <= Math.min(22, 0.4 * spacing.least * pictureRadius)) return { radius: needed, isLabelled: true };
  return { radius: Math.max(1.6, Math.min(6, 0.2 * spacing.usual * pictureRadius)), isLabelled: false };
}

/** The value of a lone bus, or else the bits. Undefined if there are too many of either to read. */
function labelsOf(dots: Dots): string[] | undefined {
  const { circuit, states, projection } = dots;
  const latches = projection?.latches ?? [...circuit.latches.keys()];
  if (states.length > MOST_LABELLED || latches.length > MOST_BITS) return undefined;
  const names = latches.map((latch) => circuit.latches[latch].name);
  return states.map((state) => {
    const buses = busValues(
      circuit,
      names,
      latches.map((latch) => state[latch]),
    );
    return buses.length === 1 ? buses[0].text : bitsOf(dots, state);
  });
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
          <text dy="0.35em" textAnchor="middle" className={common.name} fill={isBad ? 'var(--surface)' : 'var(--text)'}>
            {labels?.[at]}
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
            {labels?.[at]}
          </text>
        )}
      </g>
    );
  });
});
