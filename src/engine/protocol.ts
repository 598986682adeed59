/** The plain data that passes between whoever asks for a run and whoever carries it out. */
import type { Circuit } from '../circuit/circuit.ts';
import type { Comparison } from '../circuit/product.ts';
import type { Finding } from '../evidence/finding.ts';
import type { Property } from '../evidence/property.ts';
import type { OptionValues } from '../framework/options.ts';
import type { Bound, Detail, PublishedSet, Step } from '../framework/step.ts';
import type { Verb } from '../framework/strategy.ts';
import type { UnusedTechnique } from '../framework/techniques.ts';
import type { SetSize, StateSet } from '../machine/state-set.ts';
import type { StopReason } from '../support/budget.ts';

export const DEFAULT_MEGABYTES = 2048;

export const STOP_SENTENCES: Record<StopReason, string> = {
  cancelled: 'Stopped on request.',
  'time-limit': 'The time limit was reached.',
  'memory-limit': 'The memory limit was reached.',
  'step-limit': 'The step limit was reached.',
  'worker-lost': 'A worker died.',
};

export interface Limits {
  readonly seconds?: number;
  /** Not counting the step where the run begins. */
  readonly steps?: number;
  /** For the node tables of all workers together. */
  readonly megabytes?: number;
}

export interface RunRequest {
  readonly circuit: Circuit;
  readonly verb: Verb;
  readonly strategy: string;
  readonly options?: OptionValues;
  /** For `check`; their literals are those of `circuit`. */
  readonly properties?: readonly Property[];
  /** For `check` on the product of two circuits, whose one property is that no output differs. */
  readonly comparison?: Comparison;
  readonly wantsCertificate?: boolean;
  /** Set to false when only the count is needed, and a large final set need not cross threads. */
  readonly wantsSet?: boolean;
  /** Keep the steps' sets and details for the views. */
  readonly history?: boolean;
  /** With history, keep each line of pseudo-code that runs, as a run does by itself while it is stepped. */
  readonly keepsLines?: boolean;
  /** Wait after the first step. */
  readonly paused?: boolean;
  readonly limits?: Limits;
  readonly workers?: number;
  readonly seed?: number;
}

export interface SetSummary extends Omit<PublishedSet, 'set'> {
  readonly size: SetSize;
  readonly nodes: number;
}

export interface MeasuredSet extends SetSummary {
  readonly set: StateSet;
}

export interface ReachedSummary {
  readonly size: SetSize;
  readonly nodes: number;
  readonly bound: Bound;
  readonly provisional?: boolean;
}

/** What is kept of every step. */
export interface StepRecord extends Pick<Step, 'says' | 'distance' | 'mark' | 'metrics' | 'line'> {
  /** Since the run began, pauses left out. */
  readonly seconds: number;
  readonly reached?: ReachedSummary;
  /** With history, for each of the first thousand steps and a thinning sample of the rest. */
  readonly sets?: readonly SetSummary[];
  readonly details?: readonly Detail[];
}

/** The sets of one step. */
export interface Snapshot {
  readonly step: number;
  readonly sets: readonly MeasuredSet[];
  /** The lines of pseudo-code that led to the step, if they were kept. */
  readonly lines?: readonly LineRecord[];
}

/** One line of pseudo-code as it ran, with the sets that it made. */
export interface LineRecord {
  readonly line: number;
  readonly sets: readonly MeasuredSet[];
}

/** What a run has found since it last reported. */
export interface Report {
  readonly steps: StepRecord[];
  readonly snapshots: Snapshot[];
  readonly findings: Finding[];
  readonly warnings: string[];
  /** The values in force, in the first report. */
  options?: OptionValues;
  /** What to answer if the run ends here. */
  answer?: Answer;
}

export interface Answer extends ReachedSummary {
  /** Absent if it was not wanted, or was lost with its worker. */
  readonly set?: StateSet;
}

export interface Ending {
  readonly stopped: 'done' | StopReason;
  readonly says: string;
  readonly depth: number | null;
  readonly by?: string;
  /** The strategy's main techniques that never came into play, if there are any. */
  readonly unused?: readonly UnusedTechnique[];
  /** The variable order that the run ended with, from a strategy that has one. */
  readonly order?: readonly number[];
  /** The lines of pseudo-code that ran after the last step, if they were kept. */
  readonly lastLines?: readonly LineRecord[];
  readonly peakNodes: number;
  readonly seconds: number;
}

export interface RunResult extends Ending {
  readonly strategy: string;
  readonly options: OptionValues;
  /** For `reach`, always there and always true; for `check`, the last such set that the strategy published. */
  readonly answer?: Answer;
  readonly steps: readonly StepRecord[];
  /** One for each property of the request, in its order. Every trace has been replayed. */
  readonly findings: readonly Finding[];
  readonly warnings: readonly string[];
}
