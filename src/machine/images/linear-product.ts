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

/** There must be a factor. `retain` roots an edge for as long as the product is in use. */
export function linearProduct(
  bdd: BddManager,
  factors: readonly Factor[],
  quantifies: Quantifies,
  retain: (f: Bdd) => Bdd,
): Product {
  const schedule = quantificationSchedule(bdd, factors, quantifies);
  const cubes = schedule.map((variables) => retain(bdd.cube(variables)));
  return (start, recorder) => {
    recorder?.begin(bdd, [{ f: start }, ...factors]);
    return bdd.fold(factors.keys(), start, (product, at) => {
      const next = bdd.andExists(product, factors[at].f, cubes[at]);
      recorder?.product(bdd, at === 0 ? 0 : factors.length + at, at + 1, schedule[at], next);
      return next;
    });
  };
}
