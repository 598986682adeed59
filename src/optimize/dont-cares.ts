/** The care set of an optimisation: what a strategy finds, as long as it contains every reachable state. */
import type { Circuit } from '../circuit/circuit.ts';
import { withoutAssumptions } from '../circuit/observed.ts';
import { type OptionValues, resolveOptions } from '../framework/options.ts';
import type { Reached } from '../framework/step.ts';
import { type Context, createContext, type Strategy } from '../framework/strategy.ts';
import type { CareSet } from '../machine/reduce/resynthesis/care.ts';
import { allStates, nodesOf } from '../machine/state-set.ts';
import { bfs } from '../strategies/bfs.ts';
import { findStrategy, strategies } from '../strategies/registry.ts';
import { type Budget, Interrupted, rationed, type StopReason } from '../support/budget.ts';
import { UsageError } from '../support/usage-error.ts';

export interface FoundCareSet extends CareSet {
  readonly strategy: string;
  readonly bound: 'exact' | 'over';
}

/** A strategy was stopped with only some of the reachable states, whose complement holds no don't cares. */
export class UnderApproximation extends Interrupted {}

/** In checks of the budget. */
const MOST_CHOSEN_WORK = 1000;
/** A larger set makes every SAT query slow. */
const MOST_CHOSEN_NODES = 10_000;

/** Throws a `UsageError` unless the strategy is meant to find all the reachable states and has these options. */
export function careStrategy(id: string, options?: OptionValues): Strategy {
  const strategy = findStrategy(id, 'reach');
  if (strategy.family === 'under') {
    throw new UsageError(
      `${id} under-approximates the reachable states, and a state that it has not found may still occur; ` +
        "don't cares need an exact strategy such as bfs or an over-approximation such as fbf",
    );
  }
  resolveOptions(strategy.options, options);
  return strategy;
}

/**
 * When the user names no strategy: the exact set if it is quick to find, and else none. Logic that relies on an
 * approximation of a large circuit is right, but other tools, which lack the history, often cannot prove it.
 */
export async function chooseCareSet(context: Context, circuit: Circuit): Promise<FoundCareSet | undefined> {
  try {
    const found = await findCareSet(context, circuit, bfs, {}, rationed(context.budget, MOST_CHOSEN_WORK));
    return nodesOf(found.states) <= MOST_CHOSEN_NODES ? found : undefined;
  } catch (error) {
    if (!(error instanceof UnderApproximation)) throw error;
    context.budget.check();
    return undefined;
  }
}

/** Constraints are not assumed, so the result of the optimisation is right under inputs that break them too. */
export async function findCareSet(
  { arena, random, warn }: Context,
  original: Circuit,
  strategy: Strategy,
  options: OptionValues,
  budget: Budget,
  mostSteps: number = Infinity,
): Promise<FoundCareSet & { stopped?: StopReason }> {
  const circuit = withoutAssumptions(original);
  const given = { options: resolveOptions(strategy.options, options), random, warn, strategies };
  let reached: Reached = { set: allStates(), bound: strategy.family === 'over' ? 'over' : 'under' };
  let stopped: StopReason | undefined;
  arena.reset();
  try {
    const steps = strategy.reach?.(createContext({ circuit, arena, budget }, given));
    for (let taken = 0, next = await steps?.next(); next; next = next.done ? undefined : await steps?.next()) {
      if (next.value.reached && !next.value.reached.provisional) reached = next.value.reached;
      if (next.done) break;
      if (taken++ >= mostSteps) throw new Interrupted('step-limit');
      budget.check();
    }
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    stopped = error.reason;
  }
  if (reached.bound === 'under') throw new UnderApproximation(stopped ?? 'step-limit');
  return { circuit, states: reached.set, strategy: strategy.id, bound: reached.bound, stopped };
}
