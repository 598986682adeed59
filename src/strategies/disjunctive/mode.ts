/** One term of a disjunctively split relation: the transitions in which some inputs and latches have given values. */

import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import type { Held } from '../../bdd/manager.ts';
import { cluster } from '../../machine/images/clustering.ts';
import { eliminateCheapVariables } from '../../machine/images/elimination.ts';
import { factorOf } from '../../machine/images/factor.ts';
import { planProduct } from '../../machine/images/product.ts';
import type { Product } from '../../machine/images/recorder.ts';
import { orderFactors } from '../../machine/images/schedules.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { DEFAULT_CLUSTER_SIZE } from '../../machine/relation.ts';
import { inputVariable } from '../../machine/variables.ts';
import { chooseFrontier } from '../../traversal/frontier.ts';
import { cubeOf, describeSplits, type Splits } from '../../traversal/splits.ts';
import type { SquaredRelation, Squaring } from './squaring.ts';

/** Each overrun raises the allowance so many times. */
const ALLOWANCE_GROWTH = 4;
/** No split helps an image whose work is in proportion to its set, so each so many nodes earn one more allowance. */
const NODES_PER_ALLOWANCE = 5000;

export class Mode {
  /** The states whose successors in this mode have been reached. */
  readonly expanded: Held;
  /** How often an image has passed the allowance, here or in a mode that this was split from. */
  overruns = 0;
  /** The images that found new states since the last squaring. */
  imagesSinceSquaring = 0;
  /** What stands in for the relation once that has been squared. */
  squared?: SquaredRelation;
  squarings = 0;
  /** Until it has its transitive closure, or a square or an image under one has been too costly. */
  maySquare = true;
  private product?: Product;
  private readonly held: Held[] = [];

  constructor(
    private readonly machine: ReducedMachine,
    private readonly squaring: Squaring,
    readonly splits: Splits,
    /** Of the relation, cofactored by the splits. */
    readonly conjuncts: readonly Bdd[],
  ) {
    for (const f of conjuncts) this.retain(f);
    this.expanded = machine.bdd.hold(FALSE);
  }

  get name(): string {
    return this.splits.length > 0 ? `the mode ${describeSplits(this.machine.circuit, this.splits)}` : 'the only mode';
  }

  /** The half in which a variable has a value. It goes on from where this mode has got. */
  where(variable: number, value: 0 | 1): Mode {
    const { bdd } = this.machine;
    return bdd.scope(() => {
      const conjuncts = this.conjuncts.map((f) => bdd.cofactor(f, variable, value)).filter((f) => f !== TRUE);
      const half = new Mode(this.machine, this.squaring, [...this.splits, [variable, value]], conjuncts);
      half.expanded.value = bdd.and(this.expanded.value, half.guard());
      half.overruns = this.overruns;
      half.imagesSinceSquaring = this.imagesSinceSquaring;
      return half;
    });
  }

  /** The successors of the states of `reached` that were not yet expanded; undefined if that overruns the allowance. */
  image(reached: Bdd, allowance: number): Bdd | undefined {
    const { bdd } = this.machine;
    const { squared, squaring } = this;
    const frontier = this.frontier(reached);
    const imageOf = squared ? (states: Bdd) => squaring.image(squared, states) : this.plainImage();
    const allowances = (1 + bdd.size(frontier) / NODES_PER_ALLOWANCE) * (squared?.length ?? 1);
    const work = Math.ceil(allowance * allowances * ALLOWANCE_GROWTH ** this.overruns);
    const image = bdd.bounded({ work }, () => imageOf(frontier));
    if (image !== undefined) this.expanded.value = reached;
    return image;
  }

  /** Tells whether the square fitted. The first square takes in an earlier mode's relation too, if that fits. */
  square(earlier?: SquaredRelation): boolean {
    const { squaring } = this;
    const base = this.squared ?? this.machine.bdd.scope(() => squaring.single([this.guard(), ...this.conjuncts]));
    const union = base && earlier && !this.squared ? squaring.union(base, earlier) : undefined;
    const square = (union && squaring.square(union)) ?? (base && squaring.square(base));
    this.maySquare = square !== undefined && square.pairs.value !== base?.pairs.value;
    if (square) {
      this.squared = square;
      this.squarings++;
      this.imagesSinceSquaring = 0;
    }
    for (const old of [base, union]) if (old !== this.squared) squaring.release(old);
    return square !== undefined;
  }

  /** Back to single transitions, for good. */
  dropSquare(): void {
    this.squaring.release(this.squared);
    this.squared = undefined;
    this.maySquare = false;
  }

  release(): void {
    this.dropSquare();
    for (const held of [...this.held, this.expanded]) held.release();
  }

  /** What the mode asks of the present state. */
  private guard(): Bdd {
    const { bdd, circuit } = this.machine;
    return cubeOf(
      bdd,
      this.splits.filter(([variable]) => variable < inputVariable(circuit, 0)),
    );
  }

  private frontier(reached: Bdd): Bdd {
    const { bdd, lambda } = this.machine;
    // A squared relation pairs each state with itself, and so depends on every latch.
    const sources = (set: Bdd): Bdd => (this.squared ? set : bdd.exists(bdd.constrain(set, this.guard()), lambda));
    return bdd.build(() => {
      const all = sources(reached);
      return chooseFrontier(bdd, 'smallest', bdd.without(all, sources(this.expanded.value)), all);
    });
  }

  /** A latch that is idle in this mode needs no conjunct and no quantifier: its variable just stays in the set. */
  private plainImage(): Product {
    const { bdd, relation, plan, circuit } = this.machine;
    this.product ??= bdd.scope(() => {
      const moving = new Set(this.conjuncts);
      const kept = new Set(relation.toPresent.keys());
      for (const [next, present] of relation.toPresent)
        if (moving.delete(bdd.xnor(bdd.variable(present), bdd.variable(next)))) kept.add(present);
      const quantifies = (variable: number): boolean => !kept.has(variable);
      const isLocal = (variable: number): boolean => variable >= inputVariable(circuit, 0);
      const mostNodes = plan.relation.clusterSize ?? DEFAULT_CLUSTER_SIZE;
      const factors = eliminateCheapVariables(
        bdd,
        Array.from(moving, (f) => factorOf(bdd, f)),
        isLocal,
        mostNodes,
      );
      const clusters = cluster(bdd, orderFactors(bdd, factors, quantifies, 'iwls95'), isLocal, mostNodes);
      for (const { f } of clusters) this.retain(f);
      const product = planProduct(bdd, clusters, quantifies, relation.schedule, this.retain, { simplify: false });
      return (states) => bdd.rename(product(states), relation.toPresent);
    });
    return this.product;
  }

  private readonly retain = (f: Bdd): Bdd => {
    this.held.push(this.machine.bdd.hold(f));
    return f;
  };
}
