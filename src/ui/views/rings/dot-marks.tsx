/** The dots themselves: hollow if only an approximation holds the state, square if it is bad. */

import { memo, type ReactNode } from 'react';
import { contains } from '../../../machine/state-set.ts';
import { classes } from '../../design/classes.ts';
import { TONES } from '../../design/tones.ts';
import common from '../charts/picture.module.css';
import type { Point } from '../charts/thin-line.ts';
import { type DotStyle, LINE_HEIGHT, placeBeside } from './dot-labels.ts';
import { mixed, regionLooks } from './looks.ts';
import { bitsOf, type Dots, toneOfDot } from './use-dots.ts';

interface DotMarksProps extends DotStyle {
  readonly dots: Dots;
  readonly points: readonly Point[];
  isShown(state: number): boolean;
}

export const DotMarks = memo(function DotMarks({ dots, points, radius, labels, isShown }: DotMarksProps): ReactNode {
  const { circuit, scene, states } = dots;
  const isLabelled = labels?.isInside;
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
            {labels.lines[at].map((line, row, { length }) => (
              <tspan key={row} x={0} y={LINE_HEIGHT * (row - (length - 1) / 2)} dy="0.35em">
                {line}
              </tspan>
            ))}
          </text>
        )}
      </g>
    );
  });
});

/** They keep their size as the picture is enlarged, so that those which had no room get some. */
export function LabelsBeside({
  points,
  radius,
  labels,
  scale,
  isShown,
}: Omit<DotMarksProps, 'dots'> & { scale: number }): ReactNode {
  if (!labels || labels.isInside) return null;
  const shown = [...points.keys()].filter(isShown);
  const places = placeBeside(
    shown.map((at): Point => [points[at][0] * scale, points[at][1] * scale]),
    shown.map((at) => labels.lines[at]),
    radius * scale,
  );
  return (
    <g transform={`scale(${1 / scale})`} className={common.picture} textAnchor="middle" pointerEvents="none">
      {places.map(
        (place, at) =>
          place && (
            <text
              key={shown[at]}
              x={place[0]}
              y={place[1]}
              dy="0.35em"
              fill="var(--text)"
              className={classes(common.name, common.overprint)}
              data-dot-label
            >
              {labels.lines[shown[at]]}
            </text>
          ),
      )}
    </g>
  );
}
