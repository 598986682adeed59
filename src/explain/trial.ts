/** Trying a candidate repair: the very run that `reach` would make with its options added. */

import { excludedBy } from '../checking/goals.ts';
import type { Literal, State } from '../circuit/circuit.ts';
import { resolveOptions } from '../framework/options.ts';
import type { Reached } from '../framework/step.ts';
import type { Context } from '../framework/strategy.ts';
import { countStates } from '../machine/set-measures.ts';
import { allStates, contains, nodesOf } from '../machine/state-set.ts';
import { findStrategy } from '../strategies/registry.ts';
import { type Budget, Interrupted, Meter, rationed } from '../support/budget.ts';
import { log2 } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { isUsageError } from '../support/usage-error.ts';
import type { Candidate, Explanation, Question, Repair, Subject } from './explanation.ts';
import { type Publication, subjectFrom } from './subject.ts';

export interface Trial {
  readonly repair: Repair;
  readonly repaired: Subject;
}

/** In checks of the budget: at effort 1, the candidates after the first share twice its work, within these bounds. */
const SHARED_WORK = { least: 400, most: 4000 };

/** Tries candidates, the likeliest first, and after each yields those that excluded the state. */
export async function* tryInTurn(
  context: Context,
  subject: Subject,
  { bad, effort = 1 }: Question,
  state: State,
  candidates: readonly Candidate[],
): AsyncGenerator<Pick<Explanation, 'repairs' | 'untried'>> {
  const meter = new Meter(context.budget);
  const repairs: Repair[] = [];
  let limit = 4 * effort * SHARED_WORK.most;
  let typical = 0;
  for (const [index, candidate] of candidates.entries()) {
    const began = meter.checks;
    if (began + typical / 2 > limit) return;
    // Proved clauses are sure to work, and cost about what the run did.
    const budget = candidate.kind === 'clauses' ? meter.budget : rationed(meter.budget, limit - began);
    const trial = await tryCandidate(context, budget, subject, candidate, bad);
    if (trial && !contains(context.circuit, trial.repaired.set, state)) {
      if (repairs.push(trial.repair) === 1) {
        typical = meter.checks - began;
        limit = meter.checks + effort * Math.min(SHARED_WORK.most, Math.max(SHARED_WORK.least, 2 * typical));
      }
    }
    yield { repairs: repairs.toSorted(bestFirst), untried: candidates.length - index - (trial ? 1 : 0) };
  }
}

/** Undefined if the candidate outruns `budget`, which is a part of the context's, or the memory. */
export async function tryCandidate(
  context: Context,
  budget: Budget,
  subject: Subject,
  candidate: Candidate,
  bad?: readonly Literal[],
): Promise<Trial | undefined> {
  try {
    const repaired = await rerun({ ...context, budget }, subject, candidate);
    const nodes = nodesOf(repaired.set);
    const goals = bad?.map((literal, property) => ({ property, bad: literal }));
    const repair: Repair = {
      ...candidate,
      size: repaired.size,
      nodes,
      nodesAdded: nodes - nodesOf(subject.set),
      bitsGained: log2(subject.size.states) - log2(repaired.size.states),
      proves: goals && excludedBy(context, { states: repaired.set }, goals).length === goals.length,
    };
    return { repair, repaired };
  } catch (error) {
    // A candidate may ask for more than an option allows.
    if ((error instanceof Interrupted || isUsageError(error)) && !context.budget.spent) return undefined;
    throw error;
  }
}

async function rerun(
  context: Context,
  { strategy: id, options: given, seed }: Subject,
  candidate: Candidate,
): Promise<Subject> {
  const strategy = findStrategy(id, 'reach');
  const options = resolveOptions(strategy.options, { ...given, ...candidate.set });
  const steps = strategy.reach?.({ ...context, options, random: new Random(seed), watched: false });
  const publications: Publication[] = [];
  let answer: Reached = { set: allStates(), bound: 'over' };
  for (let next = await steps?.next(); next; next = next.done ? undefined : await steps?.next()) {
    if (next.value.reached && !next.value.reached.provisional) answer = next.value.reached;
    if (!next.done)
      publications.push({
        step: publications.length,
        sets: next.value.sets?.() ?? [],
        details: next.value.details?.(),
      });
  }
  return subjectFrom(
    { strategy: id, options, seed },
    { ...answer, size: countStates(context, answer.set) },
    publications,
  );
}

/** A proof comes first; then the bits gained, discounted by the factor by which the nodes grew. */
export function bestFirst(one: Repair, other: Repair): number {
  const merit = ({ bitsGained, nodes, nodesAdded }: Repair): number =>
    bitsGained / Math.max(1, (1 + nodes) / (1 + nodes - nodesAdded));
  return (
    Number(other.proves ?? false) - Number(one.proves ?? false) || merit(other) - merit(one) || one.nodes - other.nodes
  );
}
