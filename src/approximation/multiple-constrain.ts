/**
 * The image of a conjunction without building it (Govindaraju, Dill, Hu and Horowitz, "Approximate
 * Reachability with BDDs using Overlapping Projections"). Constraining by a set maps each point outside it
 * to one inside, so the constrained functions take just the values that they take on the set. Conjuncts
 * that share variables cannot simply be applied in turn, as the second map may lead out of the first set.
 * So the conjuncts still to come are constrained too, as if they were further next-state functions.
 */
import { FALSE, TRUE } from '../bdd/edge.ts';
import type { BddManager } from '../bdd/manager.ts';
import { type Factor, factorOf } from '../machine/images/factor.ts';
import { sum } from '../support/numbers.ts';

/** Constraining can make functions larger. A conjunct that would make them grow by more than this stays a factor. */
const MOST_GROWTH = 1.1;
const SPARE_NODES = 16;

/**
 * Factors whose conjunction equals that of `vector` and `conjuncts` once the conjuncts' variables are
 * quantified. Rooted in the caller's scope.
 */
export function multipleConstrain(bdd: BddManager, vector: readonly Factor[], conjuncts: readonly Factor[]): Factor[] {
  let factors = [...vector, ...conjuncts.toSorted((one, other) => other.nodes - one.nodes)];
  for (let left = conjuncts.length; left > 0; left--) {
    const [care] = factors.splice(vector.length + left - 1, 1);
    if (care.f === FALSE) return [care];
    if (care.f !== TRUE) factors = constrainAll(bdd, factors, care) ?? [...factors, care];
  }
  return factors.filter(({ f }) => f !== TRUE);
}

function constrainAll(bdd: BddManager, factors: readonly Factor[], care: Factor): Factor[] | undefined {
  const variables = new Set(care.support);
  const touched = factors.filter(({ support }) => support.some((variable) => variables.has(variable)));
  const before = sum(touched.map(({ nodes }) => nodes)) + care.nodes;
  let room = MOST_GROWTH * before + SPARE_NODES;
  const constrained = new Map<Factor, Factor>();
  // The map depends on the order, and every factor must see the same map.
  return bdd.withoutReordering(() => {
    for (const factor of touched) {
      const f = bdd.bounded({ work: 8 * before + 100 }, () => bdd.constrain(factor.f, care.f));
      if (f === undefined) return undefined;
      const result = f === factor.f ? factor : factorOf(bdd, f);
      room -= result.nodes;
      if (room < 0) return undefined;
      constrained.set(factor, result);
    }
    return factors.map((factor) => constrained.get(factor) ?? factor);
  });
}
