/** A run as its owner sees it: steered through shared memory, and fed by its leading worker's reports. */

import { expose, transfer } from 'comlink';
import { raise, raisedReason, type StopReason } from '../support/budget.ts';
import { canShareMemory } from '../support/shared-memory.ts';
import { Controls } from './controls.ts';
import { type Pool, PooledWorker, WorkerDied } from './pool.ts';
import { type Ending, type RunRequest, type RunResult, STOP_SENTENCES } from './protocol.ts';
import { RunLog } from './run-log.ts';
import type { RunOwner, WorkerApi } from './worker-api.ts';

export type RunStatus = 'running' | 'paused' | 'stopping' | 'ended' | 'failed';

/** A worker that has not answered a stop by then is replaced. It is given longer if it holds a set that is wanted. */
const GRACE_MILLISECONDS = 700;
const GRACE_FOR_SET_MILLISECONDS = 5000;
/** Without shared memory a worker hears of a stop only between steps, and each of its reports has the set. */
const UNSHARED_GRACE_MILLISECONDS = 120;

export class Run extends RunLog {
  /** Rejects only if the request was wrong (a `UsageError`) or the engine has a fault. */
  readonly done: Promise<RunResult>;
  result?: RunResult;
  error?: Error;
  /** Rises with every change, for `useSyncExternalStore` and the like. */
  version = 0;

  private readonly controls = new Controls();
  private readonly listeners = new Set<() => void>();
  private readonly leader: PooledWorker;
  private readonly others: PooledWorker[] = [];
  private readonly unsubscribes: (() => void)[] = [];
  private hasReported = false;
  private timeLimit?: ReturnType<typeof setTimeout>;
  private watchdog?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly pool: Pool,
    request: RunRequest,
    here?: WorkerApi,
  ) {
    super(request);
    this.leader = here ? new PooledWorker(here) : pool.lease();
    if (request.paused) this.controls.pauseAfter(1);
    this.done = this.carryOut();
    // Someone who only subscribes reads `error` instead.
    this.done.catch(() => {});
  }

  get status(): RunStatus {
    if (this.error) return 'failed';
    if (this.result) return 'ended';
    if (raisedReason(this.controls.stopFlag)) return 'stopping';
    return this.steps.length >= this.controls.stepsAllowed ? 'paused' : 'running';
  }

  /** Read from shared memory, so it moves during a long step. */
  get progress(): { readonly steps: number; readonly peakNodes: number } {
    return { steps: this.controls.stepsTaken, peakNodes: this.controls.peakNodes };
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Takes effect when the present step ends. */
  pause(): void {
    if (!this.controls.isStepping) this.step();
  }

  /** Takes one more step and pauses. */
  step(): void {
    const { controls } = this;
    controls.pauseAfter(Math.max(controls.isStepping ? controls.stepsAllowed : 0, controls.stepsTaken) + 1);
    this.goOn();
  }

  resume(): void {
    this.controls.release();
    this.goOn();
  }

  stop(reason: StopReason = 'cancelled'): void {
    if (this.result || this.error) return;
    raise(this.controls.stopFlag, reason);
    this.steerLeader();
    this.watchLeader();
    this.changed();
  }

  /** Until its first report a worker is still starting, and there would be nothing true to answer with. */
  private watchLeader(): void {
    if (!this.hasReported || this.status !== 'stopping') return;
    const grace = this.request.wantsSet === false ? GRACE_MILLISECONDS : GRACE_FOR_SET_MILLISECONDS;
    this.watchdog ??= setTimeout(
      () => this.leader.kill('it did not stop'),
      canShareMemory ? grace : UNSHARED_GRACE_MILLISECONDS,
    );
  }

  private steerLeader(): void {
    if (!canShareMemory && !this.result && !this.error) void this.leader.api.steer(this.controls.buffer);
  }

  private async carryOut(): Promise<RunResult> {
    const { circuit, ...request } = this.request;
    const { port1, port2 } = new MessageChannel();
    const began = performance.now();
    let ending: Ending | undefined;
    const host: RunOwner = {
      report: (report, controls) => {
        if (controls) this.controls.track(new Controls(controls));
        this.absorb(report);
        this.hasReported = true;
        this.watchLeader();
        if (this.status === 'paused') this.stopClock();
        this.changed();
      },
      end: (given) => {
        ending = given;
      },
      openWorker: (limitBytes) => this.openWorker(limitBytes),
    };
    expose(host, port1);
    this.startClock();
    try {
      this.leader.useCircuit(circuit);
      // A run on this thread begins only when its caller has it in hand.
      const owner = this.leader.thread ? transfer(port2, [port2]) : await host;
      await this.leader.whileAlive(this.leader.api.lead(request, this.controls.buffer, owner));
    } catch (error) {
      if (!(error instanceof WorkerDied && this.hasReported)) this.error = error as Error;
      else if (!raisedReason(this.controls.stopFlag)) this.warnings.push(error.message);
    }
    port1.close();
    if (!this.error) this.result = this.conclude(ending ?? this.abruptEnding((performance.now() - began) / 1000));
    this.releaseWorkers();
    this.changed();
    if (this.result) return this.result;
    throw this.error;
  }

  private abruptEnding(seconds: number): Ending {
    const stopped = raisedReason(this.controls.stopFlag) ?? 'worker-lost';
    return { stopped, says: STOP_SENTENCES[stopped], depth: null, peakNodes: this.controls.peakNodes, seconds };
  }

  private async openWorker(limitBytes: number): Promise<MessagePort> {
    const worker = this.pool.lease();
    const { port1, port2 } = new MessageChannel();
    this.others.push(worker);
    const unsubscribe = worker.onDeath((error) => {
      this.warnings.push(error.message);
      this.stop('worker-lost');
      void this.leader.api.workerDied();
    });
    this.unsubscribes.push(unsubscribe);
    worker.useCircuit(this.request.circuit);
    void worker.api.assist(transfer(port1, [port1]), this.controls.stopFlag, limitBytes);
    return transfer(port2, [port2]);
  }

  private releaseWorkers(): void {
    this.stopClock();
    clearTimeout(this.watchdog);
    // Another worker may still be at work, and goes back to the pool only when it has noticed the end.
    raise(this.controls.stopFlag, 'cancelled');
    for (const unsubscribe of this.unsubscribes) unsubscribe();
    const giveBack = (worker: PooledWorker): void => this.pool.giveBack(worker);
    for (const worker of this.others) void worker.api.ping().then(() => giveBack(worker));
    if (this.leader.thread) giveBack(this.leader);
  }

  private goOn(): void {
    this.steerLeader();
    if (this.status === 'running') this.startClock();
    this.changed();
  }

  private startClock(): void {
    const left = (this.request.limits?.seconds ?? Infinity) - (this.steps.at(-1)?.seconds ?? 0);
    // A timer of more than 2^31 milliseconds fires at once.
    if (left * 1000 < 2 ** 31) this.timeLimit ??= setTimeout(() => this.stop('time-limit'), left * 1000);
  }

  private stopClock(): void {
    clearTimeout(this.timeLimit);
    this.timeLimit = undefined;
  }

  private changed(): void {
    this.version++;
    for (const listener of this.listeners) listener();
  }
}
