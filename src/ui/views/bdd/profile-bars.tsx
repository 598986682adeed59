import { scaleLinear } from 'd3';
import type { ReactNode } from 'react';
import type { BddPicture } from '../../../engine/queries/sets/draw-bdd.ts';
import { allDigits } from '../../../support/format-count.ts';
import common from '../charts/picture.module.css';

interface ProfileBarsProps {
  readonly picture: BddPicture;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly row: number;
}

const ROOM_FOR_COUNT = 52;
/** So that a thin BDD, such as that of one state, looks thin. */
const SHORTEST_AXIS = 20;

/** The nodes on each level as a bar, and inside it those of a subset. */
export function ProfileBars({ picture: { profile, subset }, left, right, top, row }: ProfileBarsProps): ReactNode {
  const widest = [...profile, ...(subset?.profile ?? [])].reduce((most, nodes) => Math.max(most, nodes), 1);
  const x = scaleLinear([0, Math.max(widest, SHORTEST_AXIS)], [left, right - ROOM_FOR_COUNT]);
  const thickness = row < 5 ? row : Math.min(18, row * 0.75);
  const bars = (counts: readonly number[], height: number): string =>
    counts
      .map(
        (nodes, level) =>
          `M${left},${top + level * row - height / 2}H${(nodes && Math.max(left + 1, x(nodes))) || left}v${height}H${left}z`,
      )
      .join('');
  const axisY = top - row / 2 - 2;
  return (
    <g>
      <text x={left} y={12} className={common.title}>
        Nodes on each level
      </text>
      {x
        .ticks(Math.max(2, (right - left) / 90))
        .filter(Number.isInteger)
        .map((nodes) => (
          <g key={nodes} transform={`translate(${x(nodes)} ${axisY})`}>
            <path d={`M0,0v${profile.length * row + 2}`} className={common.grid} />
            <text y={-3} textAnchor="middle">
              {allDigits(nodes)}
            </text>
          </g>
        ))}
      <path d={bars(profile, thickness)} fill={subset ? 'var(--border-strong)' : 'var(--exact)'} fillOpacity={0.85} />
      {subset && <path d={bars(subset.profile, row < 5 ? row : thickness / 2)} fill="var(--under)" />}
      {profile.map(
        (nodes, level) =>
          (row >= 12 || level === profile.indexOf(widest)) && (
            <text key={level} x={x(nodes) + 4} y={top + level * row} dy="0.35em">
              {allDigits(nodes)}
            </text>
          ),
      )}
    </g>
  );
}
