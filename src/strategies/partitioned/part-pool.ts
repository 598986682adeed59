/**
 * Parts on several workers (Cabodi, Camurati, Lioy, Poncino and Quer, "A Parallel Approach to Symbolic Traversal
 * Based on Set Partitioning"). All get the same list of tasks and take the next from one shared counter, so the load
 * evens out by itself. Only the first worker reorders, and the others take its order, so that a part packed by one is
 * unpacked by another in linear time.
 */

import type { PackedBdd } from '../../bdd/packed.ts';
import type { RemoteObject, Role, WorkerGroup } from '../../framework/worker-group.ts';
import { type MachinePlan, ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { together } from '../../parallel/together.ts';
import { range } from '../../support/numbers.ts';
import { sharedBuffer } from '../../support/shared-memory.ts';
import type { Splits } from '../../traversal/splits.ts';
import { type Absorbed, type Delivery, PartWorker, type Piece } from './part-worker.ts';
import { joinSmallRegions, nodesIn, type Region } from './parts.ts';

interface Setup {
  readonly plan: MachinePlan;
  readonly threshold: number;
}

/** What the workers share on for one list of tasks. */
interface TaskList {
  readonly counter: Int32Array<SharedArrayBuffer>;
  readonly order: number[][];
}

/** The share of the threshold from which a frontier is likely to be split soon. */
const SPAWN_FROM = 0.02;

/** A new order means converting every idle part, so once sets are split, the frontier must grow this much to get one. */
const GROWTH_BETWEEN_ORDERS = 16;

type Done<Result> = [task: number, result: Result][];

interface Helper {
  prepare(): void;
  images(
    list: TaskList,
    batches: readonly PackedBdd[][],
    regions: readonly Splits[],
    hasLambda: boolean,
  ): Done<Piece[]>;
  absorb(list: TaskList, deliveries: readonly Delivery[]): Done<Absorbed>;
  dispose(): void;
}

function takeTasks<Task, Result>(
  { counter }: TaskList,
  tasks: readonly Task[],
  work: (task: Task) => Result,
): Done<Result> {
  const done: Done<Result> = [];
  try {
    for (let task = Atomics.add(counter, 0, 1); task < tasks.length; task = Atomics.add(counter, 0, 1))
      done.push([task, work(tasks[task])]);
    return done;
  } finally {
    // After a failure the others need not go on.
    Atomics.store(counter, 0, tasks.length);
  }
}

export const partWorkerRole: Role<Setup, Helper> = {
  id: 'part-worker',
  start(environment, { plan, threshold }) {
    const machine = new ReducedMachine(environment, plan);
    const { bdd, relation } = machine;
    const worker = new PartWorker(machine, threshold);
    let followed = '';
    const follow = ({ order }: TaskList): void => {
      if (followed === order.join()) return;
      followed = order.join();
      bdd.setOrder(order.map((group) => group.filter((variable) => bdd.hasVariable(variable))));
    };
    return {
      prepare() {
        void relation.stages;
        bdd.reorder = 'none';
      },
      images(list, batches, regions, hasLambda) {
        follow(list);
        return takeTasks(list, batches, (batch) => worker.image(batch, regions, hasLambda));
      },
      absorb(list, deliveries) {
        follow(list);
        return takeTasks(list, deliveries, (delivery) => worker.absorb(delivery));
      },
      dispose: () => machine.dispose(),
    };
  },
};

export class PartPool {
  readonly own: PartWorker;
  private nodesAtReordering: number;
  private spawning?: Promise<RemoteObject<Helper>[]>;
  private isSpawned = false;

  constructor(
    private readonly workers: WorkerGroup,
    readonly machine: ReducedMachine,
    readonly threshold: number,
  ) {
    this.own = new PartWorker(machine, threshold);
    this.nodesAtReordering = threshold;
  }

  async images(batches: readonly PackedBdd[][], into: readonly Region[], hasLambda = true): Promise<Piece[]> {
    const regions = into.map(({ splits }) => splits);
    const nodes = nodesIn(batches.flat());
    const hasOutgrownOrder = nodes > GROWTH_BETWEEN_ORDERS * this.nodesAtReordering;
    if (hasOutgrownOrder) this.nodesAtReordering = nodes;
    this.machine.bdd.reorder = batches.length <= 1 || hasOutgrownOrder ? this.machine.plan.reorder : 'none';
    if (nodes > SPAWN_FROM * this.threshold) await this.spawnAhead();
    const own = (batch: PackedBdd[]): Piece[] => this.own.image(batch, regions, hasLambda);
    return (await this.share(batches, own, (helper, list) => helper.images(list, batches, regions, hasLambda))).flat();
  }

  /** Adds each piece to its region. */
  async absorb(regions: readonly Region[], pieces: readonly Piece[]): Promise<Absorbed> {
    const deliveries = regions.map((region) => ({ ...region, pieces: [] as PackedBdd[] }));
    for (const { region, states } of pieces) deliveries[region].pieces.push(states);
    const own = (delivery: Delivery): Absorbed => this.own.absorb(delivery);
    const results = await this.share(deliveries, own, (helper, list) => helper.absorb(list, deliveries));
    return {
      regions: joinSmallRegions(
        results.flatMap((result) => result.regions),
        this.threshold,
      ),
      ring: results.flatMap(({ ring }) => ring),
      frontier: results.flatMap(({ frontier }) => frontier),
    };
  }

  async dispose(): Promise<void> {
    const helpers = this.isSpawned ? await this.helpers() : [];
    await Promise.allSettled(helpers.map((helper) => helper.dispose()));
  }

  /** The results are in the order of the tasks, whoever did them. */
  private async share<Task, Result>(
    tasks: readonly Task[],
    own: (task: Task) => Result,
    ask: (helper: RemoteObject<Helper>, list: TaskList) => Promise<Done<Result>>,
  ): Promise<Result[]> {
    if (tasks.length < 2 || this.workers.size < 2) return tasks.map(own);
    const helpers = await this.helpers();
    const list = { counter: new Int32Array(sharedBuffer(4)), order: this.machine.bdd.groups() };
    const asked = helpers.map((helper) => ask(helper, list));
    const done = await together([...asked, Promise.resolve().then(() => takeTasks(list, tasks, own))]);
    return done
      .flat()
      .sort((one, other) => one[0] - other[0])
      .map(([, result]) => result);
  }

  /** A worker takes a while to start. This thread goes on meanwhile, but must let the messages through. */
  private async spawnAhead(): Promise<void> {
    if (this.isSpawned || this.workers.size < 2) return;
    await Promise.race([this.helpers(), new Promise((resolve) => setTimeout(resolve))]);
  }

  private helpers(): Promise<RemoteObject<Helper>[]> {
    this.spawning ??= this.spawn();
    return this.spawning;
  }

  private async spawn(): Promise<RemoteObject<Helper>[]> {
    const { workers, machine, threshold } = this;
    const setup = { plan: machine.plan, threshold };
    const helpers = await together(
      range(workers.size)
        .slice(1)
        .map((index) => workers.spawn(partWorkerRole, index, setup)),
    );
    // Whatever stops this call will stop the next one too.
    for (const helper of helpers) helper.prepare().catch(() => {});
    this.isSpawned = true;
    return helpers;
  }
}
