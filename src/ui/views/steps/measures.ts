/** How each measure is titled, scaled and read out. */

import { format, scaleLinear } from 'd3';
import type { StepRecord } from '../../../engine/protocol.ts';
import { allDigits } from '../../../support/format-count.ts';
import { sizeText } from '../../design/count.tsx';
import { GLOSSARY } from '../../design/glossary.ts';
import { formatDuration } from '../charts/axes.tsx';
import { formatLog10, logTicks, type Tick } from '../charts/log-ticks.ts';
import { chartedSet, DENSITY, isLogarithmic, metricLabel, NODES, type Series, STATES, TIME } from './series.ts';

const USUAL: Record<string, { title: string; hint: string }> = {
  [STATES]: { title: 'States', hint: 'The size of the set so far; in a search that keeps none, of its latest ring.' },
  [NODES]: { title: 'Stored nodes', hint: `${GLOSSARY.nodes} Counted with complement edges.` },
  [DENSITY]: { title: 'Density', hint: GLOSSARY.density },
  [TIME]: { title: 'Time', hint: 'How long each step took.' },
};

export const USUAL_MEASURES = Object.keys(USUAL);

export function describeMeasure(measure: string): { title: string; hint: string } {
  const label = metricLabel(measure);
  return USUAL[measure] ?? { title: label.charAt(0).toUpperCase() + label.slice(1), hint: 'Reported by the strategy.' };
}

/** A value as the series holds it, in words. */
export function readOut(measure: string, value: number, record: StepRecord): string {
  const size = measure === STATES ? chartedSet(record)?.size : undefined;
  if (size) return sizeText(size);
  if (isLogarithmic(measure)) return formatLog10(value);
  if (measure === TIME) return formatDuration(value);
  return Number.isSafeInteger(value) && value >= 0 ? allDigits(value) : value.toPrecision(3);
}

export interface ValueAxis {
  readonly isLog: boolean;
  /** From a series' value to 0 at the bottom and 1 at the top. */
  shareOf(value: number): number;
  /** Their values are such shares. */
  readonly ticks: readonly Tick[];
}

/** A measure that spans more than this factor gets a log axis. */
const WIDEST_LINEAR_SPAN = 300;
/** Clocks in browsers are no finer. */
const SHORTEST_TIME = 1e-5;

export function valueAxis(measure: string, all: readonly Series[], tickCount: number): ValueAxis {
  const least = Math.min(...all.map((series) => series.least));
  const most = Math.max(...all.map((series) => series.most));
  const floor = Math.max(measure === TIME ? SHORTEST_TIME : 0, Math.min(...all.map((series) => series.leastPositive)));
  if (isLogarithmic(measure) || (least >= 0 && most > WIDEST_LINEAR_SPAN * floor)) {
    const logOf = (value: number): number => (isLogarithmic(measure) ? value : Math.log10(Math.max(floor, value)));
    const low = Math.floor(logOf(least));
    const high = Math.max(low + 1, logOf(most));
    const share = scaleLinear([low, high], [0, 1]);
    const ticks = logTicks(low, high, tickCount).map(({ value, label }) => ({
      value: share(value),
      label: measure === TIME ? formatDuration(10 ** value) : label,
    }));
    return { isLog: true, shareOf: (value) => (logOf(value) - low) / (high - low), ticks };
  }
  const share = scaleLinear([Math.min(0, least), most || 1], [0, 1]).nice(tickCount);
  const labelOf = measure === TIME ? formatDuration : format(most < 10_000 ? ',~f' : '~s');
  const values = share
    .ticks(tickCount)
    .filter((value) => measure === TIME || most % 1 !== 0 || Number.isInteger(value));
  return {
    isLog: false,
    shareOf: share,
    ticks: values.map((value) => ({ value: share(value), label: labelOf(value) })),
  };
}
