/** The axes of the rings, set beside them: states upwards from the centre, and the rings' numbers downwards. */
import { ticks } from 'd3';
import type { ReactNode } from 'react';
import { allDigits } from '../../../support/format-count.ts';
import { gutterFor } from '../charts/axes.tsx';
import common from '../charts/picture.module.css';

export interface RulerMark {
  readonly radius: number;
  readonly label: string;
}

interface RulerProps {
  readonly title: string;
  readonly marks: readonly RulerMark[];
  readonly x: number;
  /** Of the circles' centre, which the guide lines lead towards. */
  readonly centre: readonly [x: number, y: number];
  readonly length: number;
  /** -1 for up. */
  readonly direction: number;
}

const LABEL_SPACING = 13;

export function Ruler({ title, marks, x, centre, length, direction }: RulerProps): ReactNode {
  let last = -LABEL_SPACING / 2;
  const legible = marks.filter(({ radius }) => {
    if (radius - last < LABEL_SPACING || radius > length + 0.5) return false;
    last = radius;
    return true;
  });
  if (legible.length === 0) return null;
  return (
    <g transform={`translate(${x} ${centre[1]})`} textAnchor="end" pointerEvents="none">
      <path d={`M0,${direction * 3}V${direction * length}`} className={common.axis} />
      <text
        transform={`translate(${-gutterFor(legible.map(({ label }) => label)) - 4} ${(direction * length) / 2}) rotate(-90)`}
        textAnchor="middle"
        className={common.title}
      >
        {title}
      </text>
      {legible.map(({ radius, label }) => (
        <g key={label} transform={`translate(0 ${direction * radius})`}>
          <path d="M-3,0H0" className={common.axis} />
          <path d={`M0,0H${centre[0] - x}`} stroke="var(--text-muted)" strokeOpacity={0.45} strokeDasharray="1 3" />
          <text x={-6} dy="0.35em">
            {label}
          </text>
        </g>
      ))}
    </g>
  );
}

/** Marks at round numbers among some rings. */
export function ringMarks(
  count: number,
  room: number,
  at: (index: number) => { number: number; radius: number },
): RulerMark[] {
  const indices = ticks(0, count - 1, Math.min(count, room / 22)).filter(Number.isInteger);
  return indices.map(at).map(({ number, radius }) => ({ radius, label: allDigits(number) }));
}
