/** What is charted of a run: one number for each step and measure, NaN where a step has none. */
import type { StepRecord } from '../../../engine/protocol.ts';
import type { SetRole } from '../../../framework/step.ts';
import { log10 } from '../../../support/numbers.ts';
import { digestOfSteps } from '../../stores/digest.ts';

export interface Series {
  /** By step; it may end early. */
  readonly values: number[];
  least: number;
  /** The least above 0, where a log axis begins. */
  leastPositive: number;
  most: number;
}

export interface RunSeries {
  /** When each step ended. */
  readonly seconds: number[];
  readonly measures: Map<string, Series>;
  readonly markedSteps: number[];
}

export const STATES = 'states';
export const NODES = 'nodes';
export const DENSITY = 'density';
export const TIME = 'time';

/** These may pass what a double holds, so their values are base-10 logarithms. */
export const isLogarithmic = (measure: string): boolean => measure === STATES || measure === DENSITY;

export const seriesOfRun = digestOfSteps<RunSeries>(
  () => ({ seconds: [], measures: new Map(), markedSteps: [] }),
  (run, record, step) => {
    const note = (measure: string, value: number): void => {
      if (!Number.isFinite(value)) return;
      const series = run.measures.get(measure) ?? { values: [], least: value, leastPositive: Infinity, most: value };
      run.measures.set(measure, series);
      while (series.values.length < step) series.values.push(Number.NaN);
      series.values.push(value);
      series.least = Math.min(series.least, value);
      series.most = Math.max(series.most, value);
      if (value > 0) series.leastPositive = Math.min(series.leastPositive, value);
    };
    const set = chartedSet(record);
    if (set) {
      const states = log10(set.size.states);
      note(STATES, states);
      note(NODES, set.nodes);
      note(DENSITY, states - Math.log10(Math.max(1, set.nodes)));
    }
    note(TIME, record.seconds - (run.seconds.at(-1) ?? 0));
    for (const [label, value] of Object.entries(record.metrics ?? {})) note(metricMeasure(label), value);
    run.seconds.push(record.seconds);
    if (record.mark) run.markedSteps.push(step);
  },
);

/** Keeps a strategy's own measures apart from those that every run has. */
const METRIC_PREFIX = 'metric:';
const metricMeasure = (label: string): string => METRIC_PREFIX + label;
export const metricLabel = (measure: string): string => measure.slice(METRIC_PREFIX.length);

const SEARCH_ROLES: readonly SetRole[] = ['ring', 'backward-ring', 'frame', 'formula'];

/** The set so far; for a search that keeps none, its latest ring or iterate. */
export function chartedSet({ reached, sets }: StepRecord): StepRecord['reached'] {
  return reached ?? sets?.findLast(({ role }) => SEARCH_ROLES.includes(role));
}
