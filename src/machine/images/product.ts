/** ∃ some variables of a conjunction, on a schedule. Relations are built on this, and so may any other method be. */
import { type Bdd, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { dynamicProduct } from './elimination.ts';
import { type Factor, factorOf, type Quantifies } from './factor.ts';
import { type LinearProduct, linearProduct } from './linear-product.ts';
import type { Product } from './recorder.ts';
import { orderFactors, type StaticSchedule } from './schedules.ts';
import { Simplifier } from './simplifier.ts';

export type Schedule = StaticSchedule | 'dynamic';

interface ProductOptions {
  readonly inOrder?: LinearProduct;
  /** Restrict the factors to each set, while that pays. */
  readonly simplify?: boolean;
}

/** For many sets against the same factors. `retain` roots an edge for as long as the product is in use. */
export function planProduct(
  bdd: BddManager,
  factors: readonly Factor[],
  quantifies: Quantifies,
  schedule: Schedule,
  retain: (f: Bdd) => Bdd,
  { inOrder = linearProduct, simplify = true }: ProductOptions = {},
): Product {
  const plan = (some: readonly Factor[], keep: (f: Bdd) => Bdd): Product => {
    if (some.length === 0) return inOrder(bdd, [factorOf(bdd, TRUE)], quantifies, keep);
    if (some.length > 1 && schedule === 'dynamic') return dynamicProduct(bdd, some, quantifies);
    return inOrder(
      bdd,
      schedule === 'dynamic' ? some : orderFactors(bdd, some, quantifies, schedule),
      quantifies,
      keep,
    );
  };
  const general = plan(factors, retain);
  // A lone factor meets the whole set at once, with no product in between to keep small.
  if (factors.length < 2 || !simplify) return general;
  const simplifier = new Simplifier(bdd, factors);
  return (start, recorder) =>
    bdd.build(() => {
      const simpler = simplifier.within(bdd.keep(start));
      if (recorder) recorder.isSimplified = simpler !== undefined;
      return (simpler ? plan(simpler, (f) => f) : general)(start, recorder);
    });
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
