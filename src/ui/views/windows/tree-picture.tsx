/** The tree of splits, with a row for each window at its leaves. */

import type { ReactNode } from 'react';
import { variableName } from '../../../machine/variables.ts';
import type { WindowRecord } from '../../../strategies/pobdd/windows-detail.ts';
import { allDigits, counted, formatCount } from '../../../support/format-count.ts';
import { classes } from '../../design/classes.ts';
import { selectNets, useSelection } from '../../stores/selection.ts';
import common from '../charts/picture.module.css';
import { pressable } from '../charts/pressable.ts';
import { CHARACTER_WIDTH, shortened } from '../charts/text.ts';
import { colourOf, type PictureProps } from './picture.ts';
import { type Fork, forksOf } from './split-tree.ts';
import styles from './windows.module.css';

const MARGIN = 10;
const HEADER = 24;
const LONGEST_NAME = 10;
/** Where the columns end or begin, from the left of a row; the bar takes the rest. */
const COLUMNS = { name: 18, states: 176, bar: 186 };
const LEAST_BAR = 30;
const NODES_ROOM = 58;
const LEAST_ROW_WIDTH = COLUMNS.bar + LEAST_BAR + NODES_ROOM;
const LEAST_PITCH = 12;

export function TreePicture(props: PictureProps & { open(window: WindowRecord): void }): ReactNode {
  const { circuit, record, room, selected, svgRef, select, open } = props;
  const { windows } = record;
  const nets = useSelection((selection) => selection.nets);
  const forks = forksOf(windows.map(({ splits }) => splits));
  const labelOf = ({ variable }: Fork): string => shortened(variableName(circuit, variable), LONGEST_NAME);
  const labelWidth = 12 + CHARACTER_WIDTH * Math.max(2, ...forks.map((fork) => labelOf(fork).length));
  const depth = Math.max(...windows.map(({ splits }) => splits.length));
  const treeRoom = room.width - MARGIN - labelWidth - LEAST_ROW_WIDTH - 8;
  const pitch = Math.max(LEAST_PITCH, Math.min(labelWidth / 2 + 22, treeRoom / Math.max(1, depth - 1)));
  const xOf = (level: number): number => MARGIN + labelWidth / 2 + level * pitch;
  const left = depth === 0 ? MARGIN : xOf(depth - 1) + labelWidth / 2 + 8;
  const row = Math.max(26, Math.min(56, (room.height - HEADER - MARGIN) / windows.length));
  const yOf = (at: number): number => HEADER + (at + 0.5) * row;
  const width = Math.max(room.width, left + LEAST_ROW_WIDTH);
  const barRoom = width - left - COLUMNS.bar - NODES_ROOM;
  const mostNodes = Math.max(1, ...windows.map(({ nodes }) => nodes));

  return (
    <svg ref={svgRef} className={common.picture} width={width} height={HEADER + windows.length * row + MARGIN / 2}>
      <title>The splits that make the windows, and the size of each</title>
      <g transform="translate(0 16)" fontStyle="italic">
        {depth > 0 && <text x={MARGIN}>split on</text>}
        <text x={left + COLUMNS.states} textAnchor="end">
          states
        </text>
        <text x={left + COLUMNS.bar}>nodes</text>
      </g>
      {forks.flatMap((fork) =>
        fork.branches.map((branch, value) => (
          <path
            key={`${fork.depth} ${branch.row}`}
            className={styles.branch}
            strokeDasharray={value === 0 ? '4 3' : undefined}
            d={`M${xOf(fork.depth)},${yOf(fork.row)}V${yOf(branch.row)}H${branch.depth === undefined ? left : xOf(branch.depth)}`}
          />
        )),
      )}
      {forks.map((fork) => {
        const name = variableName(circuit, fork.variable);
        return (
          <g
            key={`${fork.depth} ${fork.row}`}
            className={classes(styles.pickable, styles.fork)}
            transform={`translate(${xOf(fork.depth)} ${yOf(fork.row)})`}
            {...pressable(`Split on ${name}`, () => selectNets([name]), nets.includes(name))}
          >
            <rect x={-labelWidth / 2} y={-8} width={labelWidth} height={16} rx={8} />
            <text className={common.name} dy="0.35em" textAnchor="middle">
              {labelOf(fork)}
            </text>
          </g>
        );
      })}
      {windows.map((window, at) => {
        const bar = (barRoom * window.nodes) / mostNodes;
        const colour = colourOf(window.id);
        return (
          // biome-ignore lint/a11y/noStaticElementInteractions: `pressable` gives it its role
          <g
            key={window.id}
            className={styles.pickable}
            transform={`translate(${left} ${yOf(at)})`}
            onDoubleClick={() => open(window)}
            {...pressable(window.name, () => select(window), window === selected)}
          >
            <title>{`${allDigits(window.states)} states, after ${counted(window.images, 'local image')}. Double-click to open its BDD.`}</title>
            <rect y={-12} width={width - left - 4} height={24} rx={4} />
            <circle cx={8} r={4} stroke={colour} strokeWidth={1.5} fill={window.isActive ? 'var(--surface)' : colour} />
            <text x={COLUMNS.name} dy="0.35em" className={common.title}>
              {window.name}
            </text>
            <text x={COLUMNS.states} dy="0.35em" textAnchor="end">
              {formatCount(window.states)}
            </text>
            <path d={`M${COLUMNS.bar},0h${bar}`} stroke={colour} strokeWidth={10} />
            <text x={COLUMNS.bar + bar + (bar > 0 ? 5 : 0)} dy="0.35em">
              {allDigits(window.nodes)}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
