/** One row's values over the cycles in view, with what lies behind and over them. */

import { memo, type ReactNode, useMemo } from 'react';
import type { Attempt, Mark } from '../../../evidence/attempt.ts';
import { type Grid, valueAt } from '../../../evidence/causes/grid.ts';
import { CHARACTER_WIDTH } from '../charts/text.ts';
import {
  boxesPath,
  clipped,
  cycleAt,
  cyclesInView,
  finestCycles,
  ROW_HEIGHT,
  type TimeScale,
  xOf,
} from './geometry.ts';
import { type Radix, valueText } from './radix.ts';
import { isBus, type Row } from './rows.ts';
import { changes, differences, inverse, markedCycles, type Run, runs, type Strip, stretches, union } from './strips.ts';
import styles from './trace.module.css';

/** What every row is drawn from. */
export interface Layers {
  readonly values: Grid;
  /** The original's values, where `values` are a fork's. */
  readonly before?: Grid;
  readonly relevant?: Grid;
  readonly causes?: Grid;
  readonly attempt?: Attempt;
  readonly radix: Radix;
}

const [TOP, BOTTOM] = [4.5, ROW_HEIGHT - 4.5];
const MIDDLE = ROW_HEIGHT / 2;
const BEVEL = 2.5;

export const Wave = memo(function Wave({
  row,
  layers,
  time,
}: {
  row: Row;
  layers: Layers;
  time: TimeScale;
}): ReactNode {
  const { values, before, relevant, causes, attempt, radix } = layers;
  const { nets } = row;
  const strips = useMemo(
    () => ({
      edges: before && isBus(row) ? union(changes(values, nets), changes(before, nets)) : changes(values, nets),
      lit: causes && row.kind !== 'condition' ? markedCycles(causes, nets) : undefined,
      differing: before && differences(values, before, nets),
      idle:
        relevant && row.kind === 'input'
          ? inverse(union(markedCycles(relevant, nets), markedCycles(causes ?? relevant, nets)))
          : undefined,
    }),
    [values, before, relevant, causes, nets, row],
  );
  const [view, finest] = [cyclesInView(time), finestCycles(time)];
  const shade = (strip: Strip | undefined, className: string): ReactNode =>
    strip && <path className={className} d={boxesPath(time, stretches(strip, view, finest), 1, ROW_HEIGHT - 1)} />;
  const mark = (marks: readonly Mark[] | undefined, className: string): ReactNode => {
    const cycles = marks?.find(({ condition }) => condition === row.written)?.cycles;
    const boxes = cycles
      ?.filter((cycle) => cycle >= view.start && cycle < view.end)
      .map((start) => ({ start, end: start + 1 }));
    return boxes && <path className={className} d={boxesPath(time, boxes, 1.5, ROW_HEIGHT - 1.5)} />;
  };
  const all = runs(strips.edges, view, finest);
  const steady = all.filter(({ isBusy }) => !isBusy);
  const isHigh =
    (grid: Grid) =>
    ({ start }: Run) =>
      valueAt(grid, nets[0].literal, start) === 1;

  return (
    <g className={row.kind === 'condition' && !row.written ? styles.condition : styles.signal}>
      {shade(strips.lit, styles.lit)}
      {shade(strips.differing, styles.differing)}
      <path
        className={styles.busy}
        d={boxesPath(
          time,
          all.filter(({ isBusy }) => isBusy),
          TOP,
          BOTTOM,
        )}
      />
      {isBus(row) ? (
        <>
          <path className={styles.line} d={busPath(time, steady)} />
          {steady.map((run) => {
            const [left, right] = [Math.max(0, xOf(time, run.start)), Math.min(time.width, xOf(time, run.end))];
            if (right - left < CHARACTER_WIDTH + 2 * BEVEL) return null;
            const [now, was] = [values, before ?? values].map((grid) => valueText(grid, row, run.start, radix));
            const [room, both] = [right - left - 2 * BEVEL, `${was}→${now}`];
            const label = was !== now && clipped(both, room) === both ? both : clipped(now, room);
            // Where it fits in one cycle it keeps clear of the lines between them.
            const middle = (left + right) / 2;
            const inCycle = xOf(time, cycleAt(time, middle - 1) + 0.5);
            const fitsCycle =
              clipped(label, Math.min(time.scale, 2 * inCycle, 2 * (time.width - inCycle)) - 2 * BEVEL) === label;
            return (
              <text key={run.start} className={styles.busValue} x={fitsCycle ? inCycle : middle} y={MIDDLE}>
                {' '}
                {label}
              </text>
            );
          })}
        </>
      ) : (
        <>
          <path className={styles.high} d={boxesPath(time, steady.filter(isHigh(values)), TOP, BOTTOM)} />
          {before && (
            <path
              className={styles.ghost}
              d={bitPath(time, runs(changes(before, nets), view, finest), isHigh(before))}
            />
          )}
          <path className={styles.line} d={bitPath(time, all, isHigh(values))} />
        </>
      )}
      {shade(strips.idle, styles.idle)}
      {mark(attempt?.matched, styles.matched)}
      {mark(attempt?.due, styles.due)}
    </g>
  );
});

function bitPath(time: TimeScale, all: readonly Run[], isHigh: (run: Run) => boolean): string {
  const pieces = all.map((run, at) => {
    if (run.isBusy) return '';
    const y = isHigh(run) ? TOP : BOTTOM;
    return `${at === 0 || all[at - 1].isBusy ? `M${xOf(time, run.start)} ` : 'V'}${y}H${xOf(time, run.end)}`;
  });
  return pieces.join('');
}

function busPath(time: TimeScale, steady: readonly Run[]): string {
  const pieces = steady.map(({ start, end }) => {
    const [left, right] = [xOf(time, start), xOf(time, end)];
    const bevel = Math.min(BEVEL, (right - left) / 2);
    return `M${left} ${MIDDLE}L${left + bevel} ${TOP}H${right - bevel}L${right} ${MIDDLE}L${right - bevel} ${BOTTOM}H${left + bevel}Z`;
  });
  return pieces.join('');
}
