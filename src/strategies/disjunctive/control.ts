/**
 * The variables that steer a circuit: enables, selects and opcode bits. A multiplexer makes a function depend on all
 * that it might select, so these are the variables whose values cut the most dependencies of the conjuncts.
 */
import type { Bdd } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { cheapestFirst } from '../../bdd/splitting/split.ts';
import { countUses, factorOf } from '../../machine/images/factor.ts';
import { sum } from '../../support/numbers.ts';

/** Only the variables that most conjuncts read are measured. */
const MEASURED = 24;

export const dependenciesOf = (bdd: BddManager, conjuncts: readonly Bdd[]): number =>
  sum(conjuncts.map((f) => bdd.support(f).length));

/**
 * The candidate whose two values, between them, cut the largest share of the dependencies, relative to the share that
 * is asked of it. Undefined if none cuts that much.
 */
export function controlVariable(
  bdd: BddManager,
  conjuncts: readonly Bdd[],
  leastShares: ReadonlyMap<number, number>,
): number | undefined {
  const factors = conjuncts.map((f) => factorOf(bdd, f));
  const all = sum(factors.map(({ support }) => support.length));
  const widthWhere = (f: Bdd, variable: number, value: number): number =>
    bdd.scope(() => bdd.support(bdd.cofactor(f, variable, value)).length);
  const cutBy = (variable: number): number =>
    sum(
      factors
        .filter(({ support }) => support.includes(variable))
        .map(({ f, support }) => 2 * (support.length - 1) - widthWhere(f, variable, 0) - widthWhere(f, variable, 1)),
    );
  const ranked = (scores: Iterable<[number, number]>): number[] =>
    cheapestFirst(Array.from(scores, ([variable, score]) => [variable, -score / Number(leastShares.get(variable))]));
  const mostRead = ranked([...countUses(factors)].filter(([variable]) => leastShares.has(variable)));
  const cuts = new Map(mostRead.slice(0, MEASURED).map((variable) => [variable, cutBy(variable)]));
  return ranked([...cuts].filter(([variable, cut]) => cut >= all * Number(leastShares.get(variable))))[0];
}
