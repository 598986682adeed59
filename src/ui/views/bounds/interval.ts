/** What a run has proved of the number of reachable states, and when. */
import type { Gain } from '../../../engine/close-in/bracket.ts';
import type { ReachedSummary, StepRecord } from '../../../engine/protocol.ts';
import { log10 } from '../../../support/numbers.ts';
import { digestOfSteps } from '../../stores/digest.ts';

export interface Proved {
  readonly seconds: number;
  readonly states: bigint;
  readonly extent: number;
}

/** Each list holds only improvements. */
export interface Interval {
  readonly lower: Proved[];
  readonly upper: Proved[];
}

export interface Progress {
  readonly steps: readonly StepRecord[];
  readonly result?: { readonly answer?: ReachedSummary; readonly seconds: number };
}

const intervalOfSteps = digestOfSteps<Interval>(
  () => ({ lower: [], upper: [] }),
  (interval, { reached, seconds }) => improve(interval, reached, seconds),
);

export function intervalOf({ steps, result }: Progress): Interval {
  const interval = intervalOfSteps(steps);
  if (result) improve(interval, result.answer, result.seconds);
  return interval;
}

export function intervalOfGains(gains: readonly Gain[]): Interval {
  const interval: Interval = { lower: [], upper: [] };
  for (const { side, seconds, states } of gains)
    interval[side].push({ seconds, states, extent: Math.max(0, log10(states)) });
  return interval;
}

/** The best that any of some runs had at each moment, as if they had begun together. */
export function jointInterval(intervals: readonly Interval[]): Interval {
  const best = (side: keyof Interval): Proved[] => {
    const kept: Proved[] = [];
    const inTurn = intervals.flatMap((interval) => interval[side]).sort((one, other) => one.seconds - other.seconds);
    for (const proved of inTurn) if (isBetter(side, proved.states, kept)) kept.push(proved);
    return kept;
  };
  return { lower: best('lower'), upper: best('upper') };
}

/** A count that errs the wrong way bounds nothing, and neither does a set that is still provisional. */
function improve(interval: Interval, reached: ReachedSummary | undefined, seconds: number): void {
  if (!reached || reached.provisional) return;
  const { states, is } = reached.size;
  const proves = {
    lower: reached.bound !== 'over' && is !== 'at-most',
    upper: reached.bound !== 'under' && is !== 'at-least',
  };
  for (const side of ['lower', 'upper'] as const) {
    if (proves[side] && isBetter(side, states, interval[side])) {
      interval[side].push({ seconds, states, extent: Math.max(0, log10(states)) });
    }
  }
}

function isBetter(side: keyof Interval, states: bigint, earlier: readonly Proved[]): boolean {
  const best = earlier.at(-1)?.states;
  return best === undefined || (side === 'lower' ? states > best : states < best);
}
