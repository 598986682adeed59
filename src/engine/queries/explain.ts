/** The approximation debugger. Each query reports its answer as it grows, and at a limit returns what it has. */

import type { Change } from '../../approximation/repairs.ts';
import type { Circuit, Literal } from '../../circuit/circuit.ts';
import { explain } from '../../explain/explain.ts';
import type { Explanation, Question, Repair, Subject } from '../../explain/explanation.ts';
import { type LossReport, reportLosses } from '../../explain/losses/report.ts';
import { betterSplit } from '../../explain/lower/better-split.ts';
import { type LowerMethod, LowerSearch, type SearchMemory } from '../../explain/lower/lower-search.ts';
import { Repairer } from '../../explain/repairer.ts';
import { type Tightening, type Track, tighten } from '../../explain/tighten.ts';
import { boundByLosses, boundByRun, type UpperBound } from '../../explain/upper.ts';
import type { OptionValues } from '../../framework/options.ts';
import { type Context, createContext } from '../../framework/strategy.ts';
import { strategies } from '../../strategies/registry.ts';
import { Interrupted, type StopReason } from '../../support/budget.ts';
import { Random } from '../../support/random.ts';
import type { QueryContext } from './query-context.ts';

interface Limited {
  readonly circuit: Circuit;
  readonly seconds?: number;
  readonly megabytes?: number;
}

export interface Inquiry extends Limited {
  readonly subject: Subject;
}

export interface Seeded extends Limited {
  readonly seed: number;
}

export interface Inquired<Answer> {
  readonly answer?: Answer;
  readonly stopped: 'done' | StopReason;
}

function explainState(query: QueryContext, input: Inquiry & Question): Promise<Inquired<Explanation>> {
  return follow(query, input, (context) => explain(context, input.subject, input));
}

function findLosses(query: QueryContext, input: Inquiry & { effort?: number }): Promise<Inquired<LossReport>> {
  return follow(query, input, (context) => reportLosses(context, input.subject, input.effort));
}

/** The change must be made of repairs or losses that were found for this subject. */
function measureChange(query: QueryContext, input: Inquiry & { change: Change }): Repair {
  const repairer = new Repairer({ ...query, circuit: input.circuit }, input.subject);
  return repairer.measure('clauses', 'Apply the ticked repairs', input.change).repair;
}

function tightenBound(
  query: QueryContext,
  input: Inquiry & { seconds: number; bad?: readonly Literal[]; track?: Track },
): Promise<Inquired<Tightening>> {
  return follow(query, input, (context) => tighten(context, input.subject, input.seconds, input.bad, input.track));
}

function upperByRun(
  query: QueryContext,
  input: Seeded & { strategy: string; options: OptionValues },
): Promise<Inquired<UpperBound>> {
  return follow(query, input, (context) => boundByRun(context, input.strategy, input.options, input.seed));
}

function upperByLosses(
  query: QueryContext,
  input: Seeded & { bounds: readonly UpperBound[]; effort: number },
): Promise<Inquired<UpperBound>> {
  return follow(query, input, (context) => boundByLosses(context, input.bounds, input.effort));
}

/** It goes on until its time is up. Given the memory that it returns, it goes on from there. */
async function lowerBySimulation(
  query: QueryContext,
  input: Seeded & { seconds: number; method: LowerMethod; memory?: SearchMemory },
): Promise<Inquired<bigint> & { memory?: SearchMemory }> {
  let search: LowerSearch | undefined;
  const inquired = await follow(query, input, (context) => {
    search = new LowerSearch(context, input.memory);
    return search.bounds(input.method);
  });
  return { ...inquired, memory: search?.memory ?? input.memory };
}

function suggestSplit(query: QueryContext, { circuit, count }: { circuit: Circuit; count: number }): number[] {
  return betterSplit({ ...query, circuit }, count);
}

async function follow<Answer>(
  { arena, budget, report }: QueryContext,
  input: Inquiry | Seeded,
  answers: (context: Context) => AsyncGenerator<Answer> | Generator<Answer>,
): Promise<Inquired<Answer>> {
  const { circuit, seconds = Infinity, megabytes } = input;
  if (megabytes) arena.limitBytes = megabytes * 2 ** 20;
  const environment = { circuit, arena, budget: budget.within(seconds) };
  const random = new Random('seed' in input ? input.seed : input.subject.seed);
  let answer: Answer | undefined;
  try {
    for await (answer of answers(createContext(environment, { random, strategies }))) report(answer);
    return { answer, stopped: 'done' };
  } catch (error) {
    if (error instanceof Interrupted) return { answer, stopped: error.reason };
    throw error;
  }
}

export const explainQueries = {
  explainState,
  findLosses,
  measureChange,
  tightenBound,
  upperByRun,
  upperByLosses,
  lowerBySimulation,
  suggestSplit,
};
