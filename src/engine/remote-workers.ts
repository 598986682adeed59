/** A group of real threads. The first is the run's leader, which reaches each of the others through a port. */

import { expose, type Remote, transfer, wrap } from 'comlink';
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
import { canShareMemory } from '../support/shared-memory.ts';

/** An exception loses its fields between threads, so a limit travels as a value. */
type Reply = { readonly value: unknown; readonly peakNodes: number } | { readonly interrupted: StopReason };

/** The objects that a leader has spawned on this worker. */
class SpawnedObjects {
  private readonly objects: object[] = [];

  constructor(private readonly environment: Environment) {}

  spawn(roleId: string, setup: unknown): Promise<Reply> {
    const role = findRole(roleId);
    return this.reply(() => this.objects.push(role.start(this.environment, setup as never)) - 1);
  }

  spawnHelper(roleId: string, setup: unknown, calls: MessagePort): void {
    const helper = findRole(roleId).start(this.environment, setup as never);
    calls.onmessage = ({ data: [method, args] }) => {
      try {
        invoke(helper, method, args);
      } catch (error) {
        // The leader learns of a limit through shared memory.
        if (!(error instanceof Interrupted)) throw error;
      }
    };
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

function findRole(roleId: string): Role {
  const role = strategies.flatMap(({ roles }) => roles ?? []).find(({ id }) => id === roleId);
  if (!role) throw new Error(`no registered strategy lists the role "${roleId}"`);
  return role;
}

export function serveLeader(port: MessagePort, environment: Environment): void {
  expose(new SpawnedObjects(environment), port);
}

export class RemoteWorkers extends WorkerGroup {
  private readonly connections = new Map<number, Promise<{ port: MessagePort; remote: Remote<SpawnedObjects> }>>();
  private readonly helperPorts: MessagePort[] = [];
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
    if (worker === 0) return new LocalWorkers(this.environment).spawn(role, worker, setup);
    this.divideMemory();
    const { remote } = await this.connect(worker);
    const object = (await this.answer(worker, remote.spawn(role.id, setup))) as number;
    return remoteCalling((method, args) => this.answer(worker, remote.call(object, method, args)));
  }

  override async spawnHelper<Setup, Methods extends object>(
    role: Role<Setup, Methods>,
    worker: number,
    setup: Setup,
    hasTables: boolean,
  ): Promise<Methods | undefined> {
    if (!canShareMemory) return undefined;
    if (hasTables) this.divideMemory();
    const { remote } = await this.connect(worker);
    const { port1, port2 } = new MessageChannel();
    this.helperPorts.push(port1);
    void remote.spawnHelper(role.id, setup, transfer(port2, [port2]));
    return remoteCalling(async (method, args) => port1.postMessage([method, args])) as Methods;
  }

  /** Rejects every waiting call, as a worker has died and will never answer. */
  abort(): void {
    this.isAborted = true;
    for (const reject of this.waiting) reject(new Interrupted('worker-lost'));
  }

  close(): void {
    for (const port of this.helperPorts) port.close();
    for (const connection of this.connections.values()) connection.then(({ port }) => port.close()).catch(() => {});
  }

  private divideMemory(): void {
    const { arena } = this.environment;
    arena.limitBytes = Math.min(arena.limitBytes, this.bytesPerWorker);
  }

  private connect(worker: number): Promise<{ remote: Remote<SpawnedObjects> }> {
    const connection =
      this.connections.get(worker) ??
      this.openWorker(this.bytesPerWorker).then((port) => ({ port, remote: wrap<SpawnedObjects>(port) }));
    this.connections.set(worker, connection);
    return this.unlessAborted(connection);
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
