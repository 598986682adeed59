/**
 * Porters on several workers (Cabodi, Camurati, Lioy, Poncino and Quer, "A Parallel Approach to Symbolic Traversal
 * Based on Set Partitioning"). All get the same list of tasks and draw numbers from one shared counter, so the load
 * evens out with no one to deal it. The first porter alone reorders, and the others follow it, so that a part
 * packed by one is unpacked by another in linear time.
 */
import type { PackedBdd } from '../../bdd/packed.ts';
import type { Ground } from '../../checking/search.ts';
import type { RemoteObject, Role, WorkerGroup } from '../../framework/worker-group.ts';
import { Machine, type MachineOptions } from '../../machine/machine.ts';
import { buildRelation, type RelationOptions } from '../../machine/relation.ts';
import { together } from '../../parallel/together.ts';
import { range } from '../../support/numbers.ts';
import type { Splits } from '../../traversal/splits.ts';
import { type Absorbed, type Delivery, PartWorker, type Piece } from './part-worker.ts';
import { nodesIn } from './parts.ts';

export interface Setup {
  readonly machine: MachineOptions;
  readonly relation: RelationOptions;
  readonly threshold: number;
}

/** What the porters agree on for one list of tasks. */
interface Shift {
  readonly counter: Int32Array<SharedArrayBuffer>;
  readonly order: number[][];
}

/** The share of the threshold from which a frontier is likely to be split soon. */
const HIRE_FROM = 0.02;

type Done<Result> = [task: number, result: Result][];

interface Helper {
  prepare(): void;
  images(shift: Shift, batches: readonly PackedBdd[][], regions: readonly Splits[]): Done<Piece[]>;
  absorb(shift: Shift, deliveries: readonly Delivery[]): Done<Absorbed>;
  dispose(): void;
}

function draw<Task, Result>({ counter }: Shift, tasks: readonly Task[], work: (task: Task) => Result): Done<Result> {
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
  id: 'porter',
  start(environment, setup) {
    const machine = new Machine(environment, setup.machine);
    const { bdd } = machine;
    const relation = buildRelation(machine, setup.relation);
    const porter = new PartWorker(machine, relation, setup.threshold);
    let followed = '';
    const follow = ({ order }: Shift): void => {
      if (followed === order.join()) return;
      followed = order.join();
      bdd.setOrder(order.map((group) => group.filter((variable) => bdd.hasVariable(variable))));
    };
    return {
      prepare() {
        void relation.stages;
        bdd.reorder = 'none';
      },
      images(shift, batches, regions) {
        follow(shift);
        return draw(shift, batches, (batch) => porter.image(batch, regions));
      },
      absorb(shift, deliveries) {
        follow(shift);
        return draw(shift, deliveries, (delivery) => porter.absorb(delivery));
      },
      dispose: () => machine.dispose(),
    };
  },
};

export class PartPool {
  private readonly porter: PartWorker;
  private spawning?: Promise<RemoteObject<Helper>[]>;
  private isHired = false;

  constructor(
    private readonly workers: WorkerGroup,
    private readonly ground: Ground,
    private readonly setup: Setup,
  ) {
    this.porter = new PartWorker(ground.machine, ground.relation, setup.threshold);
  }

  async images(batches: readonly PackedBdd[][], regions: readonly Splits[]): Promise<Piece[]> {
    if (nodesIn(batches.flat()) > HIRE_FROM * this.setup.threshold) await this.hireAhead();
    const own = (batch: PackedBdd[]): Piece[] => this.porter.image(batch, regions);
    return (await this.share(batches, own, (helper, shift) => helper.images(shift, batches, regions))).flat();
  }

  absorb(deliveries: readonly Delivery[]): Promise<Absorbed[]> {
    const own = (delivery: Delivery): Absorbed => this.porter.absorb(delivery);
    return this.share(deliveries, own, (helper, shift) => helper.absorb(shift, deliveries));
  }

  async dismiss(): Promise<void> {
    const helpers = this.isHired ? await this.helpers() : [];
    await Promise.allSettled(helpers.map((helper) => helper.dispose()));
  }

  /** The results are in the order of the tasks, whoever did them. */
  private async share<Task, Result>(
    tasks: readonly Task[],
    own: (task: Task) => Result,
    ask: (helper: RemoteObject<Helper>, shift: Shift) => Promise<Done<Result>>,
  ): Promise<Result[]> {
    if (tasks.length < 2 || this.workers.size < 2) return tasks.map(own);
    const helpers = await this.helpers();
    const shift = { counter: new Int32Array(new SharedArrayBuffer(4)), order: this.ground.machine.bdd.groups() };
    const asked = helpers.map((helper) => ask(helper, shift));
    const done = await together([...asked, Promise.resolve().then(() => draw(shift, tasks, own))]);
    return done
      .flat()
      .sort((one, other) => one[0] - other[0])
      .map(([, result]) => result);
  }

  /** A worker takes a while to start. This thread goes on meanwhile, but must let the messages through. */
  private async hireAhead(): Promise<void> {
    if (this.isHired || this.workers.size < 2) return;
    await Promise.race([this.helpers(), new Promise((resolve) => setTimeout(resolve))]);
  }

  private helpers(): Promise<RemoteObject<Helper>[]> {
    this.spawning ??= this.spawn();
    return this.spawning;
  }

  private async spawn(): Promise<RemoteObject<Helper>[]> {
    const seats = range(this.workers.size).slice(1);
    const helpers = await together(seats.map((seat) => this.workers.spawn(partWorkerRole, seat, this.setup)));
    // Whatever stops this call will stop the next one too.
    for (const helper of helpers) helper.prepare().catch(() => {});
    this.isHired = true;
    return helpers;
  }
}
