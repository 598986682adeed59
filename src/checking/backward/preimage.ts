/**
 * Preimages under a care set (Cabodi, Nocco and Quer, "Mixing Forward and Backward Traversals in
 * Guided-Prioritized BDD-Based Verification"). A preimage never quantifies a present-state variable, so each
 * partial product may be restricted to the care set at once. And what a large product already says of the
 * present state alone is set aside as a conjunct of the result; the product need only be right inside that.
 */
import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { eliminateCheapVariables } from '../../machine/images/elimination.ts';
import { type Factor, factorOf } from '../../machine/images/factor.ts';
import { quantificationSchedule } from '../../machine/images/linear-product.ts';
import { orderFactors } from '../../machine/images/schedules.ts';
import { type Care, clustered } from './care.ts';

export interface Transitions {
  readonly bdd: BddManager;
  readonly clusters: readonly Factor[];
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
  return bdd.buildAll(() => {
    const goals = target.map((f) => factorOf(bdd, bdd.rename(f, toNext)));
    const factors = schedule(transitions, goals);
    const quantified = quantificationSchedule(bdd, factors, isHidden);
    const setAside: Bdd[] = [];
    const held = bdd.hold(TRUE);
    try {
      for (const [at, { f }] of factors.entries()) {
        const conjunct = bdd.build(() => {
          const product = care.simplify(bdd.andExists(held.value, f, bdd.cube(quantified[at])));
          const nodes = bdd.size(product);
          const outer = nodes > Math.min(threshold, looseAbove) ? projected(product) : TRUE;
          const rest = outer === TRUE ? product : bdd.restrict(product, outer);
          held.value = bdd.size(rest) > looseAbove ? restart(bdd, goals, quantified.slice(0, at + 1).flat()) : rest;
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

/** The goals and the clusters in the order of a schedule, less the next-state variables that no goal has. */
function schedule({ bdd, clusters, toNext, threshold }: Transitions, goals: readonly Factor[]): Factor[] {
  const wanted = new Set(goals.flatMap(({ support }) => support));
  const isHidden = (variable: number): boolean => !toNext.has(variable);
  const needed = eliminateCheapVariables(bdd, clusters, (one) => isHidden(one) && !wanted.has(one), threshold);
  const [first = factorOf(bdd, TRUE), ...others] = goals.toSorted((one, other) => other.nodes - one.nodes);
  return [first, ...orderFactors(bdd, [...others, ...needed], isHidden, 'iwls95')];
}

/** What the largest goal says of the variables that are still to come. */
function restart(bdd: BddManager, goals: readonly Factor[], gone: readonly number[]): Bdd {
  const [largest] = goals.toSorted((one, other) => other.nodes - one.nodes);
  return largest ? bdd.exists(largest.f, bdd.cube(gone)) : TRUE;
}
