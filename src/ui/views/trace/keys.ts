/** The waveform's keys, which the toolbar and the mouse share. */
import type { KeyboardEvent } from 'react';
import { type Grid, valueAt } from '../../../evidence/causes/grid.ts';
import { moveCursor, useTrace } from '../../stores/trace.ts';
import type { Row } from './rows.ts';
import { changes, nextSet, previousSet } from './strips.ts';
import { askWhy, changeInput, pickRow, toggle, useTraceView } from './view-state.ts';

export const KEYS_HELP =
  'Arrows move the cursor, and with Shift to the next change. Enter asks why, F flips an input, Space opens a bus, and + − 0 zoom.';
export const ZOOM_FACTOR = 2;

interface Surroundings {
  readonly rows: readonly Row[];
  readonly row?: Row;
  readonly values: Grid;
  zoom(factor: number): void;
}

export function flipInput(row: Row, values: Grid): void {
  const { cursor } = useTrace.getState();
  if (row.kind === 'input' && row.nets.length === 1)
    changeInput(row, [1 - valueAt(values, row.nets[0].literal, cursor)]);
}

export function onWaveformKey(event: KeyboardEvent, { rows, row, values, zoom }: Surroundings): void {
  if (!row || event.ctrlKey || event.metaKey || event.altKey) return;
  const { cursor } = useTrace.getState();
  const pickBeside = (rowsDown: number): void =>
    pickRow(rows[Math.max(0, Math.min(rows.indexOf(row) + rowsDown, rows.length - 1))]);
  const actions: Record<string, () => void> = {
    ArrowLeft: () => moveCursor(event.shiftKey ? previousSet(changes(values, row.nets), cursor) : cursor - 1),
    ArrowRight: () =>
      moveCursor(event.shiftKey ? nextSet(changes(values, row.nets), cursor + 1, values.frames) : cursor + 1),
    Home: () => moveCursor(0),
    End: () => moveCursor(values.frames),
    ArrowUp: () => pickBeside(-1),
    ArrowDown: () => pickBeside(1),
    Enter: () => askWhy(row),
    ' ': () => row.nets.length > 1 && toggle('opened', row.key),
    f: () => flipInput(row, values),
    '+': () => zoom(ZOOM_FACTOR),
    '=': () => zoom(ZOOM_FACTOR),
    '-': () => zoom(1 / ZOOM_FACTOR),
    '0': () => useTraceView.setState({ scale: undefined }),
  };
  const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
  if (!action) return;
  event.preventDefault();
  action();
}
