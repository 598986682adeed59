import { type Evaluation, type Expression, evaluateExpression } from '../expressions/evaluate.ts';
import type { Limits } from '../protocol.ts';
import type { QueryContext } from './query-context.ts';

function evaluate(
  { arena, budget }: QueryContext,
  { limits = {}, ...expression }: Expression & { limits?: Limits },
): Evaluation {
  if (limits.megabytes !== undefined) arena.limitBytes = limits.megabytes * 2 ** 20;
  return evaluateExpression({ arena, budget: budget.within(limits.seconds ?? Infinity) }, expression);
}

export const expressionQueries = { evaluate };
