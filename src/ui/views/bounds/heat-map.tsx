/** Latch against latch: below the diagonal the value pairs that only the first set has, above it those of the second. */

import { type MouseEvent, type ReactNode, type RefObject, useMemo, useState } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { LatchPairs } from '../../../engine/queries/sets/latch-pairs.ts';
import { pointIn } from '../../design/magnification.ts';
import { useSize } from '../../design/use-size.ts';
import { selectNets, useSelection } from '../../stores/selection.ts';
import { KeyedPicture } from '../charts/keyed-picture.tsx';
import common from '../charts/picture.module.css';
import { CHARACTER_WIDTH, shortened } from '../charts/text.ts';
import styles from './bounds.module.css';
import { type Dispute, disputesOf } from './disputes.ts';
import type { Holding } from './holdings.ts';

interface HeatMapProps {
  readonly circuit: Circuit;
  readonly pairs: LatchPairs;
  readonly holdings: readonly Holding[];
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

type Cell = readonly [row: number, column: number];

const LEGIBLE = 9;
const MOST_CELL = 30;
const LONGEST_NAME = 10;
/** By how many of the four pairs of values are in dispute. */
const HEAT = [0, 0.45, 0.7, 0.88, 1];

export function HeatMap({ circuit, pairs, holdings, svgRef }: HeatMapProps): ReactNode {
  const [sizeRef, size] = useSize();
  const [pointed, point] = useState<Cell>();
  const selected = useSelection(({ nets }) => nets);
  const disputes = useMemo(() => disputesOf(pairs), [pairs]);
  const names = pairs.latches.map((latch) => circuit.latches[latch].name);
  const count = names.length;
  const nameRoom = 8 + CHARACTER_WIDTH * Math.min(LONGEST_NAME, Math.max(0, ...names.map(({ length }) => length)));
  const fitting = (across: number, down: number): number =>
    Math.min(MOST_CELL, (size.width - across - 6) / count, (size.height - down - 2) / count);
  // Columns are in the order of the rows, so they give up their names first.
  const [left, top] = [
    [nameRoom, nameRoom],
    [nameRoom, 6],
  ].find(([across, down]) => fitting(across, down) >= LEGIBLE + (down > 6 ? 3 : 0)) ?? [6, 6];
  const cell = Math.max(1, fitting(left, top));
  const paths = useMemo(() => cellPaths(disputes, cell), [disputes, cell]);

  const cellUnder = (event: MouseEvent): Cell | undefined => {
    const [x, y] = pointIn(event.currentTarget, event);
    const found: Cell = [Math.floor((y - top) / cell), Math.floor((x - left) / cell)];
    return found.every((place) => place >= 0 && place < count) ? found : undefined;
  };
  const active = pointed?.every((place) => place < count) ? pointed : undefined;
  const pick = (picked?: Cell): void => picked && selectNets([...new Set(picked.map((place) => names[place]))]);
  const by = (down: number, across: number) => (): void => {
    const within = (place: number): number => Math.max(0, Math.min(count - 1, place));
    point(active ? [within(active[0] + down), within(active[1] + across)] : [0, 0]);
  };
  const keys = {
    ArrowUp: by(-1, 0),
    ArrowDown: by(1, 0),
    ArrowLeft: by(0, -1),
    ArrowRight: by(0, 1),
    Enter: () => pick(active),
  };
  const label = (name: string, place: number, isColumn: boolean): ReactNode => (
    <text
      key={place}
      transform={
        isColumn ? `translate(${(place + 0.5) * cell} -4) rotate(-90)` : `translate(-4 ${(place + 0.5) * cell})`
      }
      textAnchor={isColumn ? 'start' : 'end'}
      dy="0.35em"
      className={common.name}
      fill={selected.includes(name) ? 'var(--accent)' : undefined}
    >
      {shortened(name, LONGEST_NAME)}
    </text>
  );
  return (
    <div className={common.column}>
      <p className={styles.reading} aria-live="polite" data-testid="pair-reading">
        {active ? (
          readingOf(
            disputes[active[0]][active[1]],
            active.map((place) => names[place]),
            holdings,
          )
        ) : (
          <span className={common.muted}>{summaryOf(disputes, count < circuit.latches.length)}</span>
        )}
      </p>
      <div ref={sizeRef} className={common.stage}>
        <KeyedPicture
          ref={svgRef}
          width={left + count * cell + 2}
          height={top + count * cell + 2}
          style={{ position: 'absolute' }}
          label="Latch pairs where the sets disagree. Arrow keys move, and Enter selects the pair."
          keys={keys}
          onMouseMove={(event) => point(cellUnder(event))}
          onClick={(event) => pick(cellUnder(event))}
        >
          <g transform={`translate(${left} ${top})`}>
            <rect width={count * cell} height={count * cell} fill="var(--surface-sunken)" stroke="var(--border)" />
            {paths.map(({ set, heat, outline }) => (
              <path
                key={`${set} ${heat}`}
                d={outline}
                data-set={set}
                {...(set < 0
                  ? { fill: 'none', stroke: 'var(--ink-faint)' }
                  : { fill: holdings[set].colour, fillOpacity: HEAT[heat] })}
              />
            ))}
            <path d={`M0,0L${count * cell},${count * cell}`} stroke="var(--border-strong)" />
            {left > 6 && names.map((name, place) => label(name, place, false))}
            {top > 6 && names.map((name, place) => label(name, place, true))}
            {active && (
              <rect
                x={active[1] * cell}
                y={active[0] * cell}
                width={cell}
                height={cell}
                fill="none"
                stroke="var(--accent)"
                strokeWidth={2}
              />
            )}
          </g>
        </KeyedPicture>
      </div>
    </div>
  );
}

/** One path for each set and heat, and with set -1 one that strikes through what is not known. */
function cellPaths(disputes: readonly Dispute[][], cell: number): { set: number; heat: number; outline: string }[] {
  const paths = new Map<string, { set: number; heat: number; outline: string }>();
  const add = (set: number, heat: number, outline: string): void => {
    paths.set(`${set} ${heat}`, { set, heat, outline: (paths.get(`${set} ${heat}`)?.outline ?? '') + outline });
  };
  const side = cell >= 6 ? cell - 1 : cell;
  for (const [row, cells] of disputes.entries()) {
    for (const [column, { onlyIn, isOpen }] of cells.entries()) {
      const corner = `M${(column * cell).toFixed(1)},${(row * cell).toFixed(1)}`;
      const square = `${corner}h${side}v${side}h${-side}z`;
      if (row >= column && onlyIn[0].length > 0)
        add(0, onlyIn[0].length, row === column ? `${corner}v${side}h${side}z` : square);
      if (row <= column && onlyIn[1].length > 0)
        add(1, onlyIn[1].length, row === column ? `${corner}h${side}v${side}z` : square);
      if (isOpen) add(-1, 0, `${corner}m0,${side}l${side},${-side}`);
    }
  }
  return [...paths.values()];
}

export function readingOf(
  { onlyIn, isOpen }: Dispute,
  [one, other]: readonly string[],
  holdings: readonly Holding[],
): string {
  const values = ([first, second]: readonly number[]): string =>
    one === other ? `${one}=${first}` : `${one}=${first} with ${other}=${second}`;
  const sentences = onlyIn.flatMap((pairs, set) =>
    pairs.length > 0 ? `Only ${holdings[set].label} has ${pairs.map(values).join(', ')}.` : [],
  );
  const pair = one === other ? one : `${one} and ${other}`;
  if (isOpen) sentences.push(`Not all is known of ${pair}.`);
  return sentences.join(' ') || `They agree on ${pair}.`;
}

function summaryOf(disputes: readonly Dispute[][], isSample: boolean): string {
  const cells = disputes.flatMap((row, place) => row.slice(0, place + 1));
  const disputed = cells.filter(({ onlyIn }) => onlyIn.some(({ length }) => length > 0)).length;
  const among = isSample ? ` among these ${disputes.length} latches` : '';
  if (disputed > 0) return `They disagree in ${disputed} of ${cells.length} cells${among}. Point at one to see how.`;
  return cells.some(({ isOpen }) => isOpen)
    ? `No disagreement was found${among}.`
    : `They agree on every pair${among}.`;
}
