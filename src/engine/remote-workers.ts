/** A group of real threads. The first is the run's leader, which reaches each of the others through a port. */

import { expose, type Remote, wrap } from 'comlink';
import {
  invoke,
  LocalWorkers,
  type RemoteObject,
  type Role,
  remoteCalling,
  WorkerGroup,
} from '../framework/worker-group.ts';
import type { Environment } from '../machine/environment.ts';
import { strategies } from '../strategies/registry.ts';
import { Interrupted, type StopReason } from '../support/budget.ts';
import { sum } from '../support/numbers.ts';

/** An exception loses its fields between threads, so a limit travels as a value. */
type Reply = { readonly value: unknown; readonly peakNodes: number } | { readonly interrupted: StopReason };

/** The objects that a leader has spawned on this worker. */
class SpawnedObjects {
  private readonly objects: object[] = [];

  constructor(private readonly environment: Environment) {}

  spawn(roleId: string, setup: unknown): Promise<Reply> {
    const role = strategies.flatMap(({ roles }) => roles ?? []).find(({ id }) => id === roleId);
    if (!role) throw new Error(`no registered strategy lists the role "${roleId}"`);
    return this.reply(() => this.objects.push(role.start(this.environment, setup as never)) - 1);
  }

  call(object: number, method: string, args: unknown[]): Promise<Reply> {
    return this.reply(() => invoke(this.objects[object], method, args));
  }

  private async reply(work: () => unknown): Promise<Reply> {
    try {
      return { value: await work(), peakNodes: this.environment.arena.peakNodes };
    } catch (error) {
      if (error instanceof Interrupted) return { interrupted: error.reason };
      throw error;
    }
  }
}

export function serveLeader(port: MessagePort, environment: Environment): void {
  expose(new SpawnedObjects(environment), port);
}

export class RemoteWorkers extends WorkerGroup {
  private readonly connections = new Map<number, Promise<{ port: MessagePort; remote: Remote<SpawnedObjects> }>>();
  private readonly waiting = new Set<(error: Error) => void>();
  private readonly peaks = new Map<number, number>();
  private readonly bytesPerWorker: number;
  private isAborted = false;

  constructor(
    private readonly environment: Environment,
    size: number,
    /** Asks the pool's owner for a worker. */
    private readonly openWorker: (limitBytes: number) => Promise<MessagePort>,
  ) {
    super(size);
    this.bytesPerWorker = Math.floor(environment.arena.limitBytes / size);
  }

  /** The peak nodes of the other workers together. */
  get peakNodes(): number {
    return sum(this.peaks.values());
  }

  async spawn<Setup, Methods extends object>(
    role: Role<Setup, Methods>,
    worker: number,
    setup: Setup,
  ): Promise<RemoteObject<Methods>> {
    const { environment, bytesPerWorker } = this;
    if (worker === 0) return new LocalWorkers(environment).spawn(role, worker, setup);
    environment.arena.limitBytes = Math.min(environment.arena.limitBytes, bytesPerWorker);
    const connection =
      this.connections.get(worker) ??
      this.openWorker(bytesPerWorker).then((port) => ({ port, remote: wrap<SpawnedObjects>(port) }));
    this.connections.set(worker, connection);
    const { remote } = await this.unlessAborted(connection);
    const object = (await this.answer(worker, remote.spawn(role.id, setup))) as number;
    return remoteCalling((method, args) => this.answer(worker, remote.call(object, method, args)));
  }

  /** Rejects every waiting call, as a worker has died and will never answer. */
  abort(): void {
    this.isAborted = true;
    for (const reject of this.waiting) reject(new Interrupted('worker-lost'));
  }

  close(): void {
    for (const connection of this.connections.values()) connection.then(({ port }) => port.close()).catch(() => {});
  }

  private async answer(worker: number, call: Promise<Reply>): Promise<unknown> {
    const reply = await this.unlessAborted(call);
    if ('interrupted' in reply) throw new Interrupted(reply.interrupted);
    this.peaks.set(worker, reply.peakNodes);
    return reply.value;
  }

  private unlessAborted<Value>(promise: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      if (this.isAborted) reject(new Interrupted('worker-lost'));
      this.waiting.add(reject);
      promise.then(resolve, reject).finally(() => this.waiting.delete(reject));
    });
  }
}
