/** What a workspace keeps of a run: its options, figures, verdicts and curves, and none of its sets. */

import type { ReachedSummary, RunRequest, RunResult, StepRecord } from '../../engine/protocol.ts';
import { checkJson, reachJson } from '../../engine/result-json.ts';
import type { Job } from '../../experiments/jobs.ts';
import type { JobResult, VerbJson } from '../../experiments/results.ts';
import type { Bound } from '../../framework/step.ts';
import type { SetSize } from '../../machine/state-set.ts';
import { canonical } from '../../support/canonical.ts';
import { range } from '../../support/numbers.ts';
import { chartedSet } from '../views/steps/series.ts';

export interface KeptRun {
  /** Its own within the workspace. */
  readonly number: number;
  /** An index into the colours of the charts. */
  readonly colour: number;
  readonly isPinned: boolean;
  /** An edit, or opening the workspace, started it. */
  readonly isAutomatic: boolean;
  /** As a job of a sweep: `run` is its name, and `hash` is the digest of its netlist. */
  readonly job: JobResult & { readonly result: VerbJson };
  readonly curve: readonly CurvePoint[];
}

export interface CurvePoint extends Pick<StepRecord, 'seconds' | 'mark' | 'metrics'> {
  readonly step: number;
  readonly set?: {
    readonly states: string;
    readonly is: SetSize['is'];
    readonly bound: Bound;
    readonly nodes: number;
    readonly provisional?: boolean;
  };
}

/** A run that takes less is started without being asked for. */
export const QUICK_SECONDS = 1;
/** A run that took this long is work, which quicker ones do not push out. */
const COSTLY_SECONDS = 5;
const MOST_POINTS = 200;
const MOST_UNPINNED = 50;

/** As plain JSON, without the list of steps or the options that were left at their defaults. */
export function figuresOf({ circuit, verb, properties = [] }: RunRequest, result: RunResult): VerbJson {
  const { answer, findings, peakNodes } = result;
  const json =
    verb === 'reach' && answer
      ? reachJson(circuit, { ...result, steps: [] }, answer)
      : checkJson({ circuit, properties, findings }, result);
  return JSON.parse(JSON.stringify({ ...json, peakNodes, steps: undefined, options: undefined }));
}

/** Of a long run, an even sample with its first and last step. */
export function curveOf(steps: readonly StepRecord[]): CurvePoint[] {
  const count = Math.min(steps.length, MOST_POINTS);
  return range(count).map((at) => {
    const step = Math.round((at * (steps.length - 1)) / Math.max(1, count - 1));
    const { seconds, mark, metrics, reached } = steps[step];
    const charted = chartedSet(steps[step]);
    const set = charted && {
      states: String(charted.size.states),
      is: charted.size.is,
      bound: charted.bound,
      nodes: charted.nodes,
      // A search's latest ring is charted, but bounds nothing.
      provisional: charted.provisional || !reached || undefined,
    };
    const finite = metrics && Object.fromEntries(Object.entries(metrics).filter(([, value]) => Number.isFinite(value)));
    return JSON.parse(JSON.stringify({ step, seconds: Number(seconds.toFixed(6)), mark, metrics: finite, set }));
  });
}

/** Stands for a step between two that were kept. Its time is interpolated. */
export const isLeftOut = (record: StepRecord): boolean => 'isLeftOut' in record;

const restored = new WeakMap<readonly CurvePoint[], StepRecord[]>();

/** As the charts read a live run's. */
export function stepsOf({ curve }: KeptRun): readonly StepRecord[] {
  const known = restored.get(curve);
  if (known) return known;
  const steps: (StepRecord & { isLeftOut?: true })[] = [];
  for (const { step, set, ...point } of curve) {
    const [before, gap] = [steps.at(-1)?.seconds ?? 0, step - steps.length + 1];
    for (let at = 1; at < gap; at++)
      steps.push({ says: '', seconds: before + ((point.seconds - before) * at) / gap, isLeftOut: true });
    steps.push({ ...point, says: '', reached: set && { ...set, size: { states: BigInt(set.states), is: set.is } } });
  }
  restored.set(curve, steps);
  return steps;
}

export function answerOf({ job: { result }, curve }: KeptRun): ReachedSummary | undefined {
  const { bound, states, statesExact } = result;
  if (!bound || !states) return undefined;
  const is = statesExact ? 'exact' : bound === 'over' ? 'at-most' : 'at-least';
  return { bound, size: { states: BigInt(states), is }, nodes: curve.at(-1)?.set?.nodes ?? 0 };
}

export const isCostly = ({ job }: KeptRun): boolean => job.result.seconds >= COSTLY_SECONDS;

export const settingsOf = ({ circuit, verb, strategy, options, seed, workers, limits }: Job): string =>
  canonical({ circuit, verb, strategy, options, seed, workers, limits });

/**
 * An automatic run replaces its quick forerunner, so that typing does not fill the list.
 * Past a limit the oldest go, but a costly one only when no other is left.
 */
export function withRoomFor(made: KeptRun, runs: readonly KeptRun[], tied: readonly number[]): KeptRun[] {
  const isLoose = ({ number, isPinned }: KeptRun): boolean => !isPinned && !tied.includes(number);
  const isReplaced = ({ isAutomatic, job }: KeptRun): boolean =>
    made.isAutomatic && isAutomatic && job.result.seconds < QUICK_SECONDS && settingsOf(job) === settingsOf(made.job);
  const earlier = runs.filter((kept) => !(isLoose(kept) && isReplaced(kept)));
  const surplus = earlier
    .filter(isLoose)
    .sort((one, other) => Number(isCostly(one)) - Number(isCostly(other)))
    .slice(0, Number(isLoose(made)) - MOST_UNPINNED);
  return [...earlier.filter((kept) => !surplus.includes(kept)), made];
}
