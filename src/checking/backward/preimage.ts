/**
 * Preimages under a care set (Cabodi, Nocco and Quer, "Mixing Forward and Backward Traversals in
 * Guided-Prioritized BDD-Based Verification"). A preimage never quantifies a present-state variable, so each
 * partial product may be restricted to the care set at once. And what a large product already says of the
 * present state alone is set aside as a conjunct of the result; the product need only be right inside that.
 */
import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { type Factor, factorOf } from '../../machine/images/factor.ts';
import { quantificationSchedule } from '../../machine/images/linear-product.ts';
import { orderFactors } from '../../machine/images/schedules.ts';
import type { Simplifier } from '../../machine/images/simplifier.ts';
import { type Care, clustered } from './care.ts';

const WORK_PER_NODE = 2;
const LEAST_WORK = 100;
const PAYING_SHARE = 0.8;

export interface Transitions {
  readonly bdd: BddManager;
  readonly clusters: readonly Factor[];
  /** Restricts the clusters to the target, as for a plain preimage. */
  readonly simplifier?: Simplifier;
  readonly toNext: ReadonlyMap<number, number>;
  /** The nodes at which a partial product is decomposed, and up to which conjuncts are clustered again. */
  readonly threshold: number;
}

/**
 * Conjuncts whose conjunction is the preimage of the target's inside the care set, rooted in the caller's scope.
 * With `looseAbove`, a superset: a product of more nodes is closed, and the clusters that are left begin a new one.
 */
export function preimageWithCare(
  transitions: Transitions,
  target: readonly Bdd[],
  care: Care,
  looseAbove = Infinity,
): Bdd[] {
  const { bdd, toNext, threshold } = transitions;
  const isHidden = (variable: number): boolean => !toNext.has(variable);
  const projected = (f: Bdd): Bdd => bdd.exists(f, bdd.cube(bdd.support(f).filter(isHidden)));
  /** An exact preimage is only decomposed where that is cheap and saves nodes. */
  const decomposed = (product: Bdd): [outer: Bdd, rest: Bdd] => {
    const nodes = bdd.size(product);
    const limits = looseAbove < Infinity ? {} : { work: WORK_PER_NODE * nodes + LEAST_WORK };
    const outer = bdd.bounded(limits, () => projected(product)) ?? TRUE;
    const rest = bdd.bounded(limits, () => bdd.restrict(product, outer)) ?? product;
    return looseAbove < Infinity || bdd.size(rest) < PAYING_SHARE * nodes ? [outer, rest] : [TRUE, product];
  };
  return bdd.buildAll(() => {
    const goals = target.map((f) => factorOf(bdd, bdd.rename(f, toNext)));
    const factors = schedule(transitions, goals);
    const quantified = quantificationSchedule(bdd, factors, isHidden);
    const setAside: Bdd[] = [];
    const held = bdd.hold(TRUE);
    try {
      for (const [at, { f }] of factors.entries()) {
        const conjunct = bdd.build(() => {
          const whole = bdd.andExists(held.value, f, bdd.cube(quantified[at]));
          const isLarge = bdd.size(whole) > Math.min(threshold, looseAbove);
          const product = isLarge ? care.simplify(whole) : whole;
          const [outer, rest] = isLarge ? decomposed(product) : [TRUE, product];
          held.value =
            isLarge && bdd.size(rest) > looseAbove ? restart(bdd, goals, quantified.slice(0, at + 1).flat()) : rest;
          return care.simplify(outer);
        });
        setAside.push(conjunct);
        if (held.value === FALSE) return [FALSE];
      }
      return clustered(bdd, [...setAside, care.simplify(projected(held.value))], threshold);
    } finally {
      held.release();
    }
  });
}

/** The largest goal, then the others and the clusters in the order of a schedule. */
function schedule({ bdd, clusters, toNext, simplifier }: Transitions, goals: readonly Factor[]): Factor[] {
  const [first = factorOf(bdd, TRUE), ...others] = goals.toSorted((one, other) => other.nodes - one.nodes);
  const simpler = (clusters.length > 1 && simplifier?.within(first.f)) || clusters;
  return [first, ...orderFactors(bdd, [...others, ...simpler], (variable) => !toNext.has(variable), 'iwls95')];
}

/** What the largest goal says of the variables that are still to come. */
function restart(bdd: BddManager, goals: readonly Factor[], gone: readonly number[]): Bdd {
  const [largest] = goals.toSorted((one, other) => other.nodes - one.nodes);
  return largest ? bdd.exists(largest.f, bdd.cube(gone)) : TRUE;
}
