/**
 * The contestants that share one seat, taking turns. Their clock is the number of times they check
 * their budget, which is about every half millisecond and the same in every run. The one that has had
 * the least for its share goes next. A step cannot be suspended, so a contestant that keeps the others
 * waiting too long is abandoned, and starts afresh when they have caught up. Each such attempt is
 * several times the one before, so the waste is a constant factor.
 */
import type { Arena, Tenant } from '../../bdd/arena.ts';
import type { Workplace } from '../../machine/workplace.ts';
import { Budget, Interrupted, raise, type StopFlag, type StopReason } from '../../support/budget.ts';
import { Random } from '../../support/random.ts';
import { localCrew } from '../crew.ts';
import type { Conclusion, Detail, Effort, PublishedSet, Step, Steps } from '../step.ts';
import type { Context } from '../strategy.ts';

/** `brief` is plain data that all the contestants get. */
export type Contestant<Brief> = (context: Context, brief: Brief) => Steps | Effort;

export interface Entry {
  readonly name: string;
  /** Taken modulo the size of the crew. Seat 0 also reports for all, so it suits short steps best. */
  readonly seat: number;
  /** Its part of the seat's work, relative to the others there. */
  readonly share: number;
  /** Its conclusion leaves nothing for the others to do, and stops them at once. */
  readonly isComplete: boolean;
}

export interface HeatSetup<Brief> {
  readonly entries: readonly Entry[];
  readonly brief: Brief;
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

export interface Lap {
  readonly events: readonly Event[];
  readonly warnings: readonly string[];
  readonly work: number;
  readonly isOver: boolean;
}

interface Runner {
  readonly entry: Entry;
  work: number;
  steps?: Steps | Effort;
  tables: Tenant[];
}

/** A step may take its contestant this far past its fair part: a factor, and then some work. */
const PATIENCE = { factor: 2, work: 200 };
const MOST_EVENTS_IN_A_LAP = 256;

/** Laps in one arena wait for each other, so that a new table is known to be the running contestant's. */
const lastLaps = new WeakMap<Arena, Promise<Lap>>();

export class Heat<Brief> {
  private runners: Runner[];
  private readonly budget: Budget;
  private warnings: string[] = [];
  private clock = 0;
  private deadline = Infinity;

  constructor(
    private readonly workplace: Workplace,
    private readonly setup: HeatSetup<Brief>,
    private readonly contestants: Readonly<Record<string, Contestant<Brief>>>,
  ) {
    this.runners = setup.entries.map((entry) => ({ entry, work: 0, tables: [] }));
    this.budget = new Budget(workplace.budget.until(setup.finish).terms, () => {
      workplace.budget.check();
      if (++this.clock > this.deadline) throw new Interrupted('step-limit');
    });
  }

  /** Works for about so long, or until there is something to tell that should not wait. */
  lap(work: number): Promise<Lap> {
    const { arena } = this.workplace;
    const run = (): Promise<Lap> => this.runLap(work);
    const lap = lastLaps.get(arena)?.then(run, run) ?? run();
    lastLaps.set(arena, lap);
    return lap;
  }

  private async runLap(work: number): Promise<Lap> {
    const began = this.clock;
    const events: Event[] = [];
    while (this.runners.length > 0 && this.clock - began < work && events.length < MOST_EVENTS_IN_A_LAP) {
      const event = await this.turn();
      if (!event) continue;
      events.push(event);
      if (!('step' in event) || event.step.findings?.some(({ verdict }) => verdict !== 'unknown')) break;
    }
    return { events, warnings: this.warnings.splice(0), work: this.clock - began, isOver: this.runners.length === 0 };
  }

  /** Frees what the contestants hold. */
  dismiss(): void {
    for (const runner of this.runners) this.abandon(runner);
    this.runners = [];
  }

  private async turn(): Promise<Event | undefined> {
    const progress = ({ work, entry }: Runner): number => work / entry.share;
    const [runner, waiting] = this.runners.toSorted((one, other) => progress(one) - progress(other));
    const { name: from, share, isComplete } = runner.entry;
    const allowed = waiting ? PATIENCE.factor * share * progress(waiting) + PATIENCE.work : Infinity;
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
    const { arena } = this.workplace;
    const others = new Set(arena.tenants.filter((table) => !runner.tables.includes(table)));
    const began = this.clock;
    try {
      // A turn that checks nothing would otherwise be free, and never end.
      this.clock += 0.02;
      if (this.budget.spent) this.budget.check();
      runner.steps ??= this.contestants[runner.entry.name](this.context(), this.setup.brief);
      const next = await runner.steps.next();
      return next.done ? next : { value: next.value && this.plain(next.value) };
    } finally {
      runner.work += this.clock - began;
      runner.tables = arena.tenants.filter((table) => !others.has(table));
    }
  }

  private plain(step: Step): PlainStep {
    const { watched } = this.setup;
    const [sets, details] = watched ? [step.sets?.(), step.details?.()] : [];
    return { ...step, sets, details, order: step.order?.() };
  }

  private context(): Context {
    const { seed, watched } = this.setup;
    const workplace = { circuit: this.workplace.circuit, arena: this.workplace.arena, budget: this.budget };
    const warn = (message: string): void => void this.warnings.push(message);
    return { ...workplace, options: {}, random: new Random(seed), crew: localCrew(workplace), watched, warn };
  }

  private abandon(runner: Runner): undefined {
    for (const table of runner.tables) this.workplace.arena.free(table);
    runner.tables = [];
    runner.steps = undefined;
  }

  private retire(runner: Runner): void {
    this.abandon(runner);
    this.runners = this.runners.filter((other) => other !== runner);
  }
}
