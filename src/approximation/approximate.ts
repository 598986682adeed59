/** The loop around `mbm`, `fbf` and `tmbm`: lemmas, passes with new blocks, and the steps that a run shows. */
import type { Circuit } from '../circuit/circuit.ts';
import type { Step } from '../framework/step.ts';
import type { Environment } from '../machine/environment.ts';
import type { Clause, StateSet } from '../machine/state-set.ts';
import { Meter } from '../support/budget.ts';
import { range } from '../support/numbers.ts';
import type { Random } from '../support/random.ts';
import { EVERYTHING } from './conjunction.ts';
import { COUNTING, Decomposition } from './decomposition.ts';
import { findLeaders } from './leaders.ts';
import { provedLemmas } from './lemmas.ts';
import { allowanceOf, type ProjectionSettings } from './options.ts';
import type { Traversal } from './pass.ts';
import { blockName } from './plan.ts';
import { PlanText } from './plan-text.ts';
import { blockSizeInPass, blocksForPass, type Wishes } from './planner.ts';
import { type Lines, StepReporter } from './step-reporter.ts';
import { publishTimeline, type Timeline } from './timeline.ts';

export interface Task extends Environment {
  readonly random: Random;
  /** The latches that automatic blocks cover; all if absent. */
  readonly latches?: readonly number[];
  warn?(message: string): void;
}

export interface Method {
  readonly traverse: Traversal;
  readonly settings: ProjectionSettings;
  readonly lines: Lines;
}

/** No further pass begins after so many checks of the budget for each unit of `effort`: a few seconds. */
const CHECKS_PER_EFFORT = 10_000;

/** Each step has a `reached`. Unless that is provisional it is an inductive invariant, as is the result. */
export function* approximate(task: Task, { traverse, settings, lines }: Method): Generator<Step, StateSet> {
  const { wishes, clauses } = readWishes(task.circuit, settings);
  const meter = new Meter(task.budget);
  const leaders = settings['equal-latches'] ? findLeaders(task, task.random) : undefined;
  const parts = new Decomposition(
    { ...task, budget: meter.budget },
    task.latches ?? range(task.circuit.latches.length),
    leaders,
  );
  const reporter = new StepReporter(parts, lines);
  let unproved = adoptLemmas(parts, clauses, parts.setOf(EVERYTHING));
  let known: Timeline | undefined;
  try {
    if (parts.followers + parts.lemmas.length > 0)
      yield reporter.bound('Induction proves some latches equal or constant, or some lemmas.', {
        early: [],
        later: EVERYTHING,
      });
    for (let pass = 0; pass <= settings.refine; pass++) {
      const blocks = blocksForPass(parts, settings, wishes, pass, known?.later);
      if (known && blocks.length === 0) continue;
      parts.add(blocks, settings.horizon, allowanceOf(settings, wishes.blocks !== undefined));
      known = yield* reporter.follow(traverse({ parts, settings, random: task.random, known }));
      yield reporter.endOfPass(known, pass);
      const isFullSize = blockSizeInPass(settings, pass) === settings['block-size'];
      if (isFullSize && meter.checks > settings.effort * CHECKS_PER_EFFORT) break;
    }
    if (known && unproved.length > 0) {
      const before = unproved.length;
      unproved = adoptLemmas(parts, unproved, publishTimeline(parts, known, 0));
      if (unproved.length < before)
        yield reporter.bound('More lemmas are inductive inside the projections.', known, COUNTING.thorough);
    }
    warnOfLosses(task, unproved, wishes.blocks ? parts : undefined);
    return reporter.best;
  } finally {
    parts.close();
  }
}

/** Of what the user asked for and did not get: lemmas, and with `parts`, blocks. */
function warnOfLosses({ circuit, warn }: Task, unproved: readonly Clause[], parts?: Decomposition): void {
  const text = unproved.length > 0 ? new PlanText(circuit) : undefined;
  for (const clause of unproved) warn?.(`the clause "${text?.printClauses([clause])}" was not proved, and is left out`);
  const quitters = parts?.machines.flatMap(({ hasGivenUp }, at) => (hasGivenUp ? blockName(at) : [])) ?? [];
  if (quitters.length > 0) warn?.(`${quitters.join(', ')} gave up as too costly; a higher effort would go on`);
}

/** Throws a `UsageError` for a name that the circuit lacks. */
function readWishes(circuit: Circuit, settings: ProjectionSettings): { wishes: Wishes; clauses: Clause[] } {
  const auxiliary = settings.auxiliary.trim();
  const isWord = auxiliary === 'auto' || auxiliary === 'none';
  const text =
    `${settings.blocks}${settings.clauses}${isWord ? '' : auxiliary}` === '' ? undefined : new PlanText(circuit);
  const blocks = text?.parseBlocks(settings.blocks);
  const named = (!isWord && text?.parseAuxiliary(auxiliary)) || [];
  return {
    wishes: { blocks: blocks?.length ? blocks : undefined, auxiliary: auxiliary === 'auto' ? 'auto' : named },
    clauses: text?.parseClauses(settings.clauses) ?? [],
  };
}

/** Returns the candidates that are still not proved. */
function adoptLemmas(parts: Decomposition, candidates: readonly Clause[], known: StateSet): Clause[] {
  const proved = new Set(provedLemmas(parts.original, candidates, known));
  parts.addLemmas(proved);
  return candidates.filter((clause) => !proved.has(clause));
}
