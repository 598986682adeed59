/** Runs several methods at once over the workers, and passes on each one's steps as it comes. */

import type { Step } from '../framework/step.ts';
import type { Context } from '../framework/strategy.ts';
import type { RemoteObject, Role } from '../framework/worker-group.ts';
import { createStopFlag, raise } from '../support/budget.ts';
import { range } from '../support/numbers.ts';
import { type Contestant, type Entry, type Event, type Slice, type SlicerSetup, TimeSlicer } from './time-slicer.ts';

/** A contestant's step or conclusion, or the limit that it met. */
export type RaceEvent = Event<Step>;

export interface RaceOptions {
  /** Ends the race when worker 0 has worked so long, in the units of `TimeSlicer`. */
  readonly work?: number;
}

const SHORTEST_SLICE = 40;
/** Other workers get slices in advance, and ever longer ones, so that they do not idle while worker 0 is in a long step. */
const SLICES_AHEAD = 4;
const SLICE_GROWTH = 0.1;

export class Race<Problem> {
  /** The strategy that runs the race must list this among its roles. */
  readonly role: Role<SlicerSetup<Problem>, TimeSlicer<Problem>>;

  constructor(id: string, contestants: Readonly<Record<string, Contestant<Problem>>>) {
    this.role = { id, start: (environment, setup) => new TimeSlicer(environment, setup, contestants) };
  }

  /** Ends when every contestant has concluded or stopped. Leaving the loop over it stops them all. */
  async *run(
    context: Context,
    entries: readonly Entry[],
    problem: Problem,
    options: RaceOptions = {},
  ): AsyncGenerator<RaceEvent> {
    const { workers, watched, random } = context;
    const finish = createStopFlag();
    const setupFor = (worker: number): SlicerSetup<Problem> => {
      const assigned = entries.filter((entry) => entry.worker % workers.size === worker);
      return { entries: assigned, problem, seed: random.word(), watched, finish };
    };
    const [own, ...others] = range(workers.size).map(setupFor);
    const inbox = new Inbox();
    const slicer = this.role.start(context, own);
    for (const [at, setup] of others.entries()) {
      if (setup.entries.length > 0) inbox.follow(workers.spawn(this.role, at + 1, setup));
    }
    try {
      for (
        let work = 0, turnsMissed = 0, isOver = false;
        (!isOver || inbox.isOpen) && work < (options.work ?? Infinity);
      ) {
        // A contestant with many tiny steps could keep worker 0 reading them for ever.
        const isOwnTurn = !isOver && turnsMissed++ >= SLICES_AHEAD;
        const slices = isOwnTurn ? [] : await inbox.take(isOver);
        if (slices.length === 0 && !isOver) {
          turnsMissed = 0;
          const slice = await slicer.slice(SHORTEST_SLICE);
          slices.push(slice);
          work += slice.work;
          isOver = slice.isOver;
        }
        for (const { events, warnings } of slices) {
          for (const warning of warnings) context.warn(warning);
          yield* events.map(withLazyFields);
        }
      }
      context.budget.check();
    } finally {
      raise(finish, 'cancelled');
      slicer.dispose();
    }
  }
}

function withLazyFields(event: Event): RaceEvent {
  if (!('step' in event)) return event;
  const { sets, details, order } = event.step;
  const lazily = <Value>(value?: Value): (() => Value) | undefined => (value ? () => value : undefined);
  return { ...event, step: { ...event.step, sets: lazily(sets), details: lazily(details), order: lazily(order) } };
}

/** The slices of the other workers. */
class Inbox {
  private readonly slices: Slice[] = [];
  private busyWorkers = 0;
  private failure?: unknown;
  private wake?: () => void;
  private readonly waitingToRequest: (() => void)[] = [];

  get isOpen(): boolean {
    return this.busyWorkers > 0 || this.slices.length > 0 || this.failure !== undefined;
  }

  follow(spawning: Promise<RemoteObject<Pick<TimeSlicer<unknown>, 'slice'>>>): void {
    this.busyWorkers++;
    this.collect(spawning)
      .catch((error: unknown) => {
        this.failure ??= error;
      })
      .finally(() => {
        this.busyWorkers--;
        this.wake?.();
      });
  }

  /** What has arrived. Messages from other threads need a turn of the event loop to get in. */
  async take(waits: boolean): Promise<Slice[]> {
    if (this.busyWorkers > 0 && this.slices.length === 0) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        if (!waits) setTimeout(resolve);
      });
    }
    if (this.failure !== undefined && this.slices.length === 0) throw this.failure;
    for (const resume of this.waitingToRequest.splice(0)) resume();
    return this.slices.splice(0);
  }

  private async collect(spawning: Promise<RemoteObject<Pick<TimeSlicer<unknown>, 'slice'>>>): Promise<void> {
    const slicer = await spawning;
    const requested: Promise<Slice>[] = [];
    for (let work = 0, isOver = false; !isOver; ) {
      while (requested.length < SLICES_AHEAD) {
        const slice = slicer.slice(SHORTEST_SLICE + SLICE_GROWTH * work);
        // Only the first failure is awaited.
        slice.catch(() => undefined);
        requested.push(slice);
      }
      const slice = await (requested.shift() as Promise<Slice>);
      this.slices.push(slice);
      this.wake?.();
      work += slice.work;
      isOver = slice.isOver;
      // Nothing more is requested until this is read, so a paused run comes to rest on every worker.
      if (!isOver) await new Promise<void>((resume) => this.waitingToRequest.push(resume));
    }
  }
}
