/**
 * The contestants that share one worker, in time slices. Their clock is the number of times they check their budget,
 * which is about every half millisecond and the same in every run. The one that has had the least for its share goes
 * next. A step cannot be suspended, so a contestant that keeps the others waiting too long is preempted, and tries
 * again when they have caught up. Each such attempt is several times the one before, so the waste is a constant factor.
 */

import type { Arena, Tenant } from '../bdd/arena.ts';
import type { Conclusion, Detail, PausingSteps, PublishedSet, Step, Steps } from '../framework/step.ts';
import { type Context, createContext } from '../framework/strategy.ts';
import type { Environment } from '../machine/environment.ts';
import { Budget, Interrupted, raise, type StopFlag, type StopReason } from '../support/budget.ts';
import { Random } from '../support/random.ts';

/** `problem` is plain data that all the contestants get. */
export type Contestant<Problem> = (context: Context, problem: Problem) => Steps | PausingSteps;

export interface Entry {
  readonly name: string;
  /** Taken modulo the number of workers. Worker 0 also reports for all, so it suits short steps best. */
  readonly worker: number;
  /** Its part of the worker's time, relative to the others there. */
  readonly share: number;
  /** It begins only when the others on its worker have each worked so long for each of their shares. */
  readonly delay?: number;
  /** Its conclusion leaves nothing for the others to do, and stops them at once. */
  readonly isComplete: boolean;
}

export interface SlicerSetup<Problem> {
  readonly entries: readonly Entry[];
  readonly problem: Problem;
  readonly seed: number;
  readonly watched: boolean;
  readonly finish: StopFlag;
}

/** A step that can cross threads. */
export interface PlainStep extends Omit<Step, 'sets' | 'details' | 'order'> {
  readonly order?: readonly number[];
  readonly sets?: readonly PublishedSet[];
  readonly details?: readonly Detail[];
}

export type Event<StepType = PlainStep> = { readonly from: string } & (
  | { readonly step: StepType }
  | { readonly conclusion: Conclusion }
  | { readonly stopped: StopReason }
);

export interface Slice {
  readonly events: readonly Event[];
  readonly warnings: readonly string[];
  readonly work: number;
  readonly isOver: boolean;
}

/** Thrown into a contestant that overruns its turn. If it catches this and yields, it keeps its tables and goes on later. */
export class Preempted extends Interrupted {
  constructor() {
    super('step-limit');
  }
}

interface Runner {
  readonly entry: Entry;
  work: number;
  steps?: Steps | PausingSteps;
  tables: Tenant[];
}

/** A step may take its contestant this far past its fair part: a factor, and then some work. */
const OVERRUN = { factor: 2, work: 200 };
/** A step is published and reported, which costs something even if it has checked nothing. */
const WORK_PER_STEP = 0.3;
const MOST_EVENTS_IN_A_SLICE = 256;

/** Slices in one arena wait for each other, so that a new table is known to be the running contestant's. */
const lastSlices = new WeakMap<Arena, Promise<Slice>>();

export class TimeSlicer<Problem> {
  private runners: Runner[];
  private readonly budget: Budget;
  private warnings: string[] = [];
  private clock = 0;
  private deadline = Infinity;

  constructor(
    private readonly environment: Environment,
    private readonly setup: SlicerSetup<Problem>,
    private readonly contestants: Readonly<Record<string, Contestant<Problem>>>,
  ) {
    this.runners = setup.entries.map((entry) => ({ entry, work: entry.share * (entry.delay ?? 0), tables: [] }));
    this.budget = new Budget(environment.budget.until(setup.finish).terms, () => {
      environment.budget.check();
      if (++this.clock > this.deadline) throw new Preempted();
    });
  }

  /** Works for about so long, or until there is something to report that should not wait. */
  slice(work: number): Promise<Slice> {
    const { arena } = this.environment;
    const run = (): Promise<Slice> => this.runSlice(work);
    const slice = lastSlices.get(arena)?.then(run, run) ?? run();
    lastSlices.set(arena, slice);
    return slice;
  }

  private async runSlice(work: number): Promise<Slice> {
    const began = this.clock;
    const events: Event[] = [];
    while (this.runners.length > 0 && this.clock - began < work && events.length < MOST_EVENTS_IN_A_SLICE) {
      const event = await this.turn();
      if (!event) continue;
      events.push(event);
      if (!('step' in event) || event.step.findings?.some(({ verdict }) => verdict !== 'unknown')) break;
    }
    return { events, warnings: this.warnings.splice(0), work: this.clock - began, isOver: this.runners.length === 0 };
  }

  /** Frees what the contestants hold. */
  dispose(): void {
    for (const runner of this.runners) this.abandon(runner);
    this.runners = [];
  }

  private async turn(): Promise<Event | undefined> {
    const progress = ({ work, entry }: Runner): number => work / entry.share;
    const [runner, waiting] = this.runners.toSorted((one, other) => progress(one) - progress(other));
    const { name: from, share, isComplete } = runner.entry;
    const allowed = waiting ? OVERRUN.factor * share * progress(waiting) + OVERRUN.work : Infinity;
    this.deadline = this.clock + allowed - runner.work;
    try {
      const next = await this.advance(runner);
      if (!next.done) return next.value && { from, step: next.value };
      this.retire(runner);
      if (isComplete) raise(this.setup.finish, 'cancelled');
      return { from, conclusion: next.value };
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      if (this.clock > this.deadline && !this.budget.spent) return this.abandon(runner);
      this.retire(runner);
      return { from, stopped: error.reason };
    }
  }

  private async advance(runner: Runner): Promise<IteratorResult<PlainStep | undefined, Conclusion>> {
    const { arena } = this.environment;
    const others = new Set(arena.tenants.filter((table) => !runner.tables.includes(table)));
    const began = this.clock;
    try {
      // A turn that checks nothing would otherwise be free, and never end.
      this.clock += 0.02;
      if (this.budget.spent) this.budget.check();
      runner.steps ??= this.contestants[runner.entry.name](this.context(), this.setup.problem);
      const next = await runner.steps.next();
      if (next.value) this.clock += WORK_PER_STEP;
      return next.done ? next : { value: next.value && this.plain(next.value) };
    } finally {
      runner.work += this.clock - began;
      runner.tables = arena.tenants.filter((table) => !others.has(table));
    }
  }

  /** Field by field, as a search's steps carry further functions, which cannot be sent to another thread. */
  private plain({ says, reached, distance, findings, mark, metrics, ...lazy }: Step): PlainStep {
    const [sets, details] = this.setup.watched ? [lazy.sets?.(), lazy.details?.()] : [];
    return { says, reached, distance, findings, mark, metrics, sets, details, order: lazy.order?.() };
  }

  private context(): Context {
    const { seed, watched } = this.setup;
    const environment = { circuit: this.environment.circuit, arena: this.environment.arena, budget: this.budget };
    const warn = (message: string): void => void this.warnings.push(message);
    return createContext(environment, { random: new Random(seed), watched, warn });
  }

  private abandon(runner: Runner): undefined {
    for (const table of runner.tables) this.environment.arena.free(table);
    runner.tables = [];
    runner.steps = undefined;
  }

  private retire(runner: Runner): void {
    this.abandon(runner);
    this.runners = this.runners.filter((other) => other !== runner);
  }
}
