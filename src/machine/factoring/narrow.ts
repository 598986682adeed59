/**
 * Conjoining more to a factoring without starting again. The clusters stay as they are until a new conjunct joins
 * some of them, so the count never rises, and a small change costs little.
 */

import { type Bdd, TRUE } from '../../bdd/edge.ts';
import type { PackedBdd } from '../../bdd/packed.ts';
import { HIGH, latchOf } from '../../circuit/circuit.ts';
import { linkedGroups } from '../../support/linked-groups.ts';
import type { Random } from '../../support/random.ts';
import type { Environment } from '../environment.ts';
import { bddSet, type StateSet } from '../state-set.ts';
import { latchOfVariable, presentVariable } from '../variables.ts';
import { factorsOf, overLeaders, packClause } from './conjuncts.ts';
import { type Cluster, clusterOf, type Factoring, WORTH_SIFTING, withTable } from './factoring.ts';
import { meets, uniformStates } from './uniform-states.ts';

/** How many allowances a group of conjuncts may take in all. */
const ALLOWANCES = 3;
const RETRY = { samples: 1024, leastBroken: 5, allowance: 2_000_000 };

/** `set` is a conjunction of BDDs and clauses. Those that matter most should come first. */
export function narrow(environment: Environment, factoring: Factoring, set: StateSet, allowance: number): Factoring {
  const added = factorsOf(set)
    .flatMap((factor) => conjunctsOver(environment, factoring, factor))
    .filter(({ root }) => root !== TRUE);
  const clusterAt = new Map<number, Cluster>();
  for (const cluster of factoring.clusters) for (const variable of cluster.bdd.order) clusterAt.set(variable, cluster);
  const clusters = new Set(factoring.clusters);
  const leftOut = [...factoring.leftOut];
  const clustersOf = ({ order }: PackedBdd): number[] =>
    Array.from(order, (variable) => clusterAt.get(variable)?.bdd.order[0] ?? variable);
  for (const conjuncts of linkedGroups(added, clustersOf)) {
    const joined = conjoin(environment, conjuncts, clusterAt, allowance);
    for (const cluster of joined.replaced) clusters.delete(cluster);
    for (const cluster of joined.clusters) clusters.add(cluster);
    leftOut.push(...joined.leftOut);
  }
  return { leaders: factoring.leaders, clusters: [...clusters], leftOut };
}

/** Tries again with the conjuncts that were left out, those first that the most states of the clusters break. */
export function takeInLeftOut(environment: Environment, factoring: Factoring, random: Random): Factoring {
  if (factoring.leftOut.length === 0) return factoring;
  const { states } = uniformStates(environment, { ...factoring, leftOut: [] }, RETRY.samples, random);
  const ranked = factoring.leftOut
    .map((conjunct) => ({ conjunct, broken: states.filter((state) => !meets(state, conjunct)).length }))
    .sort((one, other) => other.broken - one.broken);
  const parts = ranked.flatMap(({ conjunct, broken }) =>
    broken >= RETRY.leastBroken ? { name: '', set: bddSet(conjunct) } : [],
  );
  const leftOut = ranked.slice(parts.length).map(({ conjunct }) => conjunct);
  return narrow(environment, { ...factoring, leftOut }, { kind: 'conjunction', parts }, RETRY.allowance);
}

function conjunctsOver(environment: Environment, { leaders }: Factoring, set: StateSet): PackedBdd[] {
  const { circuit } = environment;
  if (set.kind === 'clauses') return set.clauses.map((one) => packClause(circuit, overLeaders(circuit, leaders, one)));
  if (set.kind !== 'bdd') throw new Error('only a conjunction can narrow a factoring');
  const members = Array.from(set.bdd.order, (variable) => leaders[latchOfVariable(variable)]);
  const variables = members.map((leader) => presentVariable(latchOf(circuit, leader)));
  if (variables.every((variable, at) => variable === set.bdd.order[at])) return [set.bdd];
  const order = new Set(variables.flatMap((variable, at) => [set.bdd.order[at], ...(variable < 0 ? [] : [variable])]));
  return withTable(environment, order, 'none', (bdd) => {
    const substitutes = members.map((leader, at): [number, Bdd] => [
      set.bdd.order[at],
      leader <= HIGH ? leader : bdd.literal(variables[at], ~leader & 1),
    ]);
    return [bdd.pack(bdd.composeAll(bdd.unpack(set.bdd), new Map(substitutes)))];
  });
}

/** A cluster in the making, and the old ones that have gone into it. */
interface Product {
  readonly f: Bdd;
  readonly variables: readonly number[];
  readonly from: readonly Cluster[];
}

function conjoin(
  environment: Environment,
  conjuncts: readonly PackedBdd[],
  clusterAt: ReadonlyMap<number, Cluster>,
  allowance: number,
): { replaced: Cluster[]; clusters: Cluster[]; leftOut: PackedBdd[] } {
  return withTable(environment, [], allowance >= WORTH_SIFTING ? 'sift' : 'none', (bdd) => {
    const productAt = new Map<number, Product>();
    const holds = new Map<Product, { release(): void }>();
    const adopt = (product: Product): Product => {
      holds.set(product, bdd.hold(product.f));
      for (const variable of product.variables) productAt.set(variable, product);
      return product;
    };
    const load = (variable: number, beside?: number): Product => {
      const cluster = clusterAt.get(variable);
      const variables = cluster ? Array.from(cluster.bdd.order) : [variable];
      for (const one of variables) bdd.addVariable(one, cluster ? undefined : beside);
      return adopt({ f: cluster ? bdd.unpack(cluster.bdd) : TRUE, variables, from: cluster ? [cluster] : [] });
    };
    const leftOut: PackedBdd[] = [];
    const isConjoined = (conjunct: PackedBdd): boolean => {
      const beside = conjunct.order.find((variable) => bdd.hasVariable(variable));
      const parts = [...new Set(Array.from(conjunct.order, (one) => productAt.get(one) ?? load(one, beside)))];
      const f = bdd.bounded({ work: allowance / 2 }, () =>
        bdd.and(bdd.andAll(parts.map((part) => part.f)), bdd.unpack(conjunct)),
      );
      if (f === undefined) return false;
      adopt({ f, variables: parts.flatMap((part) => part.variables), from: parts.flatMap((part) => part.from) });
      for (const part of parts) {
        holds.get(part)?.release();
        holds.delete(part);
      }
      return true;
    };
    for (const conjunct of conjuncts)
      if (bdd.work > ALLOWANCES * allowance || !bdd.scope(() => isConjoined(conjunct))) leftOut.push(conjunct);
    const products = [...holds.keys()];
    return {
      replaced: products.flatMap(({ from }) => from),
      clusters: products.filter(({ f }) => f !== TRUE).map(({ f }) => clusterOf(bdd.pack(f))),
      leftOut,
    };
  });
}
