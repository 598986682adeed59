/** The approximation debugger. Each query reports its answer as it grows, and at a limit returns what it has. */

import type { Circuit, Literal } from '../../circuit/circuit.ts';
import { explain } from '../../explain/explain.ts';
import type { Explanation, Question, Subject } from '../../explain/explanation.ts';
import { type Tightening, tighten } from '../../explain/tighten.ts';
import type { Context } from '../../framework/strategy.ts';
import { createContext } from '../../framework/strategy.ts';
import { Interrupted, type StopReason } from '../../support/budget.ts';
import { Random } from '../../support/random.ts';
import type { QueryContext } from './query-context.ts';

export interface Inquiry {
  readonly circuit: Circuit;
  readonly subject: Subject;
  readonly seconds?: number;
  readonly megabytes?: number;
}

export interface Inquired<Answer> {
  readonly answer?: Answer;
  readonly stopped: 'done' | StopReason;
}

function explainState(context: QueryContext, input: Inquiry & Question): Promise<Inquired<Explanation>> {
  return follow(context, input, (context) => explain(context, input.subject, input));
}

function tightenBound(
  context: QueryContext,
  input: Inquiry & { seconds: number; bad?: readonly Literal[] },
): Promise<Inquired<Tightening>> {
  return follow(context, input, (context) => tighten(context, input.subject, input.seconds, input.bad));
}

async function follow<Answer>(
  { arena, budget, report }: QueryContext,
  inquiry: Inquiry,
  answers: (context: Context) => AsyncGenerator<Answer>,
): Promise<Inquired<Answer>> {
  const { circuit, subject, seconds = Infinity, megabytes } = inquiry;
  if (megabytes) arena.limitBytes = megabytes * 2 ** 20;
  const environment = { circuit, arena, budget: budget.within(seconds) };
  const context = createContext(environment, { random: new Random(subject.seed) });
  let answer: Answer | undefined;
  try {
    for await (answer of answers(context)) report(answer);
    return { answer, stopped: 'done' };
  } catch (error) {
    if (error instanceof Interrupted) return { answer, stopped: error.reason };
    throw error;
  }
}

export const explainQueries = { explainState, tightenBound };
