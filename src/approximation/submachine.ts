/**
 * The machine of one block. The latches outside it act as inputs, which may take any values that the other
 * projections allow. An operation that costs more than the block's allowance gives up; the caller then
 * keeps a larger set, so giving up costs tightness and never truth.
 */
import { type Bdd, FALSE, TRUE } from '../bdd/edge.ts';
import type { PackedBdd } from '../bdd/packed.ts';
import type { Environment } from '../machine/environment.ts';
import type { Factor } from '../machine/images/factor.ts';
import { conjoinAndQuantify } from '../machine/images/product.ts';
import { firstSpareVariable, presentVariable } from '../machine/variables.ts';
import { blockOrder } from './block-order.ts';
import { BlockTable } from './block-table.ts';
import { type Conjunction, UNCONSTRAINED } from './conjunction.ts';
import { descend, imageOfBlock, leastFixpoint } from './fixpoints.ts';
import { multipleConstrain } from './multiple-constrain.ts';
import { type Block, latchesBehind } from './plan.ts';

/** The shares of a traversal's allowance for each search from below and, should those fail, for the descent from above. */
const SEARCH_SHARE = 0.35;
const DESCENT_SHARE = 0.15;
const CHEAP_SHARE = 0.02;
/** A table that has grown past this is not kept between operations. */
const MOST_IDLE_NODES = 30_000;

export class Submachine {
  /** The variables in its table. */
  readonly sees: ReadonlySet<number>;
  /** Not even one image was within its allowance. */
  private isTooWide = false;
  /** Its least fixpoint was not within its allowance. */
  private isTooDeep = false;
  private isSpent = false;
  private hasCostlyImages = false;
  /** The present-state variables of the latches behind its members. */
  private readonly own: ReadonlySet<number>;
  private order: number[][];
  private table?: BlockTable;
  /** In most frames most blocks read just what they read in the last, and need no image. */
  private lastGrowth?: { readonly read: readonly object[]; readonly result: PackedBdd };

  constructor(
    private readonly environment: Environment,
    private readonly block: Block,
    private readonly allowance: number,
    further: readonly number[] = [],
  ) {
    this.order = blockOrder(environment.circuit, block, further);
    this.sees = new Set(this.order.flat());
    this.own = new Set(latchesBehind(environment.circuit, block).map(presentVariable));
  }

  get hasGivenUp(): boolean {
    return this.isTooWide || this.isTooDeep;
  }

  initial(): PackedBdd {
    const { latches } = this.environment.circuit;
    const withReset = latchesBehind(this.environment.circuit, this.block).filter((at) => latches[at].reset !== 'free');
    const resets = withReset.map((latch) => latches[latch].reset === 1);
    const project = (table: BlockTable): Bdd =>
      table.project(table.bdd.assignment(withReset.map(presentVariable), resets));
    return this.attempt(project) ?? UNCONSTRAINED;
  }

  /** The projection of the successors of a conjunction. */
  image(from: Conjunction): PackedBdd {
    return this.attempt((table) => successors(table, from)) ?? UNCONSTRAINED;
  }

  /** The same for a frame that can do without it. After one that was costly, it tries no more. */
  imageIfCheap(from: Conjunction): PackedBdd {
    if (this.hasCostlyImages) return UNCONSTRAINED;
    const cheaply = (table: BlockTable): Bdd => {
      const image = table.bdd.bounded({ work: this.allowance * CHEAP_SHARE }, () => successors(table, from));
      this.hasCostlyImages = image === undefined;
      return image ?? TRUE;
    };
    return this.attempt(cheaply) ?? UNCONSTRAINED;
  }

  /** `reached` joined with the image; the very same object if this adds nothing. */
  grow(reached: PackedBdd, from: Conjunction): PackedBdd {
    if (reached.root === TRUE) return reached;
    const read = [
      ...from.projections.filter(({ order, root }) => root === FALSE || order.some((one) => this.sees.has(one))),
      ...from.clauses,
    ];
    const { lastGrowth } = this;
    if (
      lastGrowth?.result === reached &&
      lastGrowth.read.length === read.length &&
      read.every((one, at) => one === lastGrowth.read[at])
    )
      return reached;
    const join = (table: BlockTable, before: Bdd): Bdd => table.bdd.or(before, successors(table, from));
    this.lastGrowth = { read, result: this.attempt(join, reached) ?? UNCONSTRAINED };
    return this.lastGrowth.result;
  }

  /**
   * The part of `bound` that the block can reach from `start` while the machine stays inside a conjunction,
   * which must be closed under steps. It is `bound` itself if that is all of it.
   */
  traverse(start: PackedBdd, bound: PackedBdd, within: Conjunction): PackedBdd {
    if (this.isSpent) return bound;
    const wasTooDeep = this.isTooDeep;
    const search = (table: BlockTable, before: Bdd): Bdd => {
      const { bdd } = table;
      const conjuncts = table.load(within);
      const first = bdd.unpack(start);
      const work = this.allowance * SEARCH_SHARE;
      const searchAmong = (some: readonly Factor[]): Bdd | undefined => {
        let least: Bdd | undefined;
        const ended = bdd.bounded({ work }, () => {
          const { image, care } = imageOfBlock(table, this.own, some, before);
          least = leastFixpoint(bdd, image, bdd.and(first, care), care, work);
          return least ?? TRUE;
        });
        return ended === undefined ? undefined : least;
      };
      const least = wasTooDeep ? undefined : searchAmong(conjuncts);
      if (least !== undefined) return least;
      this.isTooDeep = true;
      // Freer inputs make a block shallower and its relation smaller, and most of what it knows is its own.
      const simplest = conjuncts.filter(({ support }) => support.length <= 2);
      const rough = !wasTooDeep && simplest.length < conjuncts.length ? searchAmong(simplest) : undefined;
      if (rough !== undefined) return rough;
      const { image, care } = imageOfBlock(table, this.own, conjuncts, before);
      return descend(bdd, image, bdd.and(first, care), care, this.allowance * DESCENT_SHARE);
    };
    const result = this.attempt(search, bound) ?? bound;
    // Descents are costly and seldom gain, so one that is in vain is the last.
    this.isSpent = this.isTooDeep && result === bound;
    return result;
  }

  /** The variables that its step still depends on when the states outside a conjunction are don't cares. */
  reads(within: Conjunction): number[] {
    let variables = [...this.sees];
    this.attempt((table) => {
      const simplify = (factor: Factor, care: Factor): Factor => table.simplify(factor, care.f);
      const conjuncts = table.load(within);
      variables = table.relation().flatMap((factor) => conjuncts.reduce(simplify, factor).support);
      return TRUE;
    });
    return [...new Set(variables)].filter((variable) => this.sees.has(variable));
  }

  /** Frees its table. The next operation builds it again, in the order that it had found. */
  close(): void {
    if (!this.table) return;
    const firstSpare = firstSpareVariable(this.environment.circuit);
    this.order = this.table.bdd.groups().filter(([variable]) => variable < firstSpare);
    this.table.bdd.dispose();
    this.table = undefined;
  }

  /** Undefined if it gives up, now or before. The result is `previous` itself if the two are equal. */
  private attempt(
    operation: (table: BlockTable, previous: Bdd) => Bdd,
    previous = UNCONSTRAINED,
  ): PackedBdd | undefined {
    if (this.isTooWide) return undefined;
    this.table ??= new BlockTable(this.environment, this.block, this.order);
    const { table } = this;
    const { bdd } = table;
    const result = bdd.scope(() => {
      const before = bdd.unpack(previous);
      const after = bdd.bounded({ work: this.allowance }, () => operation(table, before));
      if (after === undefined) return undefined;
      return after === before ? previous : bdd.pack(after);
    });
    this.isTooWide = result === undefined;
    if (this.isTooWide || bdd.nodesInUse > MOST_IDLE_NODES) this.close();
    return result;
  }
}

function successors(table: BlockTable, from: Conjunction): Bdd {
  const { bdd, meanings } = table;
  const factors = multipleConstrain(bdd, table.relation(), table.load(from));
  const present = bdd.order().filter((variable) => !meanings.has(variable));
  return table.toStates(conjoinAndQuantify(bdd, [TRUE, ...factors.map(({ f }) => f)], present));
}
