/** One window: a cube of the state space, with a table, a variable order and a relation of its own. */
import { type Bdd, FALSE, not } from '../../bdd/edge.ts';
import type { BddManager, Held, SharedBdd } from '../../bdd/manager.ts';
import type { PackedBdd } from '../../bdd/packed.ts';
import { readShared } from '../../bdd/shared.ts';
import { balancedRanking } from '../../bdd/splitting/balanced-ranking.ts';
import { halve } from '../../bdd/splitting/split.ts';
import { relationOptionsOf } from '../../checking/search.ts';
import type { Environment } from '../../machine/environment.ts';
import { Machine } from '../../machine/machine.ts';
import { buildRelation, type Relation } from '../../machine/relation.ts';
import { firstSpareVariable, latchOfVariable, nextVariable } from '../../machine/variables.ts';
import { Trip } from '../../traversal/dense-probe.ts';
import { chooseFrontier } from '../../traversal/frontier.ts';
import { PiecewiseImage } from '../../traversal/piecewise-image.ts';
import { cubeOf, distribute, type Splits } from '../../traversal/splits.ts';
import type { PobddOptions } from './options.ts';

/** What a window inherits. It keeps the part of each set that lies inside it. */
export interface Heritage {
  readonly order: number[][];
  readonly reached: PackedBdd;
  /** The reached states whose successors inside the window are not yet known, and those whose others are not. */
  readonly unexpanded: PackedBdd;
  readonly unsent: PackedBdd;
  readonly inbox: readonly PackedBdd[];
}

export interface WindowSetup extends Heritage {
  readonly splits: Splits;
  readonly latches: readonly number[];
  readonly options: PobddOptions;
  readonly keepsLayers: boolean;
}

/** States for another window, which reads them from the sender's table. */
export interface Letter {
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
  readonly letters: Letter[];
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

/** A turn ends after so much work, or so much for each node of the reached states, so that the others are heard. */
const TURN_WORK = { least: 1_000_000, perNode: 50 };
/** A table too small for dynamic reordering still gets an order of its own, whenever its states double in nodes. */
const EAGER_SIFT = { fromNodes: 8, toNodes: 4000, mostVariables: 200 };

export const now = (): number => performance.timeOrigin + performance.now();

export class Window {
  protected readonly machine: Machine;
  protected readonly bdd: BddManager;
  protected readonly cube: Bdd;
  /** The moves from this window, and those of them that stay in it. */
  protected readonly relation: Relation;
  protected readonly local: Relation;
  protected readonly reached: Held;
  private readonly unexpanded: Held;
  private readonly unsent: Held;
  private readonly localImage: PiecewiseImage;
  private readonly outwardImage: PiecewiseImage;
  private readonly trip: Trip;
  private readonly options: PobddOptions;
  private readonly layers?: PackedBdd[];
  private readonly inbox: PackedBdd[];
  private readonly outbox: Held[] = [];
  private imagesUnsent = 0;
  private siftAt = EAGER_SIFT.fromNodes;

  constructor(environment: Environment, { splits, latches, options, order, keepsLayers, ...sets }: WindowSetup) {
    this.machine = new Machine(environment, { latches, order, reorder: options.reorder });
    const { bdd } = this.machine;
    this.bdd = bdd;
    this.options = options;
    this.cube = cubeOf(bdd, splits);
    const stays = cubeOf(
      bdd,
      splits.map(([variable, value]) => [nextVariable(latchOfVariable(variable)), value]),
    );
    const relationOptions = { ...relationOptionsOf(options), assume: new Map(splits) };
    this.relation = buildRelation(this.machine, relationOptions);
    this.local = buildRelation(this.machine, { ...relationOptions, within: stays });
    const mostNodes = options.dynamic ? options['image-limit'] : Infinity;
    this.localImage = new PiecewiseImage(bdd, (piece) => this.local.image(piece), mostNodes);
    this.outwardImage = new PiecewiseImage(
      bdd,
      (piece) => bdd.and(this.relation.image(piece), not(this.cube)),
      mostNodes,
    );
    this.trip = new Trip(bdd, options.scout);
    const inherit = (set: PackedBdd): Held => bdd.scope(() => bdd.hold(bdd.and(bdd.unpack(set), this.cube)));
    this.reached = inherit(sets.reached);
    this.unexpanded = inherit(sets.unexpanded);
    this.unsent = inherit(sets.unsent);
    this.inbox = [...sets.inbox];
    this.layers = keepsLayers ? [] : undefined;
  }

  /** Copies states out of other windows' tables, which must all rest meanwhile. */
  read(letters: readonly SharedBdd[]): void {
    for (const letter of letters) this.inbox.push(readShared(letter));
  }

  /** Takes in what was sent, explores from there, and finds the states that leave for other windows. */
  takeTurn(windows: readonly Splits[], isScouting: boolean): Turn {
    const { bdd, reached, unexpanded, localImage, outwardImage } = this;
    const [began, before, splitsBefore] = [now(), bdd.hold(reached.value), localImage.splits + outwardImage.splits];
    for (const letter of this.outbox.splice(0)) letter.release();
    const { images, letters } = bdd.scope(() => {
      const { images, senders } = isScouting ? this.scout() : this.advance();
      this.siftIfSmall();
      return { images, letters: this.send(senders, windows) };
    });
    before.release();
    return {
      reached: reached.value === before.value ? undefined : bdd.pack(reached.value),
      layers: this.layers?.splice(0) ?? [],
      order: bdd.order(),
      images,
      temporarySplits: localImage.splits + outwardImage.splits - splitsBefore,
      letters,
      isBusy: unexpanded.value !== FALSE || this.unsent.value !== FALSE,
      began,
      ended: now(),
    };
  }

  /** The variable that divides the reached states best, and what the halves inherit. Nothing if they are one path. */
  bequeath(): { variable: number; heritage: Heritage; halves: PackedBdd[] } | undefined {
    const { bdd, inbox } = this;
    const spare = firstSpareVariable(this.machine.circuit);
    return bdd.scope(() => {
      const split = halve(bdd, this.reached.value, balancedRanking);
      if (!split) return undefined;
      const [reached, unexpanded] = [bdd.pack(this.reached.value), bdd.pack(this.unexpanded.value)];
      // Some of the moves that were still to be taken inside this window will cross between its halves.
      const unsent = bdd.pack(bdd.or(this.unsent.value, this.unexpanded.value));
      const order = bdd.groups().filter(([variable]) => variable < spare);
      const halves = split.parts.map((half) => bdd.pack(half));
      return { variable: split.variable, heritage: { order, reached, unexpanded, unsent, inbox }, halves };
    });
  }

  dispose(): void {
    this.machine.dispose();
  }

  /** Rooted in the caller's scope. */
  protected emptyInbox(): Bdd {
    const { bdd } = this;
    return bdd.fold(this.inbox.splice(0), FALSE, (union, letter) => bdd.or(union, bdd.unpack(letter)));
  }

  /** Works towards the local fixpoint. There, or after `depth` images, the states not yet heard from are to send. */
  private advance(): Progress {
    const { bdd, reached, unexpanded, unsent, options } = this;
    const workLimit = bdd.work + Math.max(TURN_WORK.least, TURN_WORK.perNode * bdd.size(reached.value));
    const isDue = (): boolean => unexpanded.value === FALSE || this.imagesUnsent >= options.depth;
    bdd.scope(() => this.add(bdd.and(this.emptyInbox(), this.cube)));
    let images = 0;
    for (; !isDue() && bdd.work < workLimit; images++, this.imagesUnsent++) {
      bdd.scope(() => {
        const image = this.localImage.of(chooseFrontier(bdd, 'smallest', unexpanded.value, reached.value));
        unexpanded.value = FALSE;
        this.add(image);
      });
    }
    if (!isDue()) return { images, senders: FALSE };
    const senders = bdd.keep(chooseFrontier(bdd, 'smallest', unsent.value, reached.value));
    unsent.value = FALSE;
    this.imagesUnsent = 0;
    return { images, senders };
  }

  /** One trip from what was sent. It crosses nothing off: all that it finds is still to be expanded and sent. */
  private scout(): Progress {
    const { bdd, reached, unexpanded, unsent, trip } = this;
    const news = bdd.without(bdd.and(this.emptyInbox(), this.cube), reached.value);
    this.layers?.push(bdd.pack(news));
    const images = trip.take(
      news === FALSE ? unexpanded.value : news,
      (frontier) => bdd.without(this.localImage.of(frontier), trip.states),
      (layer) => this.layers?.push(bdd.pack(layer)),
    );
    if (trip.states !== FALSE) {
      reached.value = bdd.or(reached.value, bdd.or(news, trip.states));
      // Taking old states again costs less than keeping three large sets.
      unexpanded.value = unsent.value = reached.value;
    }
    return { images, senders: trip.core() };
  }

  private add(states: Bdd): void {
    const { bdd } = this;
    const fresh = bdd.without(states, this.reached.value);
    if (fresh === FALSE) return;
    for (const set of [this.reached, this.unexpanded, this.unsent]) set.value = bdd.or(set.value, fresh);
    this.layers?.push(bdd.pack(fresh));
  }

  /** Nothing may change the table after this, until the letters have been read. */
  private send(senders: Bdd, windows: readonly Splits[]): Letter[] {
    const { bdd, machine, outbox } = this;
    if (senders === FALSE || windows.length === 1) return [];
    const addressees: number[] = [];
    distribute(bdd, this.outwardImage.of(senders), windows, (to, share) => {
      addressees.push(to);
      outbox.push(bdd.hold(share));
    });
    return outbox.map(({ value }, at) => ({
      to: addressees[at],
      states: bdd.share(value),
      count: machine.count(value),
    }));
  }

  private siftIfSmall(): void {
    const { bdd } = this;
    if (bdd.reorder === 'none' || this.siftAt > EAGER_SIFT.toNodes || bdd.variableCount > EAGER_SIFT.mostVariables)
      return;
    const nodes = bdd.size(this.reached.value);
    if (nodes < this.siftAt) return;
    if (nodes <= EAGER_SIFT.toNodes) bdd.sift();
    this.siftAt = 2 * nodes;
  }
}
