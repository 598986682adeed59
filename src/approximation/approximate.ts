/** What stands around `mbm`, `fbf` and `tmbm`: lemmas, passes with new blocks, and the steps that a run shows. */

import type { Circuit } from '../circuit/circuit.ts';
import type { OptionTable } from '../framework/options.ts';
import type { Mark, Pseudocode } from '../framework/pseudocode.ts';
import type { Search, SearchContext } from '../framework/search.ts';
import type { Step } from '../framework/step.ts';
import type { Context } from '../framework/strategy.ts';
import { COUNTING } from '../machine/factoring/factoring.ts';
import { findLeaders } from '../machine/reduce/correspondence.ts';
import { allStates, type Clause, type StateSet } from '../machine/state-set.ts';
import { Meter } from '../support/budget.ts';
import { EVERYTHING } from './conjunction.ts';
import { Decomposition } from './decomposition.ts';
import { provedLemmas } from './lemmas.ts';
import { allowanceOf, type ProjectionSettings } from './options.ts';
import type { Pass, PassSteps } from './pass.ts';
import { type Block, blockName, type Plan, planDetail } from './plan.ts';
import { PlanText, splitAtRepairs } from './plan-text.ts';
import { auxiliaryPasses, blockSizeInPass, blocksForPass, type UserPlan } from './planner.ts';
import { repairSteps, warnOfUnproved } from './repairs.ts';
import { StepReporter } from './step-reporter.ts';
import { publishTimeline, type Timeline } from './timeline.ts';

/** No further pass begins after so many checks of the budget for each unit of `effort`: a few seconds. */
const CHECKS_PER_EFFORT = 10_000;
/** For proving latches equal: likewise a few seconds. */
const CORRESPONDENCE_CHECKS = 10_000;

/** The search of a method, given its traversal of one pass. Each step's `reached` is an inductive invariant, unless it is provisional. */
export function projectionSearch<Table extends OptionTable>(
  code: Pseudocode<'start' | 'result'>,
  traverse: (pass: Pass, context: Context<Table>) => PassSteps,
): Search<Table> {
  return async function* (context) {
    const everything = { set: allStates(), bound: 'over' } as const;
    const at = code.marker(context, 'over');
    at('start', { reached: everything.set });
    yield { says: 'Nothing is known yet, so any state may be reachable.', reached: everything };
    const settings = context.options as ProjectionSettings;
    const { given, clauses, extraBlocks } = readUserPlan(context.circuit, settings);
    const [early, late] = [clauses.slice(0, settings['early-clauses']), clauses.slice(settings['early-clauses'])];
    let fixpoint: StateSet = everything.set;
    let plan: Plan = { blocks: [], clauses: [] };
    let steps = 0;
    for (const step of approximate(context, given, early, (pass) => traverse(pass, context), at)) {
      yield step;
      if (step.reached && !step.reached.provisional) fixpoint = step.reached.set;
      plan = planDetail.findIn(step.details?.()) ?? plan;
      if (++steps === settings.steps) break;
    }
    const set = yield* repairSteps(
      context,
      fixpoint,
      { blocks: extraBlocks, clauses: late },
      plan,
      allowanceOf(settings, true),
    );
    const says =
      context.bad.length > 0
        ? 'The approximation holds bad states, which may or may not be reachable.'
        : steps === settings.steps
          ? 'The traversal ended as the option "steps" asks.'
          : 'The projections are at their fixpoint.';
    return { says, reached: { set, bound: 'over' } };
  };
}

function* approximate(
  task: SearchContext,
  given: UserPlan,
  clauses: readonly Clause[],
  traverse: (pass: Pass) => PassSteps,
  at: Mark<'result'>,
): Generator<Step> {
  const settings = task.options as ProjectionSettings;
  const meter = new Meter(task.budget);
  const leaders = settings['equal-latches'] ? findLeaders(task, task.latches, CORRESPONDENCE_CHECKS) : undefined;
  const parts = new Decomposition({ ...task, budget: meter.budget }, task.latches, leaders);
  task.defer(() => parts.close());
  const reporter = new StepReporter(parts);
  let unproved = adoptLemmas(parts, clauses, parts.setOf(EVERYTHING));
  let known: Timeline | undefined;
  if (parts.followers + parts.lemmas.length > 0)
    yield reporter.bound('Induction proves some latches equal or constant, or some lemmas.', {
      early: [],
      later: EVERYTHING,
    });
  const passes: Block[][] = [];
  function* takePass(blocks: Block[]): Generator<Step> {
    if (known && blocks.length === 0) return;
    parts.add(blocks, settings.horizon, allowanceOf(settings, given.blocks !== undefined));
    known = yield* reporter.follow(
      traverse({ parts, settings, random: task.random, techniques: task.techniques, known }),
    );
    const step = reporter.endOfPass(known, passes.push(blocks) - 1);
    at('result', { reached: reporter.best });
    yield step;
  }
  for (let pass = 0; pass <= settings.refine; pass++) {
    yield* takePass(blocksForPass(parts, settings, given, pass, known?.later));
    const isFullSize = blockSizeInPass(settings, pass) === settings['block-size'];
    if (isFullSize && meter.checks > settings.effort * CHECKS_PER_EFFORT) break;
  }
  if (given.auxiliary === 'auto' && !given.blocks) {
    const last = auxiliaryPasses(parts, passes[0]);
    const because = 'no block reads a gate over latches alone, two of them outside it';
    const value = Math.ceil(settings['block-size'] / 4);
    if (last.flat().length === 0)
      task.techniques.unused('auxiliary variables', { because, option: 'block-size', value });
    for (const blocks of last) yield* takePass(blocks);
  }
  if (known && unproved.length > 0) {
    const before = unproved.length;
    unproved = adoptLemmas(parts, unproved, publishTimeline(parts, known, 0));
    if (unproved.length < before)
      yield reporter.bound('More lemmas are inductive inside the projections.', known, COUNTING.thorough);
  }
  warnOfUnproved(task, unproved);
  const gaveUp = parts.machines.flatMap(({ hasGivenUp }, index) =>
    hasGivenUp && given.blocks ? blockName(index) : [],
  );
  if (gaveUp.length > 0) task.warn(`${gaveUp.join(', ')} gave up as too costly; a higher effort would go on`);
}

/** Throws a `UsageError` for a name that the circuit lacks. */
function readUserPlan(
  circuit: Circuit,
  settings: ProjectionSettings,
): { given: UserPlan; clauses: Clause[]; extraBlocks: Block[] } {
  const auxiliary = settings.auxiliary.trim();
  const isWord = auxiliary === 'auto' || auxiliary === 'none';
  const text = `${settings.blocks}${settings.clauses}${isWord ? '' : auxiliary}` ? new PlanText(circuit) : undefined;
  const [blocks, extraBlocks] = splitAtRepairs(settings.blocks).map((part) => text?.parseBlocks(part) ?? []);
  const named = (!isWord && text?.parseAuxiliary(auxiliary)) || [];
  return {
    given: { blocks: blocks.length > 0 ? blocks : undefined, auxiliary: auxiliary === 'auto' ? 'auto' : named },
    clauses: text?.parseClauses(settings.clauses) ?? [],
    extraBlocks,
  };
}

/** Returns the candidates that are still not proved. */
function adoptLemmas(parts: Decomposition, candidates: readonly Clause[], known: StateSet): Clause[] {
  const proved = new Set(provedLemmas(parts.original, candidates, known));
  parts.addLemmas(proved);
  return candidates.filter((clause) => !proved.has(clause));
}
