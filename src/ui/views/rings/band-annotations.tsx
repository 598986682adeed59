/** What is drawn over the bands: the selected state, a trace, and the run's events. */
import { type ReactNode, useMemo } from 'react';
import type { State } from '../../../circuit/circuit.ts';
import { range } from '../../../support/numbers.ts';
import type { TracePath } from '../../stores/trace.ts';
import common from '../charts/picture.module.css';
import { evenly, type Point } from '../charts/thin-line.ts';
import { polar } from './bands.ts';
import type { Geometry } from './geometry.ts';
import { ringAtStep } from './layers.ts';
import type { Place } from './locate.ts';
import { PathMarks, StateMarker } from './path-marks.tsx';
import type { Mark, RingSeries } from './series.ts';

const MOST_PATH_STOPS = 200;
const PATH_START_ANGLE = -1.35;
const MOST_MARKS = 500;
const MARK_SPACING = 9;

function pointOf(
  { system, inner, outer }: Place,
  angle: number,
  { radiusOf, forwardX, backwardX, y }: Geometry,
): Point {
  const radius =
    outer === undefined ? radiusOf(inner) + 9 : inner === -Infinity ? 0 : (radiusOf(inner) + radiusOf(outer)) / 2;
  const [across, down] = polar(radius, angle);
  return [system === 'forward' ? forwardX + across : backwardX - across, y + down];
}

export function SelectedState({ place, geometry }: { place: Place; geometry: Geometry }): ReactNode {
  return (
    <StateMarker
      point={pointOf(place, -0.8, geometry)}
      isLabelledBelow
      label={place.outer === undefined ? 'selected state: outside' : 'selected state'}
    />
  );
}

/** The path turns towards the backward rings as it goes out, so that its steps stay apart on thin rings. */
export function PathOverBands({
  path,
  locate,
  geometry,
}: {
  path: TracePath;
  locate(state: State): Place;
  geometry: Geometry;
}): ReactNode {
  const { states, cursor } = path;
  const sampled = useMemo(
    () =>
      [...new Set([0, ...evenly(range(states.length), MOST_PATH_STOPS)])].map((step) => ({
        step,
        place: locate(states[step]),
      })),
    [states, locate],
  );
  const places = [
    ...sampled.filter(({ step }) => step !== cursor),
    { step: cursor, place: locate(states[cursor]) },
  ].sort((a, b) => a.step - b.step);
  const turning = Math.max(1, sampled.findLast(({ place }) => place.system === 'forward')?.step ?? 0);
  const angleAt = (step: number): number =>
    PATH_START_ANGLE * (step <= turning ? 1 - step / turning : (step - turning - 1) / (turning - states.length));
  return (
    <PathMarks
      stops={places.map(({ step, place }) => ({ step, point: pointOf(place, angleAt(step), geometry) }))}
      cursor={cursor}
    />
  );
}

/** Each kind of event has a radius of its own to stand on, and its name at its outermost mark. */
export function EventMarks({
  marks: all,
  series,
  geometry,
}: {
  marks: readonly Mark[];
  series: RingSeries;
  geometry: Geometry;
}): ReactNode {
  const marks = evenly(
    all.filter(({ step }) => step >= series.rings[0].step),
    MOST_MARKS,
  );
  const radiusAt = (step: number): number => geometry.radiusOf(series.rings[ringAtStep(series, step)].extent);
  return [...new Set(marks.map(({ text }) => text))].map((text, kind) => {
    const radii = marks.filter((mark) => mark.text === text).map(({ step }) => radiusAt(step));
    const apart: number[] = [];
    for (const radius of radii.toReversed()) if (!(apart[0] - radius < MARK_SPACING)) apart.unshift(radius);
    const points = apart.map((radius) => polar(radius, 0.85 + 0.3 * kind));
    const [x, y] = points[points.length - 1];
    return (
      <g key={text} fill="var(--text)" pointerEvents="none">
        <path
          d={points.map(([across, down]) => `M${across},${down - 4}l4,4l-4,4l-4,-4z`).join('')}
          stroke="var(--surface)"
        />
        <text x={x + 6} y={y + 10} className={common.overprint}>
          {text}
        </text>
      </g>
    );
  });
}
