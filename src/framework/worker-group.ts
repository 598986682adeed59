/**
 * How a strategy uses several workers: it spawns an object on a worker, and calls the object's methods with plain
 * data. Worker 0 is the strategy's own thread, so the same code serves any number of workers.
 */
import type { Environment } from '../machine/environment.ts';

/** A kind of object that can be spawned. A strategy lists its roles, so that another worker can find them by id. */
export interface Role<Setup = never, Methods extends object = object> {
  readonly id: string;
  start(environment: Environment, setup: Setup): Methods;
}

export type RemoteObject<Methods> = {
  readonly [Name in keyof Methods]: Methods[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

export abstract class WorkerGroup {
  /** The memory limit is divided among the `size` workers once a second one is used. */
  constructor(readonly size: number) {}

  /**
   * Calls to different workers that are made without awaiting each other run side by side. A call rejects with
   * `Interrupted` when its worker meets a limit or dies. The object lasts until the run ends.
   */
  abstract spawn<Setup, Methods extends object>(
    role: Role<Setup, Methods>,
    worker: number,
    setup: Setup,
  ): Promise<RemoteObject<Methods>>;

  /**
   * An object on another thread whose methods are called without waiting, and answer only through shared memory.
   * Unless it has tables of its own, it takes no part of the memory limit. Undefined where there is no such thread.
   */
  async spawnHelper<Setup, Methods extends object>(
    _role: Role<Setup, Methods>,
    _worker: number,
    _setup: Setup,
    _hasTables: boolean,
  ): Promise<Methods | undefined> {
    return undefined;
  }

  /** @deprecated Use `spawn`. */
  readonly hire: WorkerGroup['spawn'] = (...args) => this.spawn(...args);
}

/** Workers that are all on this thread and take turns. */
export class LocalWorkers extends WorkerGroup {
  constructor(
    private readonly environment: Environment,
    size = 1,
    /** Clone each message as real threads do, so that a test finds those that cannot be sent. */
    private readonly clones = false,
  ) {
    super(size);
  }

  async spawn<Setup, Methods extends object>(
    role: Role<Setup, Methods>,
    worker: number,
    setup: Setup,
  ): Promise<RemoteObject<Methods>> {
    const send = <Data>(data: Data): Data => (this.clones && worker > 0 ? structuredClone(data) : data);
    const methods = role.start(this.environment, send(setup));
    return remoteCalling(async (name, args) => {
      // Lets the calls to other threads go out before this one takes the thread.
      await undefined;
      return send(await invoke(methods, name, send(args)));
    });
  }
}

export function invoke(methods: object, name: string, args: unknown[]): unknown {
  return Reflect.apply(Reflect.get(methods, name), methods, args);
}

export function remoteCalling<Methods>(
  call: (name: string, args: unknown[]) => Promise<unknown>,
): RemoteObject<Methods> {
  // With a `then`, awaiting the object would be taken for a call to it.
  const get = (_: object, name: string): unknown =>
    name === 'then' ? undefined : (...args: unknown[]) => call(name, args);
  return new Proxy({}, { get }) as RemoteObject<Methods>;
}
