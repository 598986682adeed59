import type { ReactNode } from 'react';
import common from '../charts/picture.module.css';
import { type Point, pathThrough } from '../charts/thin-line.ts';

export interface PathStop {
  readonly step: number;
  readonly point: Point;
}

const MOST_STOPS_DRAWN = 60;

/** A trace over the rings: solid as far as the cursor, and faint from there on. */
export function PathMarks({
  stops,
  cursor,
  hasMarker = true,
}: {
  stops: readonly PathStop[];
  cursor: number;
  hasMarker?: boolean;
}): ReactNode {
  const through = (some: readonly PathStop[]): string => pathThrough(some.map(({ point }) => point));
  const here = stops.find(({ step }) => step === cursor)?.point;
  return (
    <g fill="none" strokeLinejoin="round" strokeLinecap="round" pointerEvents="none" data-trace-step={cursor}>
      <path d={through(stops)} stroke="var(--surface)" strokeWidth={4.5} strokeOpacity={0.8} />
      <path
        d={through(stops.filter(({ step }) => step >= cursor))}
        stroke="var(--text)"
        strokeWidth={1.5}
        strokeDasharray="2 4"
      />
      <path d={through(stops.filter(({ step }) => step <= cursor))} stroke="var(--text)" strokeWidth={2} />
      {stops.length <= MOST_STOPS_DRAWN &&
        stops.map(({ step, point: [x, y] }) => <circle key={step} cx={x} cy={y} r={2.2} fill="var(--text)" />)}
      {here && hasMarker && <StateMarker point={here} label={`cycle ${cursor}`} />}
    </g>
  );
}

interface StateMarkerProps {
  readonly point: Point;
  readonly label: string;
  readonly isLabelledBelow?: boolean;
}

export function StateMarker({ point: [x, y], label, isLabelledBelow }: StateMarkerProps): ReactNode {
  return (
    <g transform={`translate(${x} ${y})`} pointerEvents="none" data-marker>
      <circle r={5} fill="var(--accent)" stroke="var(--surface)" strokeWidth={2} />
      <text
        y={isLabelledBelow ? 18 : -10}
        textAnchor="middle"
        fill="var(--accent)"
        fontWeight={600}
        className={common.overprint}
      >
        {label}
      </text>
    </g>
  );
}
