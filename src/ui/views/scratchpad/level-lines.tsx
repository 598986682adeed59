import type { ReactNode } from 'react';
import common from '../charts/picture.module.css';
import { CHARACTER_WIDTH, shortened } from '../charts/text.ts';

const LONGEST_NAME = 10;

export const levelGutter = (names: readonly string[]): number =>
  14 + CHARACTER_WIDTH * Math.min(LONGEST_NAME, Math.max(1, ...names.map(({ length }) => length)));

export function LevelLines({
  names,
  top,
  row,
  width,
}: {
  names: readonly string[];
  top: number;
  row: number;
  width: number;
}): ReactNode {
  return names.map((name, level) => (
    <g key={name} transform={`translate(0 ${top + level * row})`}>
      <path d={`M${levelGutter(names)},0H${width}`} className={common.grid} />
      <text x={8} dy="0.35em" fill="var(--text)" className={common.name}>
        {shortened(name, LONGEST_NAME)}
      </text>
    </g>
  ));
}
