/** Splitting a function into disjoint parts, each on the variable that a heuristic finds best for it. */
import { type Bdd, FALSE } from '../edge.ts';
import type { BddManager } from '../manager.ts';

/** Some variables of a function, the best to split on first. */
export type Ranking = (bdd: BddManager, f: Bdd) => readonly number[];

export interface Halves {
  readonly variable: number;
  /** The function where the variable is 0, and where it is 1. Neither is empty. */
  readonly parts: readonly [Bdd, Bdd];
}

/** Undefined if the function is one path, which no split makes smaller. */
export function halve(bdd: BddManager, f: Bdd, ranking: Ranking): Halves | undefined {
  for (const variable of new Set([...ranking(bdd, f), ...bdd.support(f)])) {
    const parts = bdd.buildAll(() => [bdd.and(f, bdd.literal(variable, 0)), bdd.and(f, bdd.literal(variable, 1))]);
    if (!parts.includes(FALSE)) return { variable, parts };
  }
  return undefined;
}

/** Parts that are not empty, each within the threshold or a single path. */
export function splitBelow(bdd: BddManager, f: Bdd, threshold: number, ranking: Ranking): Bdd[] {
  return bdd.buildAll(() => {
    const parts: Bdd[] = [];
    const waiting = f === FALSE ? [] : [bdd.keep(f)];
    for (let part = waiting.pop(); part !== undefined; part = waiting.pop()) {
      const halves = bdd.size(part) > threshold && halve(bdd, part, ranking);
      if (halves) waiting.push(...halves.parts);
      else parts.push(part);
    }
    return parts;
  });
}

export function cheapestFirst(costs: Iterable<readonly [variable: number, cost: number]>): number[] {
  return [...costs].sort((one, other) => one[1] - other[1]).map(([variable]) => variable);
}
