/** Latches against steps. Only the rows in sight are drawn. */
import { ticks } from 'd3';
import { type MouseEvent, type ReactNode, type RefObject, useMemo, useState } from 'react';
import { type LatchFacts, VARIES } from '../../../engine/queries/sets/latch-facts.ts';
import { allDigits } from '../../../support/format-count.ts';
import type { LegendItem } from '../../design/legend.tsx';
import { pointIn } from '../../design/magnification.ts';
import { SCROLL_BAR, useSize } from '../../design/use-size.ts';
import { selectNets, useSelection } from '../../stores/selection.ts';
import { useShowStep } from '../../stores/timeline.ts';
import common from '../charts/picture.module.css';
import { pressable } from '../charts/pressable.ts';
import { CHARACTER_WIDTH, shortened } from '../charts/text.ts';
import { mixed } from '../rings/looks.ts';
import { firstVarying, isFree, type Row, varyingShare } from './rows.ts';
import type { Column } from './use-columns.ts';

interface ChartProps {
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
  /** The place of the column that the timeline is at. */
  readonly current: number;
  /** Of the run's bound. */
  readonly colour: string;
  readonly projected: readonly string[];
  readonly svgRef: RefObject<SVGSVGElement | null>;
  readonly noteHeading: string;
  noteOn(row: Row): string;
  onToggle(row: Row): void;
}

const ROW = 20;
const OVERVIEW = 34;
const HEAD = 24 + OVERVIEW;
const BOX_WIDTH = 24;
/** So many rows are all drawn, and an export has them all. */
const MOST_DRAWN_WHOLE = 60;
const SPARE_ROWS = 6;
const LINE = { stroke: 'var(--ink-faint)', strokeWidth: 1.5 };

export const legendFor = (colour: string): LegendItem[] => [
  {
    label: 'constant',
    hint: 'The line is high for 1 and low for 0',
    swatch: <path d="M0 10H9V2H18" fill="none" {...LINE} />,
  },
  { label: 'takes both values', hint: 'As tall as the share of its bits that do', colour, fill: mixed(colour, 55) },
  { label: 'free', hint: 'The set does not depend on it', colour, fill: 'var(--surface)', dash: '2 2' },
];

export function Chart({
  rows,
  columns,
  current,
  colour,
  projected,
  svgRef,
  noteHeading,
  noteOn,
  onToggle,
}: ChartProps): ReactNode {
  const showStep = useShowStep();
  const [sizeRef, size] = useSize();
  const [scrolled, setScrolled] = useState(0);
  const { nets, lit } = useSelection();
  const height = HEAD + rows.length * ROW;
  const width = Math.max(280, size.width - (height > size.height ? SCROLL_BAR : 0));
  const nameLength = Math.min(
    Math.floor(width / 28),
    rows.reduce((most, { name }) => Math.max(most, name.length), 6),
  );
  const left = BOX_WIDTH + nameLength * CHARACTER_WIDTH + 8;
  const noteWidth = width > 520 ? 140 : 84;
  const right = width - noteWidth - 48;
  const cell = (right - left) / columns.length;
  const isWhole = rows.length <= MOST_DRAWN_WHOLE;
  const first = isWhole ? 0 : Math.max(0, Math.floor(scrolled / ROW) - SPARE_ROWS);
  const drawn = rows.slice(first, isWhole ? undefined : first + Math.ceil(size.height / ROW) + 2 * SPARE_ROWS);
  const onClick = (event: MouseEvent): void => {
    const column = columns[Math.floor((pointIn(event.currentTarget, event)[0] - left) / cell)];
    if (column) showStep(column.step);
  };

  return (
    <div ref={sizeRef} className={common.fill}>
      <div className={common.scroller} onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop)}>
        {/* biome-ignore lint/a11y: a group of buttons; the timeline's keys do what a click on a column does */}
        <svg
          ref={svgRef}
          className={common.picture}
          width={width}
          height={height}
          role="group"
          aria-label="Latches against steps"
          onClick={onClick}
        >
          {drawn.map((row, at) => {
            const [isSelected, isLit, isProjected] = [nets, lit?.nets ?? [], projected].map((names) =>
              row.nets.some((net) => names.includes(net)),
            );
            const paths = cellPaths(row, columns, cell);
            const from = columns[firstVarying(row, columns)];
            const note = noteOn(row);
            return (
              <g key={row.nets[0]} transform={`translate(0 ${HEAD + (first + at) * ROW})`} data-row={row.name}>
                <g {...pressable(`${row.name}: ${note}`, () => selectNets(row.nets), isSelected)} cursor="pointer">
                  <title>{`${row.name}: ${note}`}</title>
                  <rect
                    width={width}
                    height={ROW}
                    fill={isSelected ? 'var(--accent-soft)' : isLit ? 'var(--lit-soft)' : 'transparent'}
                  />
                  <text x={BOX_WIDTH} y={ROW / 2} dy="0.35em" fill="var(--text)" className={common.name}>
                    {shortened(row.name, nameLength)}
                  </text>
                  <g transform={`translate(${left} 0)`}>
                    <path d={paths.constant} fill="none" {...LINE} />
                    <path d={paths.varies} style={{ fill: mixed(colour, 55) }} />
                    <path d={paths.free} fill="none" stroke={colour} strokeDasharray="2 2" />
                  </g>
                  <text x={right + 38} y={ROW / 2} dy="0.35em" textAnchor="end">
                    {from ? allDigits(from.step) : '–'}
                  </text>
                  <text x={right + 48} y={ROW / 2} dy="0.35em" fill="var(--text)">
                    {shortened(note, Math.floor(noteWidth / 5.8))}
                  </text>
                </g>
                <g {...pressable(`Project onto ${row.name}`, () => onToggle(row), isProjected)} cursor="pointer">
                  <title>Project Rings onto it</title>
                  <rect width={BOX_WIDTH} height={ROW} fill="transparent" />
                  <rect
                    x={6}
                    y={4}
                    width={12}
                    height={12}
                    rx={3}
                    fill={isProjected ? 'var(--accent)' : 'var(--surface)'}
                    stroke={isProjected ? 'var(--accent)' : 'var(--border-strong)'}
                  />
                  {isProjected && <path d="M9 10l2 2.5l4 -5" fill="none" stroke="var(--on-accent)" strokeWidth={1.6} />}
                </g>
              </g>
            );
          })}
          <rect
            x={left + current * cell}
            width={cell}
            height={height}
            fill="var(--accent)"
            fillOpacity={0.08}
            stroke="var(--accent)"
            strokeOpacity={0.6}
            pointerEvents="none"
          />
          <g transform={`translate(0 ${scrolled})`}>
            <rect width={width} height={HEAD - 1} fill="var(--surface)" />
            <g transform={`translate(${left} ${HEAD - 4})`}>
              <Overview columns={columns} current={current} cell={cell} colour={colour} />
            </g>
            <path d={`M0,${HEAD - 1}H${width}`} className={common.axis} />
            <text x={left - 8} y={15} textAnchor="end" className={common.title}>
              Step
            </text>
            {ticks(0, columns.length - 1, (right - left) / 46)
              .filter(Number.isInteger)
              .map((place) => (
                <text key={place} x={left + (place + 0.5) * cell} y={15} textAnchor="middle">
                  {allDigits(columns[place].step)}
                </text>
              ))}
            <text x={right + 38} y={15} textAnchor="end" className={common.title}>
              <title>The first of these steps at which it takes more than one value</title>
              From
            </text>
            <text x={right + 48} y={15} className={common.title}>
              {noteHeading}
            </text>
          </g>
        </svg>
      </div>
    </div>
  );
}

/** The share of all latches that take both values, step by step. */
function Overview({
  columns,
  current,
  cell,
  colour,
}: Pick<ChartProps, 'columns' | 'current' | 'colour'> & { cell: number }): ReactNode {
  const shares = useMemo(
    () =>
      columns.map(({ facts }) =>
        facts ? facts.kinds.filter((kind) => kind >= VARIES).length / facts.kinds.length : 0,
      ),
    [columns],
  );
  const [width, height] = [columns.length * cell, OVERVIEW - 4];
  return (
    <>
      <text x={-8} y={-height / 2} dy="0.35em" textAnchor="end">
        All
      </text>
      <rect y={-height} width={width} height={height} fill="var(--surface-sunken)" />
      <path
        d={`M0,0${shares.map((share) => `V${-share * height}h${cell}`).join('')}V0z`}
        style={{ fill: mixed(colour, 55) }}
      />
      <text x={width + 48} y={-height / 2} dy="0.35em">
        {Math.round(100 * shares[current])}% not fixed
      </text>
    </>
  );
}

/** Neighbouring cells that look alike are one shape. */
function cellPaths(row: Row, columns: readonly Column[], cell: number): Record<'constant' | 'varies' | 'free', string> {
  const paths = { constant: '', varies: '', free: '' };
  const lookOf = (facts?: LatchFacts): string => {
    if (!facts) return '';
    const share = varyingShare(row, facts);
    if (share > 0) return `${isFree(row, facts) ? 'free' : 'varies'} ${share}`;
    return `constant ${Number(row.latches.some((latch) => facts.kinds[latch] === 1))}`;
  };
  const looks = columns.map(({ facts }) => lookOf(facts));
  for (let start = 0, end = 1; start < looks.length; start = end++) {
    while (looks[end] === looks[start]) end++;
    const [kind, amount] = looks[start].split(' ');
    const [x, length, bottom, tall] = [start * cell, (end - start) * cell, ROW - 3, (ROW - 6) * Number(amount)];
    if (kind === 'constant') paths.constant += `M${x},${bottom - tall}h${length}`;
    if (kind === 'varies' || kind === 'free')
      paths[kind] += `M${x},${bottom}h${length}v${-Math.max(2, tall)}h${-length}z`;
  }
  return paths;
}
