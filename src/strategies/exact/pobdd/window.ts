/** One window: a cube of the state space, with a table, a variable order and a relation of its own. */
import { type Bdd, FALSE, not } from '../../../bdd/edge.ts';
import type { BddManager, Held, SharedBdd } from '../../../bdd/manager.ts';
import type { PackedBdd } from '../../../bdd/packed.ts';
import { readShared } from '../../../bdd/shared.ts';
import { balancedRanking } from '../../../bdd/splitting/balanced-ranking.ts';
import { halve } from '../../../bdd/splitting/split.ts';
import { Machine } from '../../../machine/machine.ts';
import { buildRelation, type Relation } from '../../../machine/relation.ts';
import { firstSpareVariable, latchOfVariable, nextVariable } from '../../../machine/variables.ts';
import type { Workplace } from '../../../machine/workplace.ts';
import { cubeOf, distribute, type Splits } from '../../search/cubes.ts';
import { relationOptionsOf } from '../../search/forward-search.ts';
import { PiecewiseImage } from '../../search/piecewise-image.ts';
import { chooseFrontier } from '../bfs/frontier.ts';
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
  private readonly options: PobddOptions;
  private readonly layers?: PackedBdd[];
  private readonly inbox: PackedBdd[];
  private readonly outbox: Held[] = [];
  private imagesUnsent = 0;
  private siftAt = EAGER_SIFT.fromNodes;

  constructor(workplace: Workplace, { splits, latches, options, order, keepsLayers, ...sets }: WindowSetup) {
    this.machine = new Machine(workplace, { latches, order, reorder: options.reorder });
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

  /** Takes in what was sent, works towards the local fixpoint, and there finds the states that leave for other windows. */
  takeTurn(windows: readonly Splits[]): Turn {
    const { bdd, reached, unexpanded, localImage, outwardImage } = this;
    const [began, before, splitsBefore] = [now(), bdd.hold(reached.value), localImage.splits + outwardImage.splits];
    const workLimit = bdd.work + Math.max(TURN_WORK.least, TURN_WORK.perNode * bdd.size(reached.value));
    for (const letter of this.outbox.splice(0)) letter.release();
    bdd.scope(() => this.add(bdd.and(this.emptyInbox(), this.cube)));

    let images = 0;
    for (; unexpanded.value !== FALSE && bdd.work < workLimit && this.imagesUnsent < this.options.depth; images++) {
      bdd.scope(() => {
        const image = localImage.of(chooseFrontier(bdd, 'smallest', unexpanded.value, reached.value));
        unexpanded.value = FALSE;
        this.add(image);
      });
      this.imagesUnsent++;
    }
    this.siftIfSmall();
    const letters = unexpanded.value === FALSE || this.imagesUnsent >= this.options.depth ? this.send(windows) : [];
    before.release();
    return {
      reached: reached.value === before.value ? undefined : bdd.pack(reached.value),
      layers: this.layers?.splice(0) ?? [],
      order: bdd.order(),
      images,
      temporarySplits: localImage.splits + outwardImage.splits - splitsBefore,
      letters,
      isBusy: unexpanded.value !== FALSE,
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

  private add(states: Bdd): void {
    const { bdd } = this;
    const fresh = bdd.without(states, this.reached.value);
    if (fresh === FALSE) return;
    for (const set of [this.reached, this.unexpanded, this.unsent]) set.value = bdd.or(set.value, fresh);
    this.layers?.push(bdd.pack(fresh));
  }

  /** Nothing may change the table after this, until the letters have been read. */
  private send(windows: readonly Splits[]): Letter[] {
    const { bdd, machine, unsent, outbox } = this;
    const addressees: number[] = [];
    if (unsent.value !== FALSE && windows.length > 1) {
      bdd.scope(() => {
        const leaving = this.outwardImage.of(chooseFrontier(bdd, 'smallest', unsent.value, this.reached.value));
        distribute(bdd, leaving, windows, (to, share) => {
          addressees.push(to);
          outbox.push(bdd.hold(share));
        });
      });
    }
    unsent.value = FALSE;
    this.imagesUnsent = 0;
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
    bdd.sift();
    this.siftAt = 2 * nodes;
  }
}
