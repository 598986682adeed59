/** An over-approximation as the care set of an exact method: its options, its computation, and its BDDs in that method's table. */

import { type Bdd, TRUE } from '../bdd/edge.ts';
import type { Invariant } from '../evidence/finding.ts';
import type { OptionValues } from '../framework/options.ts';
import { type SearchContext, withCleanUp } from '../framework/search.ts';
import type { Steps } from '../framework/step.ts';
import { withOptions } from '../framework/strategy.ts';
import type { Machine } from '../machine/machine.ts';
import type { ReducedMachine } from '../machine/reduce/reduced-machine.ts';
import { conjunctsOf } from '../machine/set-tables.ts';
import { allStates, type SetPart, type StateSet } from '../machine/state-set.ts';
import { Interrupted, rationed } from '../support/budget.ts';
import { projectionOptions as all } from './options.ts';

export const PROJECTION_METHODS = ['mbm', 'fbf', 'tmbm'] as const;

/**
 * Runs an over-approximating strategy on the caller's latches, and frees its tables. Its steps offer no evidence.
 * After so many `checks` of the budget, its last bound stands.
 */
export async function* overApproximation(
  context: SearchContext,
  id: string,
  given: OptionValues = {},
  checks = Infinity,
): Steps<Invariant> {
  const strategy = context.strategies.find((one) => one.id === id);
  if (!strategy?.search) throw new Error(`the context has no over-approximation "${id}"`);
  let known: Invariant = { states: allStates() };
  const inner = withOptions({ ...context, budget: rationed(context.budget, checks) }, strategy.options, given);
  try {
    for await (const { says, sets, details, invariant } of withCleanUp(inner, strategy.search)) {
      known = invariant ?? known;
      yield { says, sets, details };
    }
  } catch (error) {
    if (!(error instanceof Interrupted) || !inner.budget.spent || context.budget.spent) throw error;
  }
  return known;
}

/** Those of the projections' options that a method which builds on them passes on. */
export const haloOptions = {
  blocks: all.blocks,
  'block-size': all['block-size'],
  overlap: all.overlap,
  strengthen: {
    ...all.strengthen,
    values: ['none', 'gen', 'gen-r'] as const,
    help: 'SAT clause generalisation of the approximation.',
  },
  cubes: { ...all.cubes, trials: [8] },
  // A care set need not be tight, and should cost little beside the exact search.
  effort: { ...all.effort, default: 0.3, trials: [0.0001] },
};

export function haloSettings(options: OptionValues<typeof haloOptions>): OptionValues {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in haloOptions));
}

/**
 * BDDs whose conjunction contains a set, and equals it unless it is a union. A union of conjunctions is
 * joined part by part. Rooted in the caller's scope.
 */
export function conjunctsAround(machine: ReducedMachine, set: StateSet): Bdd[] {
  return partByPart(machine, set)
    .map((f) => machine.reduce(f))
    .filter((f) => f !== TRUE);
}

function partByPart({ bdd, circuit }: Machine, set: StateSet): Bdd[] {
  if (set.kind !== 'union') return conjunctsOf(bdd, circuit, set);
  const [first = [], ...others] = set.parts.map((part): readonly SetPart[] =>
    part.set.kind === 'conjunction' ? part.set.parts : [],
  );
  return first.flatMap(({ name, set: own }) => {
    const namesakes = others.flatMap((parts) => parts.filter((part) => part.name === name).map((part) => part.set));
    if (namesakes.length < others.length) return [];
    if (own.kind === 'bdd')
      return [bdd.build(() => bdd.orAll([own, ...namesakes].map((one) => bdd.andAll(conjunctsOf(bdd, circuit, one)))))];
    if (own.kind !== 'clauses') return [];
    const lists = namesakes.map((one) => new Set(one.kind === 'clauses' ? one.clauses : []));
    const clauses = own.clauses.filter((clause) => lists.every((list) => list.has(clause)));
    return conjunctsOf(bdd, circuit, { kind: 'clauses', clauses });
  });
}
