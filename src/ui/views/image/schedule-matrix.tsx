/** Products against variables: what each reads, carries and quantifies, and how large it is. */

import { type MouseEvent, type ReactNode, type RefObject, useMemo } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import { variableName } from '../../../machine/variables.ts';
import { allDigits, counted } from '../../../support/format-count.ts';
import { pointIn } from '../../design/magnification.ts';
import { SCROLL_BAR, useSize } from '../../design/use-size.ts';
import { useSelection } from '../../stores/selection.ts';
import { netOfVariable, selectVariable } from '../../stores/variables.ts';
import { KeyedPicture, movingKeys } from '../charts/keyed-picture.tsx';
import common from '../charts/picture.module.css';
import { CHARACTER_WIDTH, shortened } from '../charts/text.ts';
import { kindOfVariable, VARIABLE_KINDS } from './kinds.ts';
import { columnRuns, formulaOf, type ImageRow } from './rows.ts';

interface ScheduleMatrixProps {
  readonly circuit: Circuit;
  readonly rows: readonly ImageRow[];
  readonly columns: readonly number[];
  readonly picked: number;
  readonly svgRef: RefObject<SVGSVGElement | null>;
  onPick(row: number): void;
}

const LEGIBLE = 11;
const MOST_CELL = 36;
const MOST_ROW = 52;
/** With more rows than this, the shape matters more than each row's label. */
const MOST_ROWS_LABELLED = 8;
const COUNT_WIDTH = 56;

export function ScheduleMatrix({ circuit, rows, columns, picked, svgRef, onPick }: ScheduleMatrixProps): ReactNode {
  const [sizeRef, size] = useSize();
  const selected = useSelection(({ nets }) => nets);
  const names = useMemo(() => columns.map((variable) => variableName(circuit, variable)), [circuit, columns]);
  const width = Math.max(240, size.width - SCROLL_BAR);
  const left = 16 + 6 * Math.max(...rows.map((row) => formulaOf(row).length));
  const leastBars = COUNT_WIDTH + Math.max(50, 0.16 * width);
  const column = Math.min(MOST_CELL, Math.max(1, width - left - leastBars - 16) / Math.max(1, columns.length));
  const nameLength = Math.min(
    Math.max(6, Math.min(16, Math.floor((size.height - 16 - rows.length * (LEGIBLE + 5)) / CHARACTER_WIDTH))),
    names.reduce((most, { length }) => Math.max(most, length), 0),
  );
  const top = column >= LEGIBLE ? Math.max(22, nameLength * CHARACTER_WIDTH + 10) : 22;
  const row = Math.min(
    MOST_ROW,
    Math.max(rows.length > MOST_ROWS_LABELLED ? 1.5 : LEGIBLE + 1, (size.height - top - 6) / rows.length),
  );
  const matrixWidth = column * columns.length;
  const barsLeft = left + matrixWidth + 16;
  const peak = Math.max(1, ...rows.map(({ result }) => result.nodes));
  const barOf = (nodes: number): number =>
    Math.max(0.5, (nodes / peak) * Math.min(300, width - barsLeft - COUNT_WIDTH));
  const cells = useMemo(() => cellPaths(circuit, rows, columns, column, row), [circuit, rows, columns, column, row]);

  const onClick = (event: MouseEvent): void => {
    const [x, y] = pointIn(event.currentTarget, event);
    const at = Math.floor((y - top) / row);
    const variable = columns[Math.floor((x - left) / column)];
    if (at >= 0 && at < rows.length) onPick(at);
    if (variable !== undefined) selectVariable(circuit, variable);
  };
  const keys = movingKeys(picked, rows.length, onPick);
  const litColumns = [...columns.keys()].filter((at) => selected.includes(netOfVariable(circuit, columns[at]) ?? ''));
  const peakRow = rows.findIndex(({ result }) => result.nodes === peak);
  const hasText = (at: number, other: number): boolean =>
    row >= LEGIBLE || at === picked || (at === other && Math.abs(at - picked) * row >= LEGIBLE);
  return (
    <div ref={sizeRef} className={common.fill}>
      <div className={common.scroller}>
        <KeyedPicture
          ref={svgRef}
          width={width}
          height={Math.floor(top + rows.length * row + 6)}
          label="Products against variables. Arrow keys go from product to product."
          keys={{ ...keys, ArrowUp: keys.ArrowLeft, ArrowDown: keys.ArrowRight }}
          onClick={onClick}
        >
          <rect y={top + picked * row} width={width} height={Math.max(2, row)} fill="var(--accent-soft)" />
          {column >= LEGIBLE ? (
            names.map((name, at) => (
              <text
                key={columns[at]}
                transform={`translate(${left + (at + 0.5) * column} ${top - 4}) rotate(-90)`}
                dy="0.35em"
                className={common.name}
                fill={VARIABLE_KINDS[kindOfVariable(circuit, columns[at])].colour}
              >
                <title>{name}</title>
                {shortened(name, nameLength)}
              </text>
            ))
          ) : (
            <text x={left} y={top - 7}>
              {counted(columns.length, 'variable')}; pick a column for its name
              {litColumns.length > 0 && `: ${shortened(names[litColumns[0]], 24)}`}
            </text>
          )}
          <text x={barsLeft} y={top - 7} className={common.title}>
            Nodes
          </text>
          <g transform={`translate(${left} ${top})`}>
            <rect width={matrixWidth} height={rows.length * row} className={common.grid} />
            <path d={cells.carried} fill="var(--ink-faint)" fillOpacity={0.25} />
            {VARIABLE_KINDS.map(({ label, colour }, kind) => (
              <path key={label} d={cells.read[kind]} fill={colour} fillOpacity={0.75} />
            ))}
            <path d={cells.quantified} stroke="var(--text)" strokeWidth={1.5} fill="none" />
            <path
              d={litColumns.map((at) => `M${at * column},0h${column}V${rows.length * row}h${-column}z`).join('')}
              fill="none"
              stroke="var(--accent)"
              strokeWidth={1.5}
            />
          </g>
          {rows.map((product, at) => (
            <g
              key={product.result.name}
              transform={`translate(0 ${top + (at + 0.5) * row})`}
              fill={at === picked ? 'var(--text)' : undefined}
            >
              {hasText(at, 0) && (
                <text x={8} dy="0.35em">
                  {formulaOf(product)}
                </text>
              )}
              <rect
                x={barsLeft}
                y={-0.35 * row}
                width={barOf(product.result.nodes)}
                height={(row < 4 ? 1 : 0.7) * row}
                fill={at === picked ? 'var(--accent)' : 'var(--ink-faint)'}
              />
              {hasText(at, peakRow) && (
                <text x={barsLeft + barOf(product.result.nodes) + 4} dy="0.35em" className={common.overprint}>
                  {allDigits(product.result.nodes)}
                </text>
              )}
            </g>
          ))}
        </KeyedPicture>
      </div>
    </div>
  );
}

/** A few long paths in place of an element for each cell. Columns narrower than a pixel share one. */
function cellPaths(
  circuit: Circuit,
  rows: readonly ImageRow[],
  columns: readonly number[],
  column: number,
  row: number,
): { carried: string; read: string[]; quantified: string } {
  const width = Math.max(1, column);
  const columnOf = new Map(columns.map((variable, at) => [variable, Math.floor((at * column) / width + 1e-9)]));
  const isRoomy = column >= 7 && row >= 7;
  const gap = isRoomy ? 1 : 0;
  const eachRun = (
    variablesOf: (row: ImageRow) => readonly number[],
    draw: (x: number, y: number, length: number) => string,
  ): string =>
    rows
      .flatMap((product, at) =>
        columnRuns(variablesOf(product), columnOf).flatMap(([first, count]) =>
          isRoomy
            ? Array.from({ length: count }, (_, offset) => draw((first + offset) * width, at * row, width))
            : draw(first * width, at * row, count * width),
        ),
      )
      .join('');
  const box = (x: number, y: number, length: number): string =>
    `M${(x + gap).toFixed(1)},${(y + gap).toFixed(1)}h${(length - gap).toFixed(1)}v${(row - gap).toFixed(1)}h${(gap - length).toFixed(1)}z`;
  const arm = 0.22 * Math.min(column, row);
  const cross = (x: number, y: number): string =>
    `M${x + (column + gap) / 2 - arm},${y + (row + gap) / 2 - arm}l${2 * arm},${2 * arm}m0,${-2 * arm}l${-2 * arm},${2 * arm}`;
  return {
    carried: eachRun(({ result, quantified }) => [...result.variables, ...quantified], box),
    read: VARIABLE_KINDS.map((_, kind) =>
      eachRun(({ read }) => read.filter((variable) => kindOfVariable(circuit, variable) === kind), box),
    ),
    quantified: eachRun(
      ({ quantified }) => quantified,
      (x, y, length) => `M${x + gap},${y + row - 0.5}h${length - gap}${isRoomy ? cross(x, y) : ''}`,
    ),
  };
}
