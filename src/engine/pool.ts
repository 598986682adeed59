/** The workers. The page or the command line says how to start one; workers never start each other. */
import { type Endpoint, type Remote, wrap } from 'comlink';
import type { Circuit } from '../circuit/circuit.ts';
import { ship } from './shipping.ts';
import type { WorkerApi } from './worker-api.ts';

/** A Web Worker or a Node thread that exposes a `WorkerApi`. */
export interface Thread {
  readonly endpoint: Endpoint;
  terminate(): void;
}

/** `onDeath` is to be called if the thread fails or exits by itself. */
export type StartThread = (onDeath: (cause: string) => void) => Thread;

export class WorkerDied extends Error {
  override readonly name = 'WorkerDied';
}

export class PooledWorker {
  readonly api: Remote<WorkerApi>;
  /** Absent where the pool's owner does the work itself. */
  readonly thread?: Thread;
  private readonly deathListeners = new Set<(error: WorkerDied) => void>();
  private circuit?: Circuit;
  private death?: WorkerDied;

  constructor(source: StartThread | WorkerApi) {
    if (typeof source === 'function') this.thread = source((cause) => this.kill(cause));
    this.api = this.thread ? wrap(this.thread.endpoint) : (source as unknown as Remote<WorkerApi>);
  }

  get isAlive(): boolean {
    return this.death === undefined;
  }

  useCircuit(circuit: Circuit): void {
    if (circuit !== this.circuit) void this.api.useCircuit(ship(circuit));
    this.circuit = circuit;
  }

  /** Returns the function that stops listening. */
  onDeath(listener: (error: WorkerDied) => void): () => void {
    if (this.death) listener(this.death);
    this.deathListeners.add(listener);
    return () => this.deathListeners.delete(listener);
  }

  /** A call to a dead worker would never settle; this one rejects. */
  whileAlive<Value>(call: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      call.then(resolve, reject).finally(this.onDeath(reject));
    });
  }

  kill(cause: string): void {
    if (this.death) return;
    this.death = new WorkerDied(`a worker died: ${cause}`);
    this.thread?.terminate();
    for (const listener of this.deathListeners) listener(this.death);
  }
}

export class Pool {
  private readonly workers = new Set<PooledWorker>();
  private idle: PooledWorker[] = [];
  private isClosed = false;

  constructor(private readonly start: StartThread) {}

  /** A worker for the caller alone. Those that come back are used again, since a browser allows few shared memories. */
  lease(): PooledWorker {
    if (this.isClosed) throw new WorkerDied('the engine was closed');
    this.idle = this.idle.filter(({ isAlive }) => isAlive);
    const worker = this.idle.pop() ?? new PooledWorker(this.start);
    if (!this.workers.has(worker)) worker.onDeath(() => this.workers.delete(worker));
    this.workers.add(worker);
    return worker;
  }

  giveBack(worker: PooledWorker): void {
    this.idle.push(worker);
  }

  close(): void {
    this.isClosed = true;
    for (const worker of this.workers) worker.kill('the engine was closed');
  }
}
