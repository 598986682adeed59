/** What is asked of an optimisation, and what it answers: plain data. */
import type { Circuit } from '../circuit/circuit.ts';
import type { CircuitSize } from '../circuit/observed.ts';
import type { OptionValues } from '../framework/options.ts';
import type { Saving } from '../machine/reduce/resynthesis/saving.ts';
import type { SetSize } from '../machine/state-set.ts';
import type { StopReason } from '../support/budget.ts';
import type { Move } from './proof.ts';

export const RETIMING_GOALS = ['none', 'period', 'latches'] as const;

export interface OptimizeOptions {
  /** `none` if absent. */
  readonly retime?: (typeof RETIMING_GOALS)[number];
  /** True if absent. */
  readonly resynthesize?: boolean;
  /** `none`, or the id of the strategy whose unreachable states are don't cares. If absent, Ringside chooses. */
  readonly dontCares?: string;
  /** For that strategy. */
  readonly options?: OptionValues;
  /** For that strategy. */
  readonly steps?: number;
  /** Retime around a small feedback set of latches, which stay where they are. */
  readonly expose?: boolean;
}

export interface ProvedMove extends CircuitSize {
  readonly kind: Move['kind'];
  /** It is right only because of the don't cares. */
  readonly usesDontCares: boolean;
}

export interface DontCareReport {
  readonly strategy: string;
  readonly bound: 'exact' | 'over';
  /** Of the care set, over the latches that were left when it was found. */
  readonly size: SetSize;
  readonly latches: number;
  /** No transition leaves the set, so the proof does not rest on the strategy. */
  readonly inductive: boolean;
  /** And-gates, beyond what was saved without them. */
  readonly saved: number;
}

export interface Optimization {
  /** Proved to have the input's outputs, properties and constraints, in every cycle from reset. */
  readonly circuit: Circuit;
  readonly before: CircuitSize;
  readonly after: CircuitSize;
  /** In order, each with the size that it left. */
  readonly moves: readonly ProvedMove[];
  readonly dontCares?: DontCareReport;
  readonly savings: readonly Saving[];
  /** The names of the latches that retiming left in place for `expose`. */
  readonly exposed?: readonly string[];
  /** What the user should know, such as that reset values stood in the way of a better retiming. */
  readonly warnings: readonly string[];
}

/** A limit leaves the last circuit that was proved. Where the optimisation is `refused`, there is none to use. */
export type OptimizeResult =
  | { readonly optimization: Optimization; readonly stopped: 'done' | StopReason }
  | { readonly refused: string; readonly stopped: 'done' | StopReason };
