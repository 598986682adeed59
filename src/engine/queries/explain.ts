/** The approximation debugger. Each query reports its answer as it grows, and at a limit returns what it has. */
import type { Circuit, Literal } from '../../circuit/circuit.ts';
import { explain } from '../../explain/explain.ts';
import type { Explanation, Question, Subject } from '../../explain/explanation.ts';
import { type Tightening, tighten } from '../../explain/tighten.ts';
import { localCrew } from '../../strategies/crew.ts';
import type { Context } from '../../strategies/strategy.ts';
import { Interrupted, type StopReason } from '../../support/budget.ts';
import { Random } from '../../support/random.ts';
import type { Desk } from './desk.ts';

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

function explainState(desk: Desk, input: Inquiry & Question): Promise<Inquired<Explanation>> {
  return follow(desk, input, (context) => explain(context, input.subject, input));
}

function tightenBound(
  desk: Desk,
  input: Inquiry & { seconds: number; bad?: readonly Literal[] },
): Promise<Inquired<Tightening>> {
  return follow(desk, input, (context) => tighten(context, input.subject, input.seconds, input.bad));
}

async function follow<Answer>(
  desk: Desk,
  inquiry: Inquiry,
  answers: (context: Context) => AsyncGenerator<Answer>,
): Promise<Inquired<Answer>> {
  const { circuit, subject, seconds = Infinity, megabytes } = inquiry;
  if (megabytes) desk.arena.limitBytes = megabytes * 2 ** 20;
  const workplace = { circuit, arena: desk.arena, budget: desk.budget.within(seconds) };
  const context: Context = {
    ...workplace,
    options: {},
    random: new Random(subject.seed),
    crew: localCrew(workplace),
    watched: false,
    warn: () => {},
  };
  let answer: Answer | undefined;
  try {
    for await (answer of answers(context)) desk.report(answer);
    return { answer, stopped: 'done' };
  } catch (error) {
    if (error instanceof Interrupted) return { answer, stopped: error.reason };
    throw error;
  }
}

export const explainQueries = { explainState, tightenBound };
