import { negate } from '../circuit/circuit.ts';
import { Unrolling } from '../machine/clauses/unrolling.ts';
import type { Environment } from '../machine/environment.ts';
import type { Clause } from '../machine/state-set.ts';
import { not } from '../sat/literal.ts';
import { Solver } from '../sat/solver.ts';

/**
 * The goals, with just those clauses of an inductive invariant that their induction leans on, and so on for
 * those. The invariant must imply the goals. The result is inductive, and short enough to read.
 */
export function supportedLemmas(
  { circuit, budget }: Environment,
  goals: readonly Clause[],
  invariant: readonly Clause[],
): Clause[] {
  const solver = new Solver(budget);
  const step = new Unrolling(circuit, solver, 'anywhere');
  step.constrain(0);
  const needed = [...goals];
  const require = (clause: Clause, unless: number[] = []): void =>
    void solver.addClause([...unless, ...step.literals(clause, 0)]);
  for (const goal of goals) require(goal);
  const spare = new Map(invariant.map((clause) => [solver.newLiteral(), clause]));
  for (const [guard, clause] of spare) require(clause, [not(guard)]);

  for (const clause of needed) {
    const breach = clause.map((literal) => step.literal(negate(literal), 1));
    if (solver.solve(breach, { local: true }) === 'unsat') continue;
    if (solver.solve([...breach, ...spare.keys()]) !== 'unsat') throw new Error('an invariant is not inductive');
    for (const guard of [...solver.core]) {
      const support = spare.get(guard);
      if (!support) continue;
      needed.push(support);
      spare.delete(guard);
      solver.addClause([guard]);
    }
  }
  return needed;
}
