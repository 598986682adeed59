/** An over-approximation proves a safety property if it has no bad state. */
import type { Finding, Invariant } from '../evidence/finding.ts';
import { unrollingFrom } from '../machine/clauses/set-clauses.ts';
import type { Environment } from '../machine/environment.ts';
import type { StateSet } from '../machine/state-set.ts';
import type { Goal } from './goals.ts';

/** Whether a bad state lies in a set can be as hard as the whole property; past this, it counts as if one did. */
const CONFLICTS = 50_000;

/** The goals that are bad in no frame that meets the constraints and all that is known. */
export function excludedBy(
  environment: Environment,
  known: Invariant,
  goals: readonly Goal[],
  conflicts = CONFLICTS,
): Goal[] {
  const frame = unrollingFrom(environment, known.states);
  frame.constrain(0);
  for (const clause of known.netClauses ?? []) frame.solver.addClause(frame.literals(clause, 0));
  return goals.filter(({ bad }) => frame.solver.solve([frame.literal(bad, 0)], { conflicts }) === 'unsat');
}

/** A proof for each goal that an inductive set excludes. */
export function provedBy(environment: Environment, states: StateSet, goals: readonly Goal[]): Finding[] {
  const invariant = { states };
  return excludedBy(environment, invariant, goals).map(({ property }) => ({ property, verdict: 'holds', invariant }));
}
