import type { Circuit } from '../../circuit/circuit.ts';
import { type Evaluation, type Expression, evaluateExpression } from '../expressions/evaluate.ts';
import { type Grade, gradeExercise, type Submission } from '../expressions/exercises.ts';
import type { Limits } from '../protocol.ts';
import type { QueryContext } from './query-context.ts';

const GRADING_SECONDS = 20;

function evaluate(
  { arena, budget }: QueryContext,
  { limits = {}, ...expression }: Expression & { limits?: Limits },
): Evaluation {
  if (limits.megabytes !== undefined) arena.limitBytes = limits.megabytes * 2 ** 20;
  return evaluateExpression({ arena, budget: budget.within(limits.seconds ?? Infinity) }, expression);
}

function grade(
  { arena, budget }: QueryContext,
  { circuit, submission }: { circuit: Circuit; submission: Submission },
): Grade {
  return gradeExercise({ circuit, arena, budget: budget.within(GRADING_SECONDS) }, submission);
}

export const expressionQueries = { evaluate, gradeExercise: grade };
