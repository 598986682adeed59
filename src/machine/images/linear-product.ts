/** Early quantification in a fixed order: each variable goes as soon as no later factor has it. */
import type { Bdd } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import type { Factor, Quantifies } from './factor.ts';
import type { Product } from './recorder.ts';

/** For each factor, the variables to quantify with it. Those that no factor has go with the first. */
export function quantificationSchedule(
  bdd: BddManager,
  factors: readonly Factor[],
  quantifies: Quantifies,
): number[][] {
  const lastUses = new Map<number, number>();
  for (const [position, { support }] of factors.entries())
    for (const variable of support) lastUses.set(variable, position);
  const schedule = factors.map((): number[] => []);
  for (const variable of bdd.order().filter(quantifies)) schedule[lastUses.get(variable) ?? 0].push(variable);
  return schedule;
}

/** One and-exists of a fixed schedule. */
export interface Stage {
  readonly cluster: Bdd;
  readonly quantified: readonly number[];
  readonly cube: Bdd;
}

/** There must be a factor. `retain` roots an edge for as long as the stages are in use. */
export function stagesOf(
  bdd: BddManager,
  factors: readonly Factor[],
  quantifies: Quantifies,
  retain: (f: Bdd) => Bdd,
): Stage[] {
  return quantificationSchedule(bdd, factors, quantifies).map((quantified, at) => ({
    cluster: factors[at].f,
    quantified,
    cube: retain(bdd.cube(quantified)),
  }));
}

/** A way to conjoin factors in their order. */
export type LinearProduct = typeof linearProduct;

export function linearProduct(
  bdd: BddManager,
  factors: readonly Factor[],
  quantifies: Quantifies,
  retain: (f: Bdd) => Bdd,
): Product {
  const stages = stagesOf(bdd, factors, quantifies, retain);
  return (start, recorder) => {
    recorder?.begin(bdd, [start, ...factors]);
    return bdd.fold(stages.keys(), start, (product, at) => {
      const next = bdd.andExists(product, stages[at].cluster, stages[at].cube);
      recorder?.product(bdd, at === 0 ? 0 : stages.length + at, at + 1, stages[at].quantified, next);
      return next;
    });
  };
}
