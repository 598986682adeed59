import { negate } from '../circuit/circuit.ts';
import { hasInitialState } from '../machine/clauses/cube.ts';
import { unrollingFrom } from '../machine/clauses/set-clauses.ts';
import type { Environment } from '../machine/environment.ts';
import type { Clause, StateSet } from '../machine/state-set.ts';
import { not } from '../sat/literal.ts';

/**
 * The largest set of the candidates that holds at reset and is inductive, given an inductive set. Those that a
 * step can break while all hold are dropped, until none is.
 */
export function provedLemmas(environment: Environment, candidates: readonly Clause[], known: StateSet): Clause[] {
  const holdsAtReset = (clause: Clause): boolean =>
    clause.some((literal) => clause.includes(negate(literal))) ||
    !hasInitialState(environment.circuit, clause.map(negate));
  let standing = candidates.filter(holdsAtReset);
  if (standing.length === 0) return [];
  const step = unrollingFrom(environment, known);
  const { solver } = step;
  step.constrain(0);
  for (let before = Infinity; standing.length < before; ) {
    before = standing.length;
    const round = solver.newLiteral();
    for (const clause of standing) solver.addClause([not(round), ...step.literals(clause, 0)]);
    standing = standing.filter(
      (clause) => solver.solve([round, ...step.literals(clause.map(negate), 1)], { local: true }) === 'unsat',
    );
    solver.addClause([not(round)]);
  }
  return standing;
}
