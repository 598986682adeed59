import { csvFormatRows } from 'd3';
import type { StepRecord } from '../../../engine/protocol.ts';
import { csvText } from '../../../support/escape.ts';
import { log10 } from '../../../support/numbers.ts';
import { isLeftOut } from '../../workspace/kept-run.ts';
import { chartedSet } from './series.ts';

const COLUMNS = [
  'run',
  'step',
  'states',
  'states_are',
  'bound',
  'nodes',
  'log10_density',
  'seconds',
  'step_seconds',
  'mark',
  'says',
];

/** One row for each step of each run that is known, with counts in all their digits. */
export function stepsToCsv(runs: readonly { readonly label: string; readonly steps: readonly StepRecord[] }[]): string {
  const metrics = [...new Set(runs.flatMap(({ steps }) => steps.flatMap((step) => Object.keys(step.metrics ?? {}))))];
  const rows = runs.flatMap(({ label, steps }) =>
    steps.flatMap((record, step) =>
      isLeftOut(record)
        ? []
        : [
            [
              csvText(label),
              String(step),
              ...setColumns(record),
              record.seconds.toFixed(6),
              (record.seconds - (steps[step - 1]?.seconds ?? 0)).toFixed(6),
              csvText(record.mark ?? ''),
              csvText(record.says),
              ...metrics.map((metric) => String(record.metrics?.[metric] ?? '')),
            ],
          ],
    ),
  );
  return `${csvFormatRows([[...COLUMNS, ...metrics.map(csvText)], ...rows])}\n`;
}

function setColumns(record: StepRecord): string[] {
  const set = chartedSet(record);
  if (!set) return ['', '', '', '', ''];
  const { size, nodes, bound, provisional } = set;
  const density = size.states > 0n ? (log10(size.states) - Math.log10(Math.max(1, nodes))).toFixed(4) : '';
  return [String(size.states), size.is, provisional ? `${bound} so far` : bound, String(nodes), density];
}
