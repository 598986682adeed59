/** One worker's share of a partitioned step. It fetches a few parts into its table, works on them, and packs them away again. */
import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { type PackedBdd, packedSize } from '../../bdd/packed.ts';
import { balancedRanking } from '../../bdd/splitting/balanced-ranking.ts';
import { halve, splitBelow } from '../../bdd/splitting/split.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Relation } from '../../machine/relation.ts';
import { Interrupted } from '../../support/budget.ts';
import { distribute, halvesOf, type Splits } from '../../traversal/splits.ts';
import type { Region } from './parts.ts';

/** A product has the variables of two states, so it may be this much larger than a part before it is split. */
const PRODUCT_SLACK = 8;
/** Smaller parts are quicker copied to another thread than placed in shared memory. */
const SHARED_NODES = 1000;

export interface Piece {
  readonly region: number;
  readonly states: PackedBdd;
}

export interface Delivery extends Region {
  readonly pieces: readonly PackedBdd[];
}

export interface Absorbed {
  /** What the region has become. */
  readonly regions: Region[];
  readonly fresh: PackedBdd[];
}

export class PartWorker {
  private readonly bdd: BddManager;

  constructor(
    machine: Machine,
    private readonly relation: Relation,
    private readonly threshold: number,
  ) {
    this.bdd = machine.bdd;
  }

  /** The image of some parts, in pieces that may overlap but each lie in one region. */
  image(parts: readonly PackedBdd[], regions: readonly Splits[]): Piece[] {
    const { bdd, relation } = this;
    const pieces: Piece[] = [];
    const parked = [{ parts, stage: 0 }];
    for (let next = parked.pop(); next; next = parked.pop()) {
      const { parts: operands, stage: first } = next;
      const park = (half: Bdd, stage: number): void => void parked.push({ parts: [bdd.pack(half)], stage });
      bdd.scope(() => {
        const image = bdd.rename(this.finishProduct(operands, first, park), relation.toPresent);
        distribute(bdd, image, regions, (region, share) => void pieces.push({ region, states: this.packAway(share) }));
      });
    }
    return pieces;
  }

  /** Adds pieces to a region, and splits it if it outgrows the threshold. */
  absorb(delivery: Delivery): Absorbed {
    const { bdd } = this;
    const absorbed: Absorbed = { regions: [], fresh: [] };
    const waiting = [delivery];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { splits, reached, pieces } = next;
      bdd.scope(() => {
        const { union, splitOn } = this.gather(pieces);
        if (splitOn === undefined) {
          const old = this.fetch(reached);
          this.settle(splits, bdd.or(old, union), bdd.without(union, old), absorbed);
          return;
        }
        const [lows, highs] = [0, 1].map((value) => [reached, pieces].map((parts) => this.cut(parts, splitOn, value)));
        const [low, high] = halvesOf(splits, splitOn);
        waiting.push(
          { splits: high, reached: highs[0], pieces: highs[1] },
          { splits: low, reached: lows[0], pieces: lows[1] },
        );
      });
    }
    return absorbed;
  }

  /** The union of some pieces; or, as soon as that grows too large, a variable on which to split them all first. */
  private gather(pieces: readonly PackedBdd[]): { union: Bdd; splitOn?: number } {
    const { bdd } = this;
    let splitOn: number | undefined;
    const union = bdd.fold(pieces, FALSE, (sum, piece) => {
      if (splitOn === undefined && bdd.size(sum) > PRODUCT_SLACK * this.threshold)
        splitOn = halve(bdd, sum, balancedRanking)?.variable;
      return splitOn === undefined ? bdd.or(sum, bdd.unpack(piece)) : FALSE;
    });
    return { union, splitOn };
  }

  /** Packs away a region's states and the new ones among them, in parts within the threshold. */
  private settle(splits: Splits, all: Bdd, added: Bdd, absorbed: Absorbed): void {
    const { bdd, threshold } = this;
    const halves = bdd.size(all) > threshold && halve(bdd, all, balancedRanking);
    if (!halves) {
      absorbed.regions.push({ splits, reached: [this.packAway(all)] });
      for (const part of splitBelow(bdd, added, threshold, balancedRanking)) absorbed.fresh.push(this.packAway(part));
      return;
    }
    for (const [value, half] of halvesOf(splits, halves.variable).entries()) {
      bdd.scope(() =>
        this.settle(half, halves.parts[value], bdd.and(added, bdd.literal(halves.variable, value)), absorbed),
      );
    }
  }

  private cut(parts: readonly PackedBdd[], variable: number, value: number): PackedBdd[] {
    const { bdd } = this;
    const halves = parts.map((part) =>
      bdd.scope(() => bdd.pack(bdd.and(bdd.unpack(part), bdd.literal(variable, value)))),
    );
    return halves.filter(({ root }) => root !== FALSE);
  }

  /** The and-exists steps from `first` on. A product that grows too large is halved, and one half parked. */
  private finishProduct(operands: readonly PackedBdd[], first: number, park: (half: Bdd, stage: number) => void): Bdd {
    const { bdd } = this;
    const { stages } = this.relation;
    const product = bdd.hold(bdd.scope(() => this.fetch(operands)));
    const parkHalf = (stage: number): boolean =>
      bdd.scope(() => {
        const halves = halve(bdd, product.value, balancedRanking);
        if (!halves) return false;
        park(halves.parts[1], stage);
        product.value = halves.parts[0];
        return true;
      });
    try {
      for (let stage = first; stage < stages.length; ) {
        if (bdd.size(product.value) > PRODUCT_SLACK * this.threshold && parkHalf(stage)) continue;
        try {
          product.value = bdd.scope(() => bdd.andExists(product.value, stages[stage].cluster, stages[stage].cube));
          stage++;
        } catch (error) {
          const isOutOfRoom = error instanceof Interrupted && error.reason === 'memory-limit' && !bdd.budget.spent;
          if (!isOutOfRoom || !parkHalf(stage)) throw error;
        }
      }
      return bdd.keep(product.value);
    } finally {
      product.release();
    }
  }

  private fetch(parts: readonly PackedBdd[]): Bdd {
    const { bdd } = this;
    return bdd.fold(parts, FALSE, (union, part) => bdd.or(union, bdd.unpack(part)));
  }

  /** In shared memory, where any worker can read it in place. */
  private packAway(states: Bdd): PackedBdd {
    const packed = this.bdd.pack(states);
    if (packedSize(packed) < SHARED_NODES) return packed;
    const nodes = new Int32Array(new SharedArrayBuffer(packed.nodes.byteLength));
    nodes.set(packed.nodes);
    return { ...packed, nodes };
  }
}
