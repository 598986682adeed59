/** Runs several methods at once over the crew's seats, and passes on what each has to say as it comes. */
import { createStopFlag, raise } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import type { Assistant, Role } from '../crew.ts';
import type { Step } from '../step.ts';
import type { Context } from '../strategy.ts';
import { type Contestant, type Entry, type Event, Heat, type HeatSetup, type Lap } from './heat.ts';

/** A contestant's step or conclusion, or the limit that it met. */
export type News = Event<Step>;

export interface RaceOptions {
  /** Ends the race when seat 0 has worked so long, in the units of `Heat`. */
  readonly work?: number;
}

const SHORTEST_LAP = 40;
/** Other seats get laps in advance, and ever longer ones, so that they do not idle while seat 0 is in a long step. */
const LAPS_AHEAD = 4;
const LAP_GROWTH = 0.1;

export class Race<Brief> {
  /** The strategy that runs the race must list this among its roles. */
  readonly role: Role<HeatSetup<Brief>, Heat<Brief>>;

  constructor(id: string, contestants: Readonly<Record<string, Contestant<Brief>>>) {
    this.role = { id, start: (workplace, setup) => new Heat(workplace, setup, contestants) };
  }

  /** Ends when every contestant has concluded or stopped. Leaving the loop over it stops them all. */
  async *run(
    context: Context,
    entries: readonly Entry[],
    brief: Brief,
    options: RaceOptions = {},
  ): AsyncGenerator<News> {
    const { crew, watched, random } = context;
    const finish = createStopFlag();
    const setupFor = (seat: number): HeatSetup<Brief> => {
      const seated = entries.filter((entry) => entry.seat % crew.size === seat);
      return { entries: seated, brief, seed: random.word(), watched, finish };
    };
    const [own, ...others] = range(crew.size).map(setupFor);
    const inbox = new Inbox();
    const heat = this.role.start(context, own);
    for (const [at, setup] of others.entries()) {
      if (setup.entries.length > 0) inbox.follow(crew.hire(this.role, at + 1, setup));
    }
    try {
      for (let work = 0, isOver = false; (!isOver || inbox.isOpen) && work < (options.work ?? Infinity); ) {
        const laps = await inbox.take(isOver);
        if (laps.length === 0 && !isOver) {
          const lap = await heat.lap(SHORTEST_LAP);
          laps.push(lap);
          work += lap.work;
          isOver = lap.isOver;
        }
        for (const { events, warnings } of laps) {
          for (const warning of warnings) context.warn(warning);
          yield* events.map(revived);
        }
      }
      context.budget.check();
    } finally {
      raise(finish, 'cancelled');
      heat.dismiss();
    }
  }
}

function revived(event: Event): News {
  if (!('step' in event)) return event;
  const { sets, details, order } = event.step;
  const lazily = <Value>(value?: Value): (() => Value) | undefined => (value ? () => value : undefined);
  return { ...event, step: { ...event.step, sets: lazily(sets), details: lazily(details), order: lazily(order) } };
}

/** The laps of the other seats. */
class Inbox {
  private readonly laps: Lap[] = [];
  private seatsAtWork = 0;
  private failure?: unknown;
  private wake?: () => void;
  private readonly waitingToOrder: (() => void)[] = [];

  get isOpen(): boolean {
    return this.seatsAtWork > 0 || this.laps.length > 0 || this.failure !== undefined;
  }

  follow(hiring: Promise<Assistant<Pick<Heat<unknown>, 'lap'>>>): void {
    this.seatsAtWork++;
    this.collect(hiring)
      .catch((error: unknown) => {
        this.failure ??= error;
      })
      .finally(() => {
        this.seatsAtWork--;
        this.wake?.();
      });
  }

  /** What has arrived. Messages from other threads need a turn of the event loop to get in. */
  async take(waits: boolean): Promise<Lap[]> {
    if (this.seatsAtWork > 0 && this.laps.length === 0) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        if (!waits) setTimeout(resolve);
      });
    }
    if (this.failure !== undefined && this.laps.length === 0) throw this.failure;
    for (const resume of this.waitingToOrder.splice(0)) resume();
    return this.laps.splice(0);
  }

  private async collect(hiring: Promise<Assistant<Pick<Heat<unknown>, 'lap'>>>): Promise<void> {
    const heat = await hiring;
    const ordered: Promise<Lap>[] = [];
    for (let work = 0, isOver = false; !isOver; ) {
      while (ordered.length < LAPS_AHEAD) {
        const lap = heat.lap(SHORTEST_LAP + LAP_GROWTH * work);
        // Only the first failure is awaited.
        lap.catch(() => undefined);
        ordered.push(lap);
      }
      const lap = await (ordered.shift() as Promise<Lap>);
      this.laps.push(lap);
      this.wake?.();
      work += lap.work;
      isOver = lap.isOver;
      // Nothing more is ordered until this is read, so a paused run comes to rest on every seat.
      if (!isOver) await new Promise<void>((resume) => this.waitingToOrder.push(resume));
    }
  }
}
