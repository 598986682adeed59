import type { Arena } from '../../bdd/arena.ts';
import type { Budget } from '../../support/budget.ts';

/**
 * What a query has to work with. A query is a function `(context, input) => output` on plain data that runs in a
 * worker, one at a time. The arena is emptied before each, so its tables need no disposing. An input's
 * `circuit` field is sent to a worker only when it changes.
 */
export interface QueryContext {
  readonly arena: Arena;
  /** Ends when the caller no longer wants the answer. */
  readonly budget: Budget;
  /** Sends plain data to the caller's `onProgress`. */
  report(progress: unknown): void;
}
