/**
 * A search explores states and knows nothing of verdicts. With each step it offers the evidence that it has, from
 * which `checking/verbs.ts` makes both `reach` and `check`.
 */
import type { Literal } from '../circuit/circuit.ts';
import type { Invariant } from '../evidence/finding.ts';
import type { Trace } from '../evidence/trace.ts';
import type { SetAlgebra } from '../machine/set-algebra.ts';
import type { OptionTable } from './options.ts';
import type { Conclusion, Step } from './step.ts';
import type { Context } from './strategy.ts';

export interface SearchContext<Table extends OptionTable = OptionTable> extends Context<Table> {
  /** The latches to explore: all of them, or the cone of influence of the properties. */
  readonly latches: readonly number[];
  /** The bad literals of the safety properties. With none, the search need keep nothing for traces. */
  readonly bad: readonly Literal[];
  /** Runs a clean-up once the search and its evidence are no longer needed, however it ends. */
  defer(cleanUp: () => unknown): void;
}

export interface Evidence {
  /** For each bad literal that is still undecided, a counterexample if this step has found one. */
  traces?(bad: readonly Literal[]): Promise<readonly (Trace | undefined)[]>;
  /** Every counterexample that is still to be found has more transitions than this. */
  readonly depthCleared?: number;
  /** True of every reachable state, so it proves the properties whose bad states it excludes. */
  readonly invariant?: Invariant;
  /** Likewise, and known to exclude every bad state that has no trace. */
  readonly proof?: Invariant;
  /** The invariant or proof is kept only by several transitions together, and so is no certificate. */
  readonly needsDeeperInduction?: boolean;
  /** At an exact fixpoint: the operations on sets of reachable states that CTL and justice need. */
  algebra?(): Promise<SetAlgebra<unknown>>;
}

export type SearchSteps<Result = Conclusion & Evidence> = AsyncGenerator<Step & Evidence, Result, undefined>;
export type Search<Table extends OptionTable> = (context: SearchContext<Table>) => SearchSteps;

/** Gives a search its context, and runs its clean-ups afterwards. */
export async function* withCleanUp<Outer extends Omit<SearchContext, 'defer'>, Result>(
  context: Outer,
  search: (context: Outer & Pick<SearchContext, 'defer'>) => SearchSteps<Result>,
): SearchSteps<Result> {
  const cleanUps: (() => unknown)[] = [];
  try {
    return yield* search({ ...context, defer: (cleanUp: () => unknown) => cleanUps.unshift(cleanUp) });
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}
