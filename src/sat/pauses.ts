import type { SatLiteral } from './literal.ts';
import type { Answer, Solver } from './solver.ts';

const CONFLICTS_BETWEEN_PAUSES = 400;

/** A query that yields now and then, so that other work can have the thread. */
export function* solveWithPauses(
  solver: Solver,
  assumptions: readonly SatLiteral[],
  conflicts = Infinity,
): Generator<undefined, Answer> {
  for (const last = solver.conflicts + conflicts; ; yield) {
    const answer = solver.solve(assumptions, { conflicts: CONFLICTS_BETWEEN_PAUSES });
    if (answer !== 'unknown' || solver.conflicts >= last) return answer;
  }
}
