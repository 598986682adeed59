/** What the approximation debugger is asked, and what it answers, as plain data. */

import type { Plan } from '../approximation/plan.ts';
import type { Change } from '../approximation/repairs.ts';
import type { Literal, State } from '../circuit/circuit.ts';
import type { Trace } from '../evidence/trace.ts';
import type { OptionValues } from '../framework/options.ts';
import type { Bound } from '../framework/step.ts';
import type { Cube } from '../machine/clauses/cube.ts';
import type { SetSize, StateSet } from '../machine/state-set.ts';
import type { Implication } from '../strategies/implications/details.ts';

export interface Frame {
  readonly step: number;
  readonly set: StateSet;
}

export interface Subsetting {
  readonly step: number;
  readonly before: StateSet;
  readonly after: StateSet;
}

/** The run to explain. */
export interface Subject {
  readonly strategy: string;
  readonly options: OptionValues;
  readonly seed: number;
  readonly set: StateSet;
  readonly size: SetSize;
  readonly bound: Bound;
  /** The approximate rings from reset on, as far as none is missing. */
  readonly frames: readonly Frame[];
  readonly subsettings: readonly Subsetting[];
  /** Of an approximation by projections. */
  readonly plan?: Plan;
}

/** A spurious state, with the step of the run that let it in, and those blocks of the core that had kept it out until then. */
export interface Link {
  readonly state: State;
  readonly step?: number;
  readonly blocks: readonly string[];
}

export type Origin = {
  /** The state, then a predecessor of each. */
  readonly chain: readonly Link[];
} & (
  | { readonly end: 'first' /** Values of the last link that no earlier state yields together. */; readonly lost: Cube }
  | { readonly end: 'cycle' /** The link that is a predecessor of the last. */; readonly closesAt: number }
  | { readonly end: 'too-long' }
);

export type ImplicationOutlook =
  /** Every implication among so many nets is false in some reachable state, or true in this one. */
  | { readonly kind: 'none'; readonly nets: number; readonly isEveryNet: boolean }
  | { readonly kind: 'unproved'; readonly implication: Implication; readonly isInWindow: boolean }
  | { readonly kind: 'undecided' };

/** Why an under-approximation lacks a reachable state: the first state of a path to it that it lacks too. */
export interface Omission {
  /** Its distance along the path. */
  readonly frame: number;
  readonly state: State;
  /** The step whose subset dropped it; absent if the run stopped before it got there. */
  readonly step?: number;
}

export interface Candidate {
  readonly kind: 'clauses' | 'overlap' | 'merge' | 'auxiliary' | 'induction' | 'method';
  readonly says: string;
  /** Where it only adds blocks and clauses, so that several can be applied together. */
  readonly change?: Change;
  /** To be added to the subject's options. */
  readonly set: Readonly<Record<string, string>>;
}

/** A candidate that was measured, with what it gave. */
export interface Repair extends Candidate {
  readonly size: SetSize;
  readonly nodes: number;
  readonly nodesAdded: number;
  /** The base-2 logarithm of the factor by which the bound shrank. */
  readonly bitsGained: number;
  /** No bad state is left, where the question had any. */
  readonly proves?: boolean;
}

export interface Question {
  /** Ringside picks one if absent. */
  readonly state?: State;
  /** Some of the state's values, among which a core is looked for first. */
  readonly focus?: Cube;
  /** Pick among the states where one of these can be true. */
  readonly bad?: readonly Literal[];
  /** Scales the work spent before a question is left undecided; 1 is some seconds. */
  readonly effort?: number;
}

export interface Explanation {
  readonly state: State;
  /** `outside` is not in the subject's set, whether reachable or not. */
  readonly verdict: 'spurious' | 'reachable' | 'outside' | 'undecided';
  /** The answer in words, a sentence each. */
  readonly says: readonly string[];
  /** From reset to the state. */
  readonly trace?: Trace;
  /** Values of the state that no reachable state has together. */
  readonly core?: Cube;
  readonly coreIsMinimal?: boolean;
  readonly origin?: Origin;
  readonly implication?: ImplicationOutlook;
  readonly omission?: Omission;
  /** Best first. Each excludes the state. */
  readonly repairs: readonly Repair[];
  /** Candidates that more effort would try. */
  readonly untried?: number;
}
