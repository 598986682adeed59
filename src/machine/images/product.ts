/** ∃ some variables of a conjunction, on a schedule. Relations are built on this, and so may any other method be. */
import { type Bdd, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { dynamicProduct } from './elimination.ts';
import { type Factor, factorOf, type Quantifies } from './factor.ts';
import { linearProduct } from './linear-product.ts';
import type { Product } from './recorder.ts';
import { orderFactors, type StaticSchedule } from './schedules.ts';

export type Schedule = StaticSchedule | 'dynamic';

/** For many sets against the same factors. `retain` roots an edge for as long as the product is in use. */
export function planProduct(
  bdd: BddManager,
  factors: readonly Factor[],
  quantifies: Quantifies,
  schedule: Schedule,
  retain: (f: Bdd) => Bdd,
): Product {
  if (factors.length === 0) return linearProduct(bdd, [factorOf(bdd, TRUE)], quantifies, retain);
  if (factors.length === 1) return linearProduct(bdd, factors, quantifies, retain);
  if (schedule === 'dynamic') return dynamicProduct(bdd, factors, quantifies);
  return linearProduct(bdd, orderFactors(bdd, factors, quantifies, schedule), quantifies, retain);
}

/** For one use. */
export function conjoinAndQuantify(
  bdd: BddManager,
  conjuncts: readonly Bdd[],
  variables: Iterable<number>,
  schedule: Schedule = 'dynamic',
): Bdd {
  const quantified = new Set(variables);
  return bdd.build(() => {
    const [first = TRUE, ...rest] = conjuncts.map((f) => bdd.keep(f));
    const factors = rest.map((f) => factorOf(bdd, f));
    return planProduct(
      bdd,
      factors,
      (variable) => quantified.has(variable),
      schedule,
      (f) => f,
    )(first);
  });
}
