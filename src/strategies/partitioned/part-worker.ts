/** One worker's share of a partitioned step. It fetches a few parts into its table, works on them, and packs them away again. */

import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { type PackedBdd, packedSize } from '../../bdd/packed.ts';
import { balancedRanking } from '../../bdd/splitting/balanced-ranking.ts';
import { halve, splitBelow } from '../../bdd/splitting/split.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { buildRelation, type Relation } from '../../machine/relation.ts';
import { Interrupted } from '../../support/budget.ts';
import { sharedBuffer } from '../../support/shared-memory.ts';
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
  /** Its new states, and those of them whose successors are still unknown, without the λ-latches. */
  readonly ring: PackedBdd[];
  readonly frontier: PackedBdd[];
}

export class PartWorker {
  private readonly bdd: BddManager;
  /** It leaves the λ-latches free. */
  private readonly withoutLambda: Relation;

  constructor(
    private readonly machine: ReducedMachine,
    private readonly threshold: number,
  ) {
    const { bdd, latches, plan } = machine;
    const lambda = new Set(plan.lambdaLatches);
    this.bdd = bdd;
    this.withoutLambda = buildRelation(machine, {
      ...plan.relation,
      latches: latches.filter((latch) => !lambda.has(latch)),
    });
  }

  /** The image of some parts, in pieces that may overlap but each lie in one region. */
  image(parts: readonly PackedBdd[], regions: readonly Splits[], hasLambda: boolean): Piece[] {
    const { bdd } = this;
    const relation = hasLambda ? this.machine.relation : this.withoutLambda;
    const pieces: Piece[] = [];
    const waiting = [{ parts, stage: 0 }];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { parts: operands, stage: first } = next;
      const postpone = (half: Bdd, stage: number): void => void waiting.push({ parts: [bdd.pack(half)], stage });
      bdd.scope(() => {
        const image = bdd.rename(this.finishProduct(relation, operands, first, postpone), relation.toPresent);
        distribute(
          bdd,
          image,
          regions,
          (region, share) => void pieces.push({ region, states: shared(bdd.pack(share)) }),
        );
      });
    }
    return pieces;
  }

  /** Adds pieces to a region, and splits it if it outgrows the threshold. */
  absorb(delivery: Delivery): Absorbed {
    const { bdd } = this;
    const absorbed: Absorbed = { regions: [], ring: [], frontier: [] };
    const waiting = [delivery];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { splits, reached, pieces } = next;
      bdd.scope(() => {
        const { union, splitOn } = this.gather(pieces);
        if (splitOn === undefined) {
          const old = this.fetch(reached);
          const added = bdd.without(union, old);
          if (added !== FALSE) absorbed.ring.push(shared(this.machine.pack(added)));
          const unexpanded = bdd.without(bdd.exists(added, this.machine.lambda), bdd.exists(old, this.machine.lambda));
          for (const part of splitBelow(bdd, unexpanded, this.threshold, balancedRanking))
            absorbed.frontier.push(shared(bdd.pack(part)));
          absorbed.regions.push(...this.regionsOf(splits, bdd.or(old, union)));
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

  /** A region's states, packed in regions within the threshold. */
  private regionsOf(splits: Splits, states: Bdd): Region[] {
    const { bdd } = this;
    const halves = bdd.size(states) > this.threshold && halve(bdd, states, balancedRanking);
    if (!halves) return [{ splits, reached: [shared(this.machine.pack(states))] }];
    return halvesOf(splits, halves.variable).flatMap((half, value) =>
      bdd.scope(() => this.regionsOf(half, halves.parts[value])),
    );
  }

  private cut(parts: readonly PackedBdd[], variable: number, value: number): PackedBdd[] {
    const { bdd } = this;
    const halves = parts.map((part) =>
      bdd.scope(() => bdd.pack(bdd.and(bdd.unpack(part), bdd.literal(variable, value)))),
    );
    return halves.filter(({ root }) => root !== FALSE);
  }

  /** The and-exists steps from `first` on. A product that grows too large is halved, and one half postponed. */
  private finishProduct(
    { stages }: Relation,
    operands: readonly PackedBdd[],
    first: number,
    postpone: (half: Bdd, stage: number) => void,
  ): Bdd {
    const { bdd } = this;
    const product = bdd.hold(bdd.scope(() => this.fetch(operands)));
    const postponeHalf = (stage: number): boolean =>
      bdd.scope(() => {
        const halves = halve(bdd, product.value, balancedRanking);
        if (!halves) return false;
        postpone(halves.parts[1], stage);
        product.value = halves.parts[0];
        return true;
      });
    try {
      for (let stage = first; stage < stages.length; ) {
        if (bdd.size(product.value) > PRODUCT_SLACK * this.threshold && postponeHalf(stage)) continue;
        try {
          product.value = bdd.scope(() => bdd.andExists(product.value, stages[stage].cluster, stages[stage].cube));
          stage++;
        } catch (error) {
          const isOutOfRoom = error instanceof Interrupted && error.reason === 'memory-limit' && !bdd.budget.spent;
          if (!isOutOfRoom || !postponeHalf(stage)) throw error;
        }
      }
      return bdd.keep(product.value);
    } finally {
      product.release();
    }
  }

  /** The union of some parts, rooted in the caller's scope. */
  fetch(parts: readonly PackedBdd[]): Bdd {
    const { bdd } = this;
    return bdd.fold(parts, FALSE, (union, part) => bdd.or(union, this.machine.reduce(bdd.unpack(part))));
  }
}

/** In shared memory, where any worker can read it in place. */
function shared(packed: PackedBdd): PackedBdd {
  if (packedSize(packed) < SHARED_NODES) return packed;
  const nodes = new Int32Array(sharedBuffer(packed.nodes.byteLength));
  nodes.set(packed.nodes);
  return { ...packed, nodes };
}
