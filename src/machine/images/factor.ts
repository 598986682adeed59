import type { Bdd } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';

/** One term of a conjunction, with the measures that schedules go by. It does not root its BDD. */
export interface Factor {
  readonly f: Bdd;
  readonly support: readonly number[];
  readonly nodes: number;
}

export function factorOf(bdd: BddManager, f: Bdd): Factor {
  const { support, nodes } = bdd.supportAndSize(f);
  return { f, support, nodes };
}

/** Which variables a product quantifies. */
export type Quantifies = (variable: number) => boolean;

/** By variable: how many of the factors have it in their support. */
export function countUses(factors: readonly Factor[]): Map<number, number> {
  const uses = new Map<number, number>();
  for (const { support } of factors) for (const variable of support) uses.set(variable, (uses.get(variable) ?? 0) + 1);
  return uses;
}
