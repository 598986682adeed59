/**
 * Closing in on the number of reachable states from both sides. Each worker takes turns at jobs. Every method has a
 * first turn; after that a worker goes to whichever gained the most bits a second in its last one.
 */

import type { Circuit } from '../../circuit/circuit.ts';
import { stateSpaceSize } from '../../circuit/variables.ts';
import type { StopReason } from '../../support/budget.ts';
import { log2, powerOfTwo, range } from '../../support/numbers.ts';
import type { Engine } from '../engine.ts';
import { WorkerDied } from '../pool.ts';
import { DEFAULT_MEGABYTES } from '../protocol.ts';
import type { Bracket, Gain } from './bracket.ts';
import { type Job, jobsFor, type Turn } from './jobs.ts';

export const DEFAULT_CLOSING_SECONDS = 60;

export interface ClosingRequest {
  readonly circuit: Circuit;
  readonly seconds?: number;
  /** For the node tables of all workers together. */
  readonly megabytes?: number;
  /** The most turns. */
  readonly steps?: number;
  readonly workers?: number;
  readonly seed?: number;
}

export interface ClosingOptions {
  /** Aborting ends it with what is proved. */
  readonly signal?: AbortSignal;
  onProgress?(bracket: Bracket): void;
}

export interface Closing extends Bracket {
  /** `done` if the bounds have met. */
  readonly stopped: 'done' | StopReason;
}

/** A job that gains at least so many bits a second goes on, ahead of the slow ones that have had no turn. */
const GOOD_RATE = 0.05;
/** A worker with no job looks again after so long. */
const IDLE_MILLISECONDS = 100;
/** A shorter turn would be spent on starting. */
const SHORTEST_TURN = 0.5;
/** Shares are of the whole time, but of no more than this, so that a long limit does not delay the later methods. */
const LONGEST_ROUND = 600;

export async function closeIn(engine: Engine, request: ClosingRequest, options: ClosingOptions = {}): Promise<Closing> {
  const closer = new Closer(engine, request, options);
  const stop = (): void => closer.stop('cancelled');
  options.signal?.addEventListener('abort', stop);
  if (options.signal?.aborted) stop();
  try {
    await Promise.all(range(request.workers ?? 1).map((worker) => closer.work(worker)));
    return { ...closer.bracket, stopped: closer.stopped ?? 'time-limit' };
  } finally {
    closer.stop('cancelled');
    options.signal?.removeEventListener('abort', stop);
  }
}

class Closer {
  stopped?: Closing['stopped'];
  private proved: Omit<Bracket, 'working' | 'seconds'>;
  private readonly began = performance.now();
  private readonly seconds: number;
  private readonly jobs: Job[];
  private readonly running = new Set<Job>();
  /** Bits a second, of the jobs that have had a turn. */
  private readonly rates = new Map<Job, number>();
  private readonly ending = new AbortController();
  private turns = 0;

  constructor(
    private readonly engine: Engine,
    private readonly request: ClosingRequest,
    private readonly options: ClosingOptions,
  ) {
    this.seconds = request.seconds ?? DEFAULT_CLOSING_SECONDS;
    this.jobs = jobsFor(request.circuit, request.workers ?? 1, Math.min(this.seconds, LONGEST_ROUND));
    const { latches, model } = request.circuit;
    // Some initial values of a model's encoding may stand for no state of it.
    const lower = model ? 0n : powerOfTwo(latches.filter(({ reset }) => reset === 'free').length);
    this.proved = { lower, upper: stateSpaceSize(request.circuit), gains: [] };
    if (lower === this.proved.upper) this.stop('done');
  }

  get bracket(): Bracket {
    const { lower, upper, estimate } = this.proved;
    return {
      ...this.proved,
      estimate: estimate === undefined ? undefined : Math.max(log2(lower), Math.min(log2(upper), estimate), 0),
      working: [...this.running].map(({ name }) => name),
      seconds: (performance.now() - this.began) / 1000,
    };
  }

  stop(reason: Closing['stopped']): void {
    this.stopped ??= reason;
    this.ending.abort();
  }

  async work(worker: number): Promise<void> {
    while (!this.stopped && this.bracket.seconds < this.seconds) {
      const job = this.next();
      if (this.turns >= (this.request.steps ?? Infinity)) break;
      if (!job) {
        await new Promise((resolve) => setTimeout(resolve, IDLE_MILLISECONDS));
        continue;
      }
      const before = this.bracket;
      let gained = 0;
      let promised: number | undefined;
      this.running.add(job);
      this.options.onProgress?.(this.bracket);
      try {
        promised = await job.run(this.turnAt(job, worker, (bits) => (gained += bits)));
      } catch (error) {
        // What a job has proved stays true if its worker dies.
        if (!this.ending.signal.aborted && !(error instanceof WorkerDied)) throw error;
      }
      this.running.delete(job);
      // Gains come in bursts, so the earlier turns count too.
      const rate = promised ?? gained / (this.bracket.seconds - before.seconds);
      this.rates.set(job, (rate + (this.rates.get(job) ?? rate)) / 2);
    }
    if (this.turns >= (this.request.steps ?? Infinity)) this.stopped ??= 'step-limit';
  }

  private next(): Job | undefined {
    const { jobs, rates, running, bracket } = this;
    const free = jobs.filter((job) => !running.has(job) && (job.isDue?.(bracket) ?? true));
    const untried = free.filter((job) => !rates.has(job));
    const [best] = free
      .filter((job) => job.repeats && rates.has(job))
      .sort((one, other) => (rates.get(other) ?? 0) - (rates.get(one) ?? 0));
    const lastToRepeat = jobs.findLastIndex((job) => job.repeats);
    const opening = untried.find((job) => jobs.indexOf(job) <= lastToRepeat);
    return opening ?? (best && (rates.get(best) ?? 0) >= GOOD_RATE ? best : (untried[0] ?? best));
  }

  private turnAt(job: Job, worker: number, onGain: (bits: number) => void): Turn {
    const { circuit, megabytes = DEFAULT_MEGABYTES, workers = 1, seed = 0 } = this.request;
    const allSeconds = Math.min(this.seconds, LONGEST_ROUND);
    const longest = job.share < 1 ? Math.max(SHORTEST_TURN, job.share * allSeconds) : Infinity;
    const improve = (gain: Omit<Gain, 'seconds'>, more: Partial<Bracket> = {}): void => {
      const { side, states } = gain;
      onGain(Math.abs(log2(states || 1n) - log2(this.proved[side] || 1n)));
      const gains = [...this.proved.gains, { ...gain, seconds: this.bracket.seconds }];
      this.proved = { ...this.proved, ...more, [side]: states, gains };
      if (this.proved.lower === this.proved.upper) this.stop('done');
      this.options.onProgress?.(this.bracket);
    };
    this.turns++;
    return {
      ...{ engine: this.engine, circuit, allSeconds, signal: this.ending.signal },
      lane: `close in ${worker}`,
      seconds: Math.min(this.seconds - this.bracket.seconds, longest),
      megabytes: megabytes / workers,
      seed: job.repeats ? seed + this.turns : seed,
      bracket: () => this.bracket,
      proveLower: (states, by) => {
        if (states > this.proved.lower) improve({ side: 'lower', states, by });
      },
      proveUpper: ({ set, size, estimate = this.proved.estimate }, by) => {
        this.proved = { ...this.proved, estimate };
        if (size.is !== 'at-least' && size.states < this.proved.upper)
          improve({ side: 'upper', states: size.states, by }, { set });
      },
    };
  }
}
