/** One window: a cube of the state space, with a table, a variable order and a relation of its own. */

import { type Bdd, FALSE, not } from '../../bdd/edge.ts';
import type { BddManager, Held, SharedBdd } from '../../bdd/manager.ts';
import type { PackedBdd } from '../../bdd/packed.ts';
import { readShared } from '../../bdd/shared.ts';
import { balancedRanking } from '../../bdd/splitting/balanced-ranking.ts';
import { halve } from '../../bdd/splitting/split.ts';
import { now } from '../../bdd/threads/timeline.ts';
import type { Environment } from '../../machine/environment.ts';
import { type MachinePlan, ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { buildRelation, type Relation } from '../../machine/relation.ts';
import { firstSpareVariable, latchOfVariable, nextVariable } from '../../machine/variables.ts';
import { DenseProbe } from '../../traversal/dense-probe.ts';
import { chooseFrontier } from '../../traversal/frontier.ts';
import { PiecewiseImage } from '../../traversal/piecewise-image.ts';
import { cubeOf, distribute, type Splits } from '../../traversal/splits.ts';
import { Traversal } from '../../traversal/traversal.ts';
import type { PobddOptions } from './options.ts';

/** What a new window starts with. It keeps the part of each set that lies inside it. */
export interface WindowState {
  readonly order: number[][];
  readonly reached: PackedBdd;
  /** The reached states whose successors inside the window are not yet known, and those whose others are not. */
  readonly unexpanded: PackedBdd;
  readonly unsent: PackedBdd;
  readonly inbox: readonly PackedBdd[];
}

export interface WindowSetup extends WindowState {
  readonly splits: Splits;
  readonly plan: MachinePlan;
  readonly options: PobddOptions;
  readonly keepsLayers: boolean;
}

/** States for another window, which reads them from the sender's table. */
export interface Transfer {
  /** An index into the windows that the sender was told of. */
  readonly to: number;
  readonly states: SharedBdd;
  readonly count: bigint;
}

export interface Turn {
  /** Absent if it has not grown. */
  readonly reached?: PackedBdd;
  /** If they are kept: the sets of new states, in the order they were found. */
  readonly layers: PackedBdd[];
  readonly order: number[];
  readonly images: number;
  readonly temporarySplits: number;
  readonly transfers: Transfer[];
  readonly isBusy: boolean;
  /** In milliseconds, on a clock that all threads share. */
  readonly began: number;
  readonly ended: number;
}

/** What a turn did inside its window, and the states whose successors in the others are now to be sent. */
interface Progress {
  readonly images: number;
  readonly senders: Bdd;
}

/** A turn ends after so much work, or so much for each node of the reached states, so that the windows communicate. */
const TURN_WORK = { least: 1_000_000, perNode: 50 };
/** A table too small for dynamic reordering still gets an order of its own, whenever its states double in nodes. */
const EAGER_SIFT = { fromNodes: 8, toNodes: 4000, mostVariables: 200 };

export class Window {
  protected readonly machine: ReducedMachine;
  protected readonly bdd: BddManager;
  protected readonly cube: Bdd;
  /** The moves from this window, and those of them that stay in it. */
  protected readonly relation: Relation;
  protected readonly local: Relation;
  protected readonly reached: Held;
  /** Within the window. Its ring holds the states whose local successors are not yet known. */
  private readonly traversal: Traversal;
  private readonly unsent: Held;
  private readonly localImage: PiecewiseImage;
  private readonly outwardImage: PiecewiseImage;
  private readonly probe: DenseProbe;
  private readonly options: PobddOptions;
  private readonly layers?: PackedBdd[];
  private readonly inbox: PackedBdd[];
  private readonly outbox: Held[] = [];
  private imagesUnsent = 0;
  private hasProbed = false;
  private siftAt = EAGER_SIFT.fromNodes;

  constructor(environment: Environment, { splits, plan, options, order, keepsLayers, ...sets }: WindowSetup) {
    const relationOptions = { ...plan.relation, assume: new Map(splits) };
    this.machine = new ReducedMachine(environment, { ...plan, order, relation: relationOptions });
    const { bdd, relation, lambda } = this.machine;
    this.bdd = bdd;
    this.options = options;
    this.cube = cubeOf(bdd, splits);
    const stays = cubeOf(
      bdd,
      splits.map(([variable, value]) => [nextVariable(latchOfVariable(variable)), value]),
    );
    this.relation = relation;
    this.local = buildRelation(this.machine, { ...relationOptions, within: stays });
    const mostNodes = options.dynamic ? options['image-limit'] : Infinity;
    this.localImage = new PiecewiseImage(bdd, (piece) => this.local.image(piece), mostNodes);
    this.outwardImage = new PiecewiseImage(
      bdd,
      (piece) => bdd.and(this.relation.image(piece), not(this.cube)),
      mostNodes,
    );
    this.probe = new DenseProbe(bdd, options['probe-size']);
    this.traversal = new Traversal(bdd, FALSE, { image: (states) => this.localImage.of(states), lambda });
    const inside = (set: PackedBdd): Bdd => bdd.scope(() => bdd.and(bdd.unpack(set), this.cube));
    this.reached = this.traversal.reached;
    this.reached.value = inside(sets.reached);
    this.traversal.ring.value = inside(sets.unexpanded);
    this.unsent = bdd.hold(inside(sets.unsent));
    this.inbox = [...sets.inbox];
    this.layers = keepsLayers ? [] : undefined;
  }

  /** Copies states out of other windows' tables, which must all rest meanwhile. */
  read(transfers: readonly SharedBdd[]): void {
    for (const transfer of transfers) this.inbox.push(readShared(transfer));
  }

  /** Takes in what was sent, explores from there, and finds the states that leave for other windows. */
  takeTurn(windows: readonly Splits[], isProbing: boolean): Turn {
    const { bdd, reached, localImage, outwardImage } = this;
    const [began, before, splitsBefore] = [now(), bdd.hold(reached.value), localImage.splits + outwardImage.splits];
    for (const transfer of this.outbox.splice(0)) transfer.release();
    const { images, packed, transfers } = bdd.scope(() => {
      const { images, senders } = isProbing ? this.runProbe() : this.advance();
      this.siftIfSmall();
      const packed = reached.value === before.value ? undefined : this.machine.pack(reached.value);
      return { images, packed, transfers: this.send(senders, windows) };
    });
    before.release();
    return {
      reached: packed,
      layers: this.layers?.splice(0) ?? [],
      order: bdd.order(),
      images,
      temporarySplits: localImage.splits + outwardImage.splits - splitsBefore,
      transfers,
      isBusy: !this.traversal.isRingEmpty || this.unsent.value !== FALSE,
      began,
      ended: now(),
    };
  }

  /** The variable that divides the reached states best, and what the halves start with. Nothing if they are one path. */
  split(): { variable: number; state: WindowState; halves: PackedBdd[] } | undefined {
    const { bdd, inbox } = this;
    const spare = firstSpareVariable(this.machine.circuit);
    return bdd.scope(() => {
      const split = halve(bdd, this.reached.value, balancedRanking);
      if (!split) return undefined;
      const [reached, unexpanded] = [bdd.pack(this.reached.value), bdd.pack(this.traversal.ring.value)];
      // Some of the moves that were still to be taken inside this window division cross between its halves.
      const unsent = bdd.pack(bdd.or(this.unsent.value, this.traversal.ring.value));
      const order = bdd.groups().filter(([variable]) => variable < spare);
      const halves = split.parts.map((half) => this.machine.pack(half));
      return { variable: split.variable, state: { order, reached, unexpanded, unsent, inbox }, halves };
    });
  }

  dispose(): void {
    this.machine.dispose();
  }

  /** Rooted in the caller's scope. */
  protected emptyInbox(): Bdd {
    const { bdd } = this;
    return bdd.fold(this.inbox.splice(0), FALSE, (union, transfer) => bdd.or(union, bdd.unpack(transfer)));
  }

  /** Works towards the local fixpoint. There, or after `depth` images, the unsent states are due. */
  private advance(): Progress {
    const { bdd, reached, traversal, unsent, options } = this;
    const workLimit = bdd.work + Math.max(TURN_WORK.least, TURN_WORK.perNode * bdd.size(reached.value));
    const isDue = (): boolean => traversal.isRingEmpty || this.imagesUnsent >= options.depth;
    bdd.scope(() => {
      const received = this.receive();
      for (const set of [reached, traversal.ring]) set.value = bdd.or(set.value, received);
    });
    let images = 0;
    for (; !isDue() && bdd.work < workLimit; images++, this.imagesUnsent++) {
      if (traversal.advance()) this.noteNew(traversal.ring.value);
    }
    if (!isDue()) return { images, senders: FALSE };
    const senders = bdd.keep(chooseFrontier(bdd, 'smallest', unsent.value, reached.value));
    unsent.value = FALSE;
    this.imagesUnsent = 0;
    return { images, senders };
  }

  /** One probe from what was sent. All that it finds is still to be expanded and sent. */
  private runProbe(): Progress {
    const { bdd, reached, traversal, unsent, probe } = this;
    // How dense a subset can be depends on the order, and dynamic reordering spends too little to find a good one.
    if (!this.hasProbed && this.maySiftEagerly) bdd.sift();
    this.hasProbed = true;
    const received = this.receive();
    const seeds = received === FALSE ? traversal.ring.value : received;
    const images = probe.run(
      seeds,
      (frontier) => this.localImage.of(frontier),
      (layer) => this.layers?.push(bdd.pack(layer)),
    );
    if (probe.states.value !== FALSE) {
      reached.value = bdd.or(reached.value, bdd.or(received, probe.states.value));
      // Taking old states again costs less than keeping three large sets.
      traversal.ring.value = unsent.value = reached.value;
    }
    return { images, senders: probe.core() };
  }

  /** The new states among those that were sent, rooted in the caller's scope. */
  private receive(): Bdd {
    const received = this.bdd.without(this.bdd.and(this.emptyInbox(), this.cube), this.reached.value);
    if (received !== FALSE) this.noteNew(received);
    return received;
  }

  private noteNew(states: Bdd): void {
    const { bdd, unsent } = this;
    unsent.value = bdd.scope(() => bdd.or(unsent.value, states));
    this.layers?.push(bdd.pack(states));
  }

  /** Nothing may change the table after this, until the transfers have been read. */
  private send(senders: Bdd, windows: readonly Splits[]): Transfer[] {
    const { bdd, machine, outbox } = this;
    if (senders === FALSE || windows.length === 1) return [];
    const receivers: number[] = [];
    distribute(bdd, this.outwardImage.of(senders), windows, (to, share) => {
      receivers.push(to);
      outbox.push(bdd.hold(share));
    });
    return outbox.map(({ value }, at) => ({
      to: receivers[at],
      states: bdd.share(value),
      count: machine.count(value),
    }));
  }

  private get maySiftEagerly(): boolean {
    return this.bdd.reorder !== 'none' && this.bdd.variableCount <= EAGER_SIFT.mostVariables;
  }

  private siftIfSmall(): void {
    const { bdd } = this;
    if (!this.maySiftEagerly || this.siftAt > EAGER_SIFT.toNodes) return;
    const nodes = bdd.size(this.reached.value);
    if (nodes < this.siftAt) return;
    if (nodes <= EAGER_SIFT.toNodes) bdd.sift();
    this.siftAt = 2 * nodes;
  }
}
