import type { State } from '../circuit/circuit.ts';
import type { Clause, StateSet } from '../machine/state-set.ts';
import type { Attempt } from './attempt.ts';
import type { Trace } from './trace.ts';

/**
 * The proof of a safety property: it holds initially, and together with "not bad" it is kept by every transition.
 * Where a clause reads inputs, it is true in every frame whose inputs meet the constraints.
 */
export interface Invariant {
  readonly states: StateSet;
  /** Further conjuncts, over any of the circuit's literals. */
  readonly netClauses?: readonly Clause[];
}

export type Verdict = 'holds' | 'fails' | 'unknown';

/** What is known of one property. */
export type Finding = {
  /** An index into the run's properties. */
  readonly property: number;
  /** The strategy that found it, where that is not the one that was run. */
  readonly by?: string;
  readonly warnings?: readonly string[];
} & (
  | {
      readonly verdict: 'holds';
      readonly invariant?: Invariant;
      /** Of a concurrent assertion whose premise is never met. */
      readonly isVacuous?: boolean;
    }
  /** Only a CTL formula may fail without a trace; it then names the initial state that fails it. */
  | {
      readonly verdict: 'fails';
      readonly trace?: Trace;
      readonly initialState?: State;
      /** Of a concurrent assertion. */
      readonly attempt?: Attempt;
      /** Of three-valued equivalence. Other outputs of the product may be 1 in the trace only because both are ⊥. */
      readonly differingOutputs?: readonly number[];
    }
  /** No counterexample has `depthCleared` transitions or fewer. */
  | { readonly verdict: 'unknown'; readonly depthCleared?: number }
);
