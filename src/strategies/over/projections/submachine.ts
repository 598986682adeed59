/**
 * The machine of one block. The latches outside it act as inputs, which may take any values that the other
 * projections allow. An operation that costs more than the block's allowance gives up; the caller then
 * keeps a larger set, so giving up costs tightness and never truth.
 */
import { type Bdd, FALSE, not, TRUE } from '../../../bdd/edge.ts';
import type { PackedBdd } from '../../../bdd/packed.ts';
import { cluster } from '../../../machine/images/clustering.ts';
import { eliminateCheapVariables } from '../../../machine/images/elimination.ts';
import { type Factor, factorOf } from '../../../machine/images/factor.ts';
import { conjoinAndQuantify, planProduct } from '../../../machine/images/product.ts';
import { orderFactors } from '../../../machine/images/schedules.ts';
import { firstSpareVariable, presentVariable } from '../../../machine/variables.ts';
import type { Workplace } from '../../../machine/workplace.ts';
import { BlockTable, blockOrder } from './block-table.ts';
import { type Conjunction, UNCONSTRAINED } from './conjunction.ts';
import { multipleConstrain } from './multiple-constrain.ts';
import { type Block, latchesBehind } from './plan.ts';

const CLUSTER_SIZE = 2000;
/** What an image costs beside the steps of its operations, in such steps. */
const IMAGE_OVERHEAD = 300;
/** A table that has grown past this is not kept between operations. */
const MOST_IDLE_NODES = 30_000;

export class Submachine {
  /** The variables in its table. */
  readonly sees: ReadonlySet<number>;
  /** The steps of all its operations so far. */
  work = 0;
  hasGivenUp = false;
  /** The present-state variables of the latches behind its members. */
  private readonly own: ReadonlySet<number>;
  private order: number[][];
  private table?: BlockTable;
  /** In most frames most blocks read just what they read in the last, and need no image. */
  private lastGrowth?: { readonly read: readonly object[]; readonly result: PackedBdd };

  constructor(
    private readonly workplace: Workplace,
    private readonly block: Block,
    private readonly allowance: number,
    further: Iterable<number> = [],
  ) {
    this.order = blockOrder(workplace.circuit, block, further);
    this.sees = new Set(this.order.flat());
    this.own = new Set(latchesBehind(workplace.circuit, block).map(presentVariable));
  }

  initial(): PackedBdd {
    const { latches } = this.workplace.circuit;
    const withReset = latchesBehind(this.workplace.circuit, this.block).filter((at) => latches[at].reset !== 'free');
    const resets = withReset.map((latch) => latches[latch].reset === 1);
    const project = (table: BlockTable): Bdd =>
      table.project(table.bdd.assignment(withReset.map(presentVariable), resets));
    return this.attempt(project) ?? UNCONSTRAINED;
  }

  /** The projection of the successors of a conjunction. */
  image(from: Conjunction): PackedBdd {
    return this.attempt((table) => successors(table, from)) ?? UNCONSTRAINED;
  }

  /** `reached` joined with that projection; the very same object if this adds nothing. */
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
    const search = (table: BlockTable, before: Bdd): Bdd | undefined => {
      const { bdd } = table;
      const conjuncts = table.load(within);
      const overlapping = conjuncts.filter(({ support }) => support.some((variable) => this.own.has(variable)));
      const inner = overlapping.filter(({ support }) => support.every((variable) => this.own.has(variable)));
      const care = bdd.andAll([before, ...inner.map(({ f }) => f)]);
      const factors = [...table.relation(), ...overlapping.filter((conjunct) => !inner.includes(conjunct))];
      const outer = conjuncts.filter((conjunct) => !overlapping.includes(conjunct));
      const simplified = multipleConstrain(bdd, factors, outer).map((factor) => smallerWithin(table, factor, care));
      return this.leastFixpoint(table, simplified, bdd.and(bdd.unpack(start), care), care);
    };
    return this.attempt(search, bound) ?? bound;
  }

  /** The variables that its step still depends on when the states outside a conjunction are don't cares. */
  reads(within: Conjunction): number[] {
    let variables = [...this.sees];
    this.attempt((table) => {
      const simplify = (factor: Factor, care: Factor): Factor => smallerWithin(table, factor, care.f);
      const conjuncts = table.load(within);
      variables = table.relation().flatMap((factor) => conjuncts.reduce(simplify, factor).support);
      return TRUE;
    });
    return [...new Set(variables)].filter((variable) => this.sees.has(variable));
  }

  /** Frees its table. The next operation builds it again, in the order that it had found. */
  close(): void {
    if (!this.table) return;
    const firstSpare = firstSpareVariable(this.workplace.circuit);
    this.order = this.table.bdd.groups().filter(([variable]) => variable < firstSpare);
    this.table.bdd.dispose();
    this.table = undefined;
  }

  private leastFixpoint(table: BlockTable, factors: Factor[], start: Bdd, care: Bdd): Bdd | undefined {
    const { bdd, meanings } = table;
    const isPresent = (variable: number): boolean => !meanings.has(variable);
    const isForeign = (variable: number): boolean => isPresent(variable) && !this.own.has(variable);
    const lean = eliminateCheapVariables(bdd, factors, isForeign, CLUSTER_SIZE);
    const clusters = cluster(bdd, orderFactors(bdd, lean, isPresent, 'iwls95'), isForeign, CLUSTER_SIZE);
    const product = planProduct(bdd, clusters, isPresent, 'dynamic', (f) => f);
    const [reached, frontier] = [bdd.hold(start), bdd.hold(start)];
    try {
      for (let spent = 0; frontier.value !== FALSE && reached.value !== care; spent += IMAGE_OVERHEAD) {
        if (spent > this.allowance) return undefined;
        this.work += IMAGE_OVERHEAD;
        bdd.scope(() => {
          const fresh = bdd.without(bdd.and(table.toStates(product(frontier.value)), care), reached.value);
          frontier.value = fresh === FALSE ? FALSE : bdd.restrict(fresh, not(reached.value));
          reached.value = bdd.or(reached.value, fresh);
        });
      }
      return bdd.keep(reached.value);
    } finally {
      reached.release();
      frontier.release();
    }
  }

  /** Undefined if it gives up, now or before. The result is `previous` itself if the two are equal. */
  private attempt(
    operation: (table: BlockTable, previous: Bdd) => Bdd | undefined,
    previous = UNCONSTRAINED,
  ): PackedBdd | undefined {
    if (this.hasGivenUp) return undefined;
    this.table ??= new BlockTable(this.workplace, this.block, this.order);
    const { table } = this;
    const { bdd } = table;
    const began = bdd.work;
    const result = bdd.scope(() => {
      const before = bdd.unpack(previous);
      let after: Bdd | undefined;
      const ended = bdd.bounded({ work: this.allowance }, () => {
        after = operation(table, before);
        return after ?? TRUE;
      });
      if (ended === undefined || after === undefined) return undefined;
      return ended === before ? previous : bdd.pack(ended);
    });
    this.work += bdd.work - began;
    this.hasGivenUp = result === undefined;
    if (this.hasGivenUp || bdd.nodesInUse > MOST_IDLE_NODES) this.close();
    return result;
  }
}

function successors(table: BlockTable, from: Conjunction): Bdd {
  const { bdd, meanings } = table;
  const factors = multipleConstrain(bdd, table.relation(), table.load(from));
  const present = bdd.order().filter((variable) => !meanings.has(variable));
  return table.toStates(conjoinAndQuantify(bdd, [TRUE, ...factors.map(({ f }) => f)], present));
}

function smallerWithin({ bdd }: BlockTable, factor: Factor, care: Bdd): Factor {
  const f = bdd.bounded({ work: 20 * factor.nodes + 1000 }, () => bdd.restrict(factor.f, care)) ?? factor.f;
  const simplified = f === factor.f ? factor : factorOf(bdd, f);
  return simplified.nodes <= factor.nodes ? simplified : factor;
}
