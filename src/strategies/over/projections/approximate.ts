/** The loop around `mbm`, `fbf` and `tmbm`: lemmas, passes with new blocks, and the steps that a run shows. */
import type { Circuit } from '../../../circuit/circuit.ts';
import type { Clause, SetSize, StateSet } from '../../../machine/state-set.ts';
import type { Workplace } from '../../../machine/workplace.ts';
import { Budget } from '../../../support/budget.ts';
import { counted } from '../../../support/format-count.ts';
import { range } from '../../../support/numbers.ts';
import type { Random } from '../../../support/random.ts';
import type { Step } from '../../step.ts';
import { EVERYTHING } from './conjunction.ts';
import { COUNTING, Decomposition, findLeaders, type Timeline } from './decomposition.ts';
import { provedLemmas } from './lemmas.ts';
import { allowanceOf, type ProjectionSettings } from './options.ts';
import type { Event, Traversal } from './pass.ts';
import { blockName, planDetail } from './plan.ts';
import { PlanText } from './plan-text.ts';
import { blockSizeInPass, blocksForPass, type Wishes } from './planner.ts';

export interface Task extends Workplace {
  readonly random: Random;
  /** The latches that automatic blocks cover; all if absent. */
  readonly latches?: readonly number[];
  warn?(message: string): void;
}

/** A traversal with its settings, and the lines of its strategy's pseudo-code that make frames and sweeps. */
export interface Method {
  readonly traverse: Traversal;
  readonly settings: ProjectionSettings;
  readonly lines: { readonly frame?: number; readonly sweep?: number; readonly result: number };
}

export interface Approximation {
  /** It contains the initial states and is closed under steps. */
  readonly set: StateSet;
  readonly parts: Decomposition;
}

/** No further pass begins after so many checks of the budget for each unit of `effort`: a few seconds. */
const CHECKS_PER_EFFORT = 10_000;

/** Each step has a `reached`, which is an inductive invariant unless it is provisional. */
export function* approximate(task: Task, { traverse, settings, lines }: Method): Generator<Step, Approximation> {
  const { wishes, clauses } = readWishes(task.circuit, settings);
  const latches = task.latches ?? range(task.circuit.latches.length);
  const meter = new Meter(task.budget);
  const parts = new Decomposition(
    { ...task, budget: meter.budget },
    latches,
    settings['equal-latches'] ? findLeaders(task, task.random) : undefined,
  );
  const teller = new Teller(parts, lines);
  try {
    const postponed = adoptLemmas(parts, clauses, parts.setOf(EVERYTHING));
    let known: Timeline | undefined;
    if (parts.setOf(EVERYTHING).parts.length > 0)
      yield teller.bound('Induction proves some latches equal or constant, or some lemmas.', {
        early: [],
        later: EVERYTHING,
      });
    for (let pass = 0; pass <= settings.refine; pass++) {
      const blocks = blocksForPass(parts, settings, wishes, pass, known?.later);
      if (known && blocks.length === 0) continue;
      parts.add(blocks, settings.horizon, allowanceOf(settings, wishes.blocks !== undefined));
      const events = traverse({ parts, settings, random: task.random, known });
      let next = events.next();
      for (; !next.done; next = events.next()) yield teller.tell(next.value);
      known = next.value;
      yield teller.endOfPass(known, pass);
      const isFullSize = blockSizeInPass(settings, pass) === settings['block-size'];
      if (isFullSize && meter.checks > settings.effort * CHECKS_PER_EFFORT) break;
    }
    const unproved =
      known && postponed.length > 0 ? adoptLemmas(parts, postponed, parts.publishTimeline(known, 0)) : postponed;
    if (known && unproved.length < postponed.length)
      yield teller.bound('More lemmas are inductive inside the projections.', known, COUNTING.thorough);
    for (const clause of unproved)
      task.warn?.(`the clause "${new PlanText(task.circuit).printClauses([clause])}" was not proved, and is left out`);
    const quitters = wishes.blocks
      ? parts.machines.flatMap(({ hasGivenUp }, at) => (hasGivenUp ? blockName(at) : []))
      : [];
    if (quitters.length > 0) task.warn?.(`${quitters.join(', ')} gave up as too costly; a higher effort would go on`);
    return { set: teller.best, parts };
  } finally {
    parts.close();
  }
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

/** Counts the checks of a budget, a measure of work that is the same in every run. */
class Meter {
  checks = 0;
  readonly budget: Budget;

  constructor(whole: Budget) {
    this.budget = new Budget(whole.terms, () => {
      this.checks++;
      whole.check();
    });
  }
}

/** Turns events into steps, and keeps the tightest bound. */
class Teller {
  best: StateSet & { size: SetSize };

  constructor(
    private readonly parts: Decomposition,
    private readonly lines: Method['lines'],
  ) {
    this.best = parts.publish(EVERYTHING);
  }

  tell(event: Event): Step {
    if (event.kind === 'sweep') return this.bound(event.says, event.bound, COUNTING.quick, this.lines.sweep);
    const { time, frame, isCumulative } = event;
    const set = this.parts.publishOnce(frame);
    return {
      says: `Frame ${time} bounds the states ${isCumulative ? 'within' : 'at exactly'} ${counted(time, 'step')} from reset.`,
      reached: { set, bound: 'over', provisional: true },
      line: this.lines.frame,
      sets: () => [{ name: `ring ${time}`, role: 'ring', bound: 'over', set }],
      details: () => (time === 0 ? [planDetail.of(this.parts.plan)] : []),
    };
  }

  endOfPass(timeline: Timeline, pass: number): Step {
    const { machines } = this.parts;
    const quitters = machines.filter(({ hasGivenUp }) => hasGivenUp).length;
    const costly = quitters > 0 ? `; ${quitters} gave up as too costly` : '';
    const says = `Pass ${pass + 1} is at its fixpoint, with ${counted(machines.length, 'block')}${costly}.`;
    return { ...this.bound(says, timeline, COUNTING.thorough), mark: 'fixpoint' };
  }

  bound(says: string, timeline: Timeline, effort = COUNTING.quick, line = this.lines.result): Step {
    const { best, parts } = this;
    const set = parts.publishTimeline(timeline, effort);
    // A rough count may come out above an earlier one. Either set is a true bound, so the smaller count stands.
    if (set.size.states <= best.size.states) this.best = set;
    return { says, reached: { set: this.best, bound: 'over' }, line, details: () => [planDetail.of(parts.plan)] };
  }
}
