/** One block's traversal. Both fixpoints lie between `start` and `care`, and no step inside `care` leaves them. */

import type { Bdd } from '../bdd/edge.ts';
import type { BddManager } from '../bdd/manager.ts';
import { cluster } from '../machine/images/clustering.ts';
import { eliminateCheapVariables } from '../machine/images/elimination.ts';
import type { Factor } from '../machine/images/factor.ts';
import { planProduct } from '../machine/images/product.ts';
import { orderFactors } from '../machine/images/schedules.ts';
import { Traversal } from '../traversal/traversal.ts';
import type { BlockTable } from './block-table.ts';
import { multipleConstrain } from './multiple-constrain.ts';

type Image = (states: Bdd) => Bdd;

const CLUSTER_SIZE = 2000;
/** What an image costs beside the steps of its operations, in such steps. */
const IMAGE_OVERHEAD = 300;
const MOST_DESCENTS = 16;

/**
 * The block's image among some conjuncts, for many sets over the variables `own`. Conjuncts over those alone join
 * `bound` as the care set, and those without any constrain the relation. The others are factors of it.
 */
export function imageOfBlock(
  table: BlockTable,
  own: ReadonlySet<number>,
  conjuncts: readonly Factor[],
  bound: Bdd,
): { image: Image; care: Bdd } {
  const { bdd, meanings } = table;
  const inner = conjuncts.filter(({ support }) => support.every((variable) => own.has(variable)));
  const outer = conjuncts.filter(({ support }) => !support.some((variable) => own.has(variable)));
  const mixed = conjuncts.filter((conjunct) => !inner.includes(conjunct) && !outer.includes(conjunct));
  const care = bdd.andAll([bound, ...inner.map(({ f }) => f)]);
  const factors = multipleConstrain(bdd, [...table.relation(), ...mixed], outer).map((one) =>
    table.simplify(one, care),
  );

  const isPresent = (variable: number): boolean => !meanings.has(variable);
  const isForeign = (variable: number): boolean => isPresent(variable) && !own.has(variable);
  const lean = eliminateCheapVariables(bdd, factors, isForeign, CLUSTER_SIZE);
  const clusters = cluster(bdd, orderFactors(bdd, lean, isPresent, 'iwls95'), isForeign, CLUSTER_SIZE);
  const product = planProduct(bdd, clusters, isPresent, 'dynamic', (f) => f);
  return { image: (states) => table.toStates(product(states)), care };
}

/** All that `start` reaches. Undefined if that takes more images than so many steps would pay for. */
export function leastFixpoint(bdd: BddManager, image: Image, start: Bdd, care: Bdd, work: number): Bdd | undefined {
  const traversal = new Traversal(bdd, start, { image, care, frontier: 'restrict' });
  try {
    while (traversal.reached.value !== care && traversal.advance())
      if (traversal.distance * IMAGE_OVERHEAD > work) return undefined;
    return bdd.keep(traversal.reached.value);
  } finally {
    traversal.release();
  }
}

/** Removes the states that have no predecessor, again and again. It leaves unreachable cycles, but may stop anywhere. */
export function descend(bdd: BddManager, image: Image, start: Bdd, care: Bdd, work: number): Bdd {
  const end = bdd.work + work;
  let bound = care;
  for (let round = 0; round < MOST_DESCENTS; round++) {
    const lower = bdd.bounded({ work: end - bdd.work }, () => bdd.or(start, bdd.and(image(bound), bound)));
    if (lower === undefined || lower === bound) break;
    bound = lower;
  }
  return bound;
}
