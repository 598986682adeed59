/** Safety properties as checkers see them: a bad literal, and the property's number. */

import type { Literal } from '../circuit/circuit.ts';
import type { Finding, Invariant } from '../evidence/finding.ts';
import type { Property } from '../evidence/property.ts';
import type { PausingSteps, Steps } from '../framework/step.ts';
import { unrollingFrom } from '../machine/clauses/set-clauses.ts';
import type { Environment } from '../machine/environment.ts';

export interface Goal {
  /** An index into the run's properties. */
  readonly property: number;
  readonly bad: Literal;
}

/** The verdict on a property, if some checker has decided it meanwhile. */
export type Settled = (property: number) => 'holds' | 'fails' | undefined;

/** A proof's invariant is inductive only together with the properties `lemmas` and their invariants. */
export type RelativeFinding = Finding & { readonly lemmas?: readonly number[] };

export function goalsOf(properties: readonly Property[]): Goal[] {
  return properties.flatMap((one, property) => (one.kind === 'safety' ? [{ property, bad: one.bad }] : []));
}

export function cleared(goals: readonly Goal[], depthCleared: number): Finding[] {
  return depthCleared < 0 ? [] : goals.map(({ property }) => ({ property, verdict: 'unknown', depthCleared }));
}

/** Whether a bad state lies in a set can be as hard as the whole property; past this, it counts as if one did. */
const CONFLICTS = 50_000;

/** The goals that are bad in no state of an invariant. */
export function excludedBy(environment: Environment, known: Invariant, goals: readonly Goal[]): Goal[] {
  const frame = unrollingFrom(environment, known.states);
  frame.constrain(0);
  for (const clause of known.netClauses ?? []) frame.solver.addClause(frame.literals(clause, 0));
  return goals.filter(({ bad }) => frame.solver.solve([frame.literal(bad, 0)], { conflicts: CONFLICTS }) === 'unsat');
}

export async function* withoutPauses(steps: PausingSteps): Steps {
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return next.value;
    if (next.value) yield next.value;
  }
}
