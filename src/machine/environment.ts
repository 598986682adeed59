import type { Arena } from '../bdd/arena.ts';
import type { Circuit } from '../circuit/circuit.ts';
import { type Budget, Interrupted } from '../support/budget.ts';

/** What any symbolic computation needs: its circuit, memory for its tables, and its limits. */
export interface Environment {
  readonly circuit: Circuit;
  readonly arena: Arena;
  readonly budget: Budget;
}

/** Clauses lie outside the arena, but count against the same limit. */
export function checkMemory({ arena }: Environment, bytes: number): void {
  if (arena.usedBytes + bytes > arena.limitBytes) throw new Interrupted('memory-limit');
}
