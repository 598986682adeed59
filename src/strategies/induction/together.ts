/**
 * k-induction on many properties at once (Sheeran, Singh and Stålmarck, "Checking Safety Properties Using Induction and
 * a SAT-Solver"). Assertions that a designer wrote to support each other are seldom inductive one by one. So all are
 * assumed for k frames, and those that can fail in the next are dropped until the rest cannot (Flanagan and Leino,
 * "Houdini, an Annotation Assistant for ESC/Java"). The rest hold, if none of them fails within k frames of reset.
 */

import type { Goal, RelativeFinding, Settled } from '../../checking/goals.ts';
import type { PausingSteps } from '../../framework/step.ts';
import { Unrolling } from '../../machine/clauses/unrolling.ts';
import { checkMemory, type Environment } from '../../machine/environment.ts';
import { allStates } from '../../machine/state-set.ts';
import { not, type SatLiteral } from '../../sat/literal.ts';
import { solveWithPauses } from '../../sat/pauses.ts';
import { Solver } from '../../sat/solver.ts';
import { counted } from '../../support/format-count.ts';

const LONGEST_PATH = 128;
/** For one query. It doubles whenever a single property needs more. */
const FIRST_CONFLICTS = 5000;

/** Looks for the goals' counterexamples of up to so many transitions. */
export type BaseCase = (goals: readonly Goal[], deepest: number) => PausingSteps;

export function* searchByInduction(
  environment: Environment,
  goals: readonly Goal[],
  baseCase: BaseCase,
  verdictOf: Settled,
): PausingSteps {
  const step = new InductiveStep(environment, goals);
  while (step.open.size > 0 && step.length < LONGEST_PATH) {
    step.extend();
    for (let isSettled = false; !isSettled; ) {
      for (const goal of step.open.keys()) step.settle(goal, verdictOf(goal.property));
      const inductive = yield* step.largestInductiveSubset();
      const before = step.open.size;
      for (const found of baseCase(inductive, step.length - 1)) {
        for (const goal of inductive)
          if (found?.findings?.some((one) => one.property === goal.property && one.verdict === 'fails'))
            step.settle(goal, 'fails');
        yield found;
      }
      isSettled = step.open.size === before;
      if (!isSettled || inductive.length === 0) continue;
      for (const goal of inductive) step.settle(goal, 'holds');
      const lemmas = step.lemmas.map(({ property }) => property);
      const invariant = step.length === 1 ? { states: allStates() } : undefined;
      yield {
        says: `Induction over ${counted(step.length, 'transition')} proves ${counted(inductive.length, 'property', 'properties')} at once.`,
        mark: 'holds',
        findings: inductive.map(({ property }): RelativeFinding => ({ property, verdict: 'holds', invariant, lemmas })),
      };
    }
    checkMemory(environment, step.unrolling.bytes);
    yield;
  }
  return { says: 'Induction has ended.' };
}

/** Paths from any state at all, on which the proved properties hold throughout. */
class InductiveStep {
  readonly unrolling: Unrolling;
  /** For each undecided goal, a literal that says it is not bad before the last frame. */
  readonly open: Map<Goal, SatLiteral>;
  readonly lemmas: Goal[] = [];
  /** In transitions. */
  length = 0;
  private conflicts = FIRST_CONFLICTS;

  constructor({ circuit, budget }: Environment, goals: readonly Goal[]) {
    this.unrolling = new Unrolling(circuit, new Solver(budget), 'anywhere');
    this.open = new Map(goals.map((goal) => [goal, this.unrolling.solver.newLiteral()]));
    this.unrolling.constrain(0);
  }

  extend(): void {
    const { solver } = this.unrolling;
    for (const [goal, assumed] of this.open) solver.addClause([not(assumed), not(this.badAtEnd(goal))]);
    this.unrolling.constrain(++this.length);
    for (const lemma of this.lemmas) solver.addClause([not(this.badAtEnd(lemma))]);
  }

  settle(goal: Goal, verdict: ReturnType<Settled>): void {
    const assumed = this.open.get(goal);
    if (!verdict || assumed === undefined) return;
    this.open.delete(goal);
    this.unrolling.solver.addClause([verdict === 'holds' ? assumed : not(assumed)]);
    if (verdict === 'fails') return;
    this.unrolling.solver.addClause([not(this.badAtEnd(goal))]);
    this.lemmas.push(goal);
  }

  /** A goal whose own query is too hard is left out too, so that it does not hold up the others. */
  *largestInductiveSubset(): Generator<undefined, Goal[]> {
    const { gates, solver } = this.unrolling;
    const candidates = new Map(this.open);
    let unchecked = [[...candidates.keys()]];
    for (let group = unchecked.pop(); group?.length; group = unchecked.pop()) {
      const anyBad = gates.or(group.map((goal) => this.badAtEnd(goal)));
      const answer = yield* solveWithPauses(solver, [...candidates.values(), anyBad], this.conflicts);
      if (answer === 'unknown' && group.length > 1) {
        unchecked.push(group.slice(0, group.length >> 1), group.slice(group.length >> 1));
      } else if (answer !== 'unsat') {
        const dropped = answer === 'sat' ? group.filter((goal) => solver.value(this.badAtEnd(goal))) : group;
        for (const goal of dropped) candidates.delete(goal);
        if (answer === 'unknown') this.conflicts *= 2;
        unchecked = [[...candidates.keys()]];
      }
      yield;
    }
    return [...candidates.keys()];
  }

  private badAtEnd({ bad }: Goal): SatLiteral {
    return this.unrolling.literal(bad, this.length);
  }
}
