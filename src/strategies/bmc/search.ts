/**
 * Bounded model checking (Biere, Cimatti, Clarke and Zhu, "Symbolic Model Checking without BDDs"):
 * one unrolling from reset, asked for a bad state at depth 0, 1, 2 and so on, so that the first trace
 * is a shortest one. A depth that is cleared stays as a clause for the deeper ones.
 */

import { cleared, type Goal, type Settled } from '../../checking/goals.ts';
import type { Finding } from '../../evidence/finding.ts';
import type { PausingSteps, Step } from '../../framework/step.ts';
import { Unrolling } from '../../machine/clauses/unrolling.ts';
import { checkMemory, type Environment } from '../../machine/environment.ts';
import { not, type SatLiteral } from '../../sat/literal.ts';
import { solveWithPauses } from '../../sat/pauses.ts';
import { Solver } from '../../sat/solver.ts';
import { counted } from '../../support/format-count.ts';

export class BoundedSearch {
  readonly unrolling: Unrolling;
  /** The goals that have no trace yet. */
  open: readonly Goal[];

  constructor(
    private readonly environment: Environment,
    goals: readonly Goal[],
  ) {
    this.unrolling = new Unrolling(environment.circuit, new Solver(environment.budget), 'initial');
    this.open = goals;
  }

  /** Takes the depths in order. `guidance` must be true on every counterexample of that length. */
  *examine(depth: number, guidance: readonly SatLiteral[] = []): PausingSteps<Step> {
    const { unrolling } = this;
    const { solver } = unrolling;
    const before = solver.conflicts;
    const distance = `${counted(depth, 'transition')} from reset`;
    const clear: Step = { says: `No new bad state lies ${distance}.` };
    let step = clear;
    unrolling.constrain(depth);
    for (const goal of this.open) {
      // A trace is told at once, as the next property may be a hard one.
      if (step !== clear) yield step;
      step = clear;
      const bad = unrolling.literal(goal.bad, depth);
      if ((yield* solveWithPauses(solver, [bad, ...guidance])) === 'sat') {
        this.open = this.open.filter((other) => other !== goal);
        const finding: Finding = { property: goal.property, verdict: 'fails', trace: unrolling.path(depth) };
        step = { says: `A bad state lies ${distance}.`, mark: 'fails', findings: [finding] };
      } else solver.addClause([not(bad)]);
    }
    checkMemory(this.environment, unrolling.bytes);
    return {
      ...step,
      findings: [...(step.findings ?? []), ...cleared(this.open, depth)],
      metrics: { conflicts: solver.conflicts - before, 'SAT variables': solver.variableCount },
    };
  }
}

/** With no guidance. */
export function* searchByBmc(
  environment: Environment,
  goals: readonly Goal[],
  deepest: number,
  verdictOf: Settled = () => undefined,
): PausingSteps {
  const search = new BoundedSearch(environment, goals);
  for (let depth = 0; depth <= deepest && search.open.length > 0; depth++) {
    search.open = search.open.filter(({ property }) => !verdictOf(property));
    yield yield* search.examine(depth);
  }
  return { says: 'The unrolling has ended.' };
}
