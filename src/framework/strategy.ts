/**
 * A strategy is a description and an async generator of steps. Running, pausing, limits, history and the
 * replay of counterexamples are written once, around it. A limit arrives as an `Interrupted` thrown from
 * inside an operation; a strategy lets it pass, and the last step stands.
 */

import type { Comparison } from '../circuit/product.ts';
import type { Property } from '../evidence/property.ts';
import type { Environment } from '../machine/environment.ts';
import { Random } from '../support/random.ts';
import { type OptionTable, type OptionValues, resolveOptions } from './options.ts';
import type { LineLog } from './pseudocode.ts';
import type { SearchContext, SearchSteps } from './search.ts';
import type { Steps } from './step.ts';
import { TechniqueLog } from './techniques.ts';
import { LocalWorkers, type Role, type WorkerGroup } from './worker-group.ts';

export interface Context<Table extends OptionTable = OptionTable> extends Environment {
  readonly options: OptionValues<Table>;
  readonly random: Random;
  readonly workers: WorkerGroup;
  /** @deprecated Use `workers`. */
  readonly crew: WorkerGroup;
  /** The registered strategies, for one that starts from another's over-approximation. */
  readonly strategies: readonly Strategy[];
  /** Whether anyone will look at `sets` and `details`; if not, spend nothing on gathering them. */
  readonly watched: boolean;
  readonly lineLog?: LineLog;
  readonly techniques: TechniqueLog;
  warn(message: string): void;
}

export interface CheckContext<Table extends OptionTable = OptionTable> extends Context<Table> {
  /** Only of the kinds that the strategy `decides`; findings number them as they stand here. */
  readonly properties: readonly Property[];
  /** When false, an invariant that is costly to make may be left out of a finding. */
  readonly wantsCertificate: boolean;
}

/** The circuit is a product, and the one property says that no output differs. */
export interface EquivContext<Table extends OptionTable = OptionTable> extends CheckContext<Table> {
  readonly comparison: Comparison;
}

export type Verb = 'reach' | 'check';

/** `exact` and `under` give the exact set if left to finish; `over` bounds it from above; `hybrid` only checks. */
export type Family = 'exact' | 'under' | 'over' | 'hybrid';

export interface Strategy<Table extends OptionTable = OptionTable> {
  readonly id: string;
  readonly title: string;
  /** One sentence on what it does. */
  readonly summary: string;
  /** Its papers, by author and title. */
  readonly source: string;
  readonly family: Family;
  readonly options: Table;
  /** The `lines` of a `Pseudocode`, in our own words. A published set's name in backticks links to its BDD. */
  readonly pseudocode: readonly string[];
  /** The kinds of property that `check` takes; safety alone if absent. */
  readonly decides?: readonly Property['kind'][];
  readonly roles?: readonly Role[];
  /** The first step is where the run begins. Yield it before building anything large. */
  reach?(context: Context<Table>): Steps;
  check?(context: CheckContext<Table>): Steps;
  /** For a method that looks at the two circuits of a product. Without it, `check` decides equivalence from reset. */
  equiv?(context: EquivContext<Table>): Steps;
  /** The search behind both verbs, for a strategy that starts from this one's result. */
  search?(context: SearchContext<Table>): SearchSteps;
}

/** A context on this thread alone, with nobody watching, unless `given` says otherwise. */
export function createContext({ circuit, arena, budget }: Environment, given: Partial<Context> = {}): Context {
  const workers = given.workers ?? new LocalWorkers({ circuit, arena, budget });
  const defaults = { options: {}, random: new Random(0), strategies: [], watched: false, warn: () => {} };
  return { circuit, arena, budget, techniques: new TechniqueLog(), ...defaults, ...given, workers, crew: workers };
}

/** Infers the types of the options from their table. */
export function defineStrategy<Table extends OptionTable>(strategy: Strategy<Table>): Strategy<Table> {
  return strategy;
}

/** The same context with another table's options, for a strategy that runs another inside it. */
export function withOptions<Outer extends Context, Table extends OptionTable>(
  context: Outer,
  table: Table,
  given: Partial<OptionValues<Table>> = {},
): Omit<Outer, 'options'> & { readonly options: OptionValues<Table> } {
  // The inner strategy's advice would name options that the user's strategy does not have.
  return { ...context, techniques: new TechniqueLog(), options: resolveOptions(table, given as OptionValues) };
}
