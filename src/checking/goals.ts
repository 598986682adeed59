/** What the SAT checkers share: the bad literals that they work on, and how their pauses and memory are handled. */
import type { Literal } from '../circuit/circuit.ts';
import type { Finding } from '../evidence/finding.ts';
import type { Property } from '../evidence/property.ts';
import type { PausingSteps, Steps } from '../framework/step.ts';
import type { Environment } from '../machine/environment.ts';
import { Interrupted } from '../support/budget.ts';

export interface Goal {
  /** An index into the run's properties. */
  readonly property: number;
  readonly bad: Literal;
}

/** Whether some other checker has decided a property meanwhile. */
export type Settled = (property: number) => boolean;

export function goalsOf(properties: readonly Property[]): Goal[] {
  return properties.flatMap((one, property) => (one.kind === 'safety' ? [{ property, bad: one.bad }] : []));
}

export function cleared(goals: readonly Goal[], depthCleared: number): Finding[] {
  return depthCleared < 0 ? [] : goals.map(({ property }) => ({ property, verdict: 'unknown', depthCleared }));
}

/** Clauses lie outside the arena, but count against the same limit. */
export function checkMemory({ arena }: Environment, bytes: number): void {
  if (arena.usedBytes + bytes > arena.limitBytes) throw new Interrupted('memory-limit');
}

export async function* withoutPauses(effort: PausingSteps): Steps {
  for (let next = effort.next(); ; next = effort.next()) {
    if (next.done) return next.value;
    if (next.value) yield next.value;
  }
}
