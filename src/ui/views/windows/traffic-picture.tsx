/** How many states each window has sent to each other. Windows that have since been split keep their rows. */

import type { ReactNode } from 'react';
import { allDigits, formatCount } from '../../../support/format-count.ts';
import { log2 } from '../../../support/numbers.ts';
import { statesNoun } from '../../design/count.tsx';
import { EmptyState } from '../../design/pane-frame.tsx';
import common from '../charts/picture.module.css';
import { pressable } from '../charts/pressable.ts';
import { TEXT_WIDTH } from '../charts/text.ts';
import type { PictureProps } from './picture.ts';
import styles from './windows.module.css';

const LEFT = 84;
const TOP = 40;
const MARGIN = 10;
/** Shades stay light enough for text on them. */
export const SHADES = { least: 0.08, most: 0.45 };

export function TrafficPicture({ record, room, selected, svgRef, select }: PictureProps): ReactNode {
  const { windows, transfers } = record;
  if (transfers.length === 0) {
    return (
      <EmptyState title="No states have changed windows">
        A window sends states on once it has come to its local fixpoint.
      </EmptyState>
    );
  }
  const ids = [...new Set([...windows.map(({ id }) => id), ...transfers.flatMap(({ from, to }) => [from, to])])].sort(
    (one, other) => one - other,
  );
  const width = Math.floor(Math.max(24, Math.min(130, (room.width - LEFT - MARGIN) / ids.length)));
  const height = Math.floor(Math.max(18, Math.min(56, (room.height - TOP - MARGIN) / ids.length)));
  const largest = Math.max(...transfers.map(({ states }) => log2(states + 1n)));
  const shadeOf = (states: bigint): number =>
    SHADES.least + ((SHADES.most - SHADES.least) * log2(states + 1n)) / largest;
  const [right, bottom] = [LEFT + ids.length * width, TOP + ids.length * height];
  const grid = [0, ...ids.keys()].map(
    (_, at) => `M${LEFT},${TOP + at * height}H${right}M${LEFT + at * width},${TOP}V${bottom}`,
  );

  return (
    <svg ref={svgRef} className={common.picture} width={right + MARGIN} height={bottom + MARGIN / 2}>
      <title>The states that each window has sent to each other</title>
      <g fontStyle="italic">
        <text x={LEFT} y={15}>
          to window
        </text>
        <text x={MARGIN} y={TOP - 7}>
          from
        </text>
      </g>
      <path d={grid.join('')} className={common.grid} />
      {ids.map((id, at) => {
        const window = windows.find((current) => current.id === id);
        const button = window && pressable(window.name, () => select(window), window === selected);
        return (
          <g key={id}>
            <text x={LEFT + (at + 0.5) * width} y={TOP - 7} textAnchor="middle" className={window && common.title}>
              {id}
            </text>
            <rect x={LEFT + at * width} y={TOP + at * height} width={width} height={height} fill="var(--grid)" />
            <g
              className={window && styles.pickable}
              transform={`translate(4 ${TOP + (at + 0.5) * height})`}
              {...button}
            >
              {window ? <rect y={-9} width={LEFT - 8} height={18} rx={4} /> : <title>Since split in two</title>}
              <text
                x={MARGIN - 4}
                dy="0.35em"
                className={window && common.title}
                textDecoration={window ? undefined : 'line-through'}
              >
                window {id}
              </text>
            </g>
          </g>
        );
      })}
      {transfers.map(({ from, to, states }) => (
        <g
          key={`${from} ${to}`}
          transform={`translate(${LEFT + ids.indexOf(to) * width} ${TOP + ids.indexOf(from) * height})`}
        >
          <title>{`From window ${from} to window ${to}: ${allDigits(states)} ${statesNoun(states)}`}</title>
          <rect x={1} y={1} width={width - 2} height={height - 2} fill="var(--exact)" fillOpacity={shadeOf(states)} />
          {formatCount(states).length * TEXT_WIDTH < width && (
            <text x={width / 2} y={height / 2} dy="0.35em" textAnchor="middle" fill="var(--text)">
              {formatCount(states)}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}
