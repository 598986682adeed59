/** One block's traversal. Both fixpoints lie between `start` and `care`, and no step inside `care` leaves them. */
import { type Bdd, FALSE, not } from '../../../bdd/edge.ts';
import type { BddManager } from '../../../bdd/manager.ts';
import { cluster } from '../../../machine/images/clustering.ts';
import { eliminateCheapVariables } from '../../../machine/images/elimination.ts';
import type { Factor } from '../../../machine/images/factor.ts';
import { planProduct } from '../../../machine/images/product.ts';
import { orderFactors } from '../../../machine/images/schedules.ts';
import type { BlockTable } from './block-table.ts';

type Image = (states: Bdd) => Bdd;

const CLUSTER_SIZE = 2000;
/** What an image costs beside the steps of its operations, in such steps. */
const IMAGE_OVERHEAD = 300;
const MOST_DESCENTS = 16;

/** For many sets over the variables `own`. The others are quantified once, as far as that is cheap. */
export function imageOfBlock(table: BlockTable, factors: readonly Factor[], own: ReadonlySet<number>): Image {
  const { bdd, meanings } = table;
  const isPresent = (variable: number): boolean => !meanings.has(variable);
  const isForeign = (variable: number): boolean => isPresent(variable) && !own.has(variable);
  const lean = eliminateCheapVariables(bdd, factors, isForeign, CLUSTER_SIZE);
  const clusters = cluster(bdd, orderFactors(bdd, lean, isPresent, 'iwls95'), isForeign, CLUSTER_SIZE);
  const product = planProduct(bdd, clusters, isPresent, 'dynamic', (f) => f);
  return (states) => table.toStates(product(states));
}

/** All that `start` reaches. Undefined if that takes more than so many steps. */
export function leastFixpoint(bdd: BddManager, image: Image, start: Bdd, care: Bdd, work: number): Bdd | undefined {
  const [reached, frontier] = [bdd.hold(start), bdd.hold(start)];
  const isDone = (): boolean => frontier.value === FALSE || reached.value === care;
  try {
    const result = bdd.bounded({ work }, () => {
      for (let spent = 0; !isDone() && spent <= work; spent += IMAGE_OVERHEAD) {
        bdd.scope(() => {
          const fresh = bdd.without(bdd.and(image(frontier.value), care), reached.value);
          frontier.value = fresh === FALSE ? FALSE : bdd.restrict(fresh, not(reached.value));
          reached.value = bdd.or(reached.value, fresh);
        });
      }
      return reached.value;
    });
    return isDone() ? result : undefined;
  } finally {
    reached.release();
    frontier.release();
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
