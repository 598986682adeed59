import type { Arena } from '../bdd/arena.ts';
import type { Circuit } from '../circuit/circuit.ts';
import type { Budget } from '../support/budget.ts';

/** What any symbolic computation needs: its circuit, memory for its tables, and its limits. */
export interface Environment {
  readonly circuit: Circuit;
  readonly arena: Arena;
  readonly budget: Budget;
}
