/** The windows' orders side by side. A line follows each latch from one to the next, so crossings show where they differ. */

import type { ReactNode } from 'react';
import { inputVariable, variableName } from '../../../machine/variables.ts';
import type { WindowRecord } from '../../../strategies/pobdd/windows-detail.ts';
import { classes } from '../../design/classes.ts';
import { selectNets, useSelection } from '../../stores/selection.ts';
import common from '../charts/picture.module.css';
import { pressable } from '../charts/pressable.ts';
import { CHARACTER_WIDTH, shortened } from '../charts/text.ts';
import { colourOf, type PictureProps } from './picture.ts';
import styles from './windows.module.css';

const MOST_WINDOWS = 8;
const MOST_LEVELS = 150;
const LONGEST_NAME = 14;
const MARGIN = 10;
const HEADER = 34;
const LEAST_GAP = 40;

export function OrdersPicture({ circuit, record, room, selected, svgRef, select }: PictureProps): ReactNode {
  const nets = useSelection((selection) => selection.nets);
  const first = Math.max(
    0,
    Math.min((selected ? record.windows.indexOf(selected) : 0) - 1, record.windows.length - MOST_WINDOWS),
  );
  const windows = record.windows.slice(first, first + MOST_WINDOWS);
  const latchesOf = ({ order }: WindowRecord): number[] =>
    order.filter((variable) => variable < inputVariable(circuit, 0) && variable % 2 === 0).slice(0, MOST_LEVELS);
  const orders = windows.map(latchesOf);
  const nameOf = (variable: number): string => variableName(circuit, variable);
  const longest = Math.max(10, ...orders.flat().map((variable) => Math.min(LONGEST_NAME, nameOf(variable).length)));
  const column = longest * CHARACTER_WIDTH + 4;
  const gap = Math.max(
    LEAST_GAP,
    (room.width - 2 * MARGIN - windows.length * column) / Math.max(1, windows.length - 1),
  );
  const levels = orders[0].length;
  const row = Math.max(14, Math.min(24, (room.height - HEADER - MARGIN) / levels));
  const xOf = (at: number): number => MARGIN + at * (column + gap) + column / 2;
  const yOf = (level: number): number => HEADER + (level + 0.5) * row;
  const reach = (variable: number): number =>
    (Math.min(LONGEST_NAME, nameOf(variable).length) * CHARACTER_WIDTH) / 2 + 5;
  const leftOut = [
    record.windows.length > windows.length &&
      `${windows.length} of ${record.windows.length} windows, from the selected one on`,
    circuit.latches.length > MOST_LEVELS && `the top ${MOST_LEVELS} latches`,
  ].filter(Boolean);

  const link = (at: number, variable: number, level: number): ReactNode => {
    const next = orders[at + 1]?.indexOf(variable) ?? -1;
    const [from, to] = [xOf(at) + reach(variable), xOf(at + 1) - reach(variable)];
    const middle = (from + to) / 2;
    return (
      next >= 0 && (
        <path
          className={classes(styles.link, next !== level && styles.moved)}
          d={`M${from},${yOf(level)}C${middle},${yOf(level)} ${middle},${yOf(next)} ${to},${yOf(next)}`}
        />
      )
    );
  };
  return (
    <svg
      ref={svgRef}
      className={common.picture}
      width={Math.floor(xOf(windows.length - 1) + column / 2 + MARGIN)}
      height={Math.floor(HEADER + levels * row + (leftOut.length > 0 ? 24 : MARGIN / 2))}
    >
      <title>The order of the latches in each window, from the root down</title>
      {windows.map((window, at) => (
        <g key={window.id} data-order-of={window.name}>
          <g
            className={styles.pickable}
            transform={`translate(${xOf(at)} 16)`}
            {...pressable(window.name, () => select(window), window === selected)}
          >
            <rect x={-column / 2} y={-11} width={column} height={22} rx={4} />
            <text className={common.title} dy="0.3em" textAnchor="middle">
              {window.name}
            </text>
            <path d={`M${-column / 2 + 4},11h${column - 8}`} stroke={colourOf(window.id)} strokeWidth={2} />
          </g>
          {orders[at].map((variable, level) => (
            <g
              key={variable}
              className={styles.level}
              {...pressable(nameOf(variable), () => selectNets([nameOf(variable)]), nets.includes(nameOf(variable)))}
              tabIndex={at === 0 ? 0 : -1}
            >
              {link(at, variable, level)}
              <text x={xOf(at)} y={yOf(level)} dy="0.35em" textAnchor="middle" className={common.name}>
                {shortened(nameOf(variable), LONGEST_NAME)}
              </text>
            </g>
          ))}
        </g>
      ))}
      {leftOut.length > 0 && (
        <text x={MARGIN} y={yOf(levels) + 8} fontStyle="italic">
          Shown: {leftOut.join('; ')}.
        </text>
      )}
    </svg>
  );
}
