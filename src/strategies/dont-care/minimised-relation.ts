/** A relation that is right only inside an over-approximation, which a traversal from reset never leaves. */

import { conjunctsAround } from '../../approximation/halo.ts';
import type { Bdd } from '../../bdd/edge.ts';
import { choice, type OptionValues } from '../../framework/options.ts';
import type { Mark } from '../../framework/pseudocode.ts';
import { type Factor, factorOf } from '../../machine/images/factor.ts';
import { planProduct } from '../../machine/images/product.ts';
import { orderFactors } from '../../machine/images/schedules.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { buildRelation } from '../../machine/relation.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { sum } from '../../support/numbers.ts';
import { imageOptions, searchOptions } from '../../traversal/options.ts';
import { minimiseSupports, restrictClusters } from './minimise.ts';

export const minimisingOptions = {
  minimise: choice(
    ['support', 'restrict', 'none'],
    'What is done to each cluster: restrict and then remove the variables that it does not need, restrict alone, or nothing.',
  ),
  ...searchOptions,
  'cut-size': imageOptions['cut-size'],
};

export interface RelationSize {
  readonly nodes: number;
  /** Summed over the clusters. */
  readonly variables: number;
}

export interface MinimisedRelation {
  readonly before: RelationSize;
  readonly after: RelationSize;
  image(states: Bdd): Bdd;
}

export function minimiseRelation(
  machine: ReducedMachine,
  halo: StateSet,
  { minimise, schedule, 'cluster-size': clusterSize }: OptionValues<typeof minimisingOptions>,
  at: Mark<'restrict' | 'support'>,
): MinimisedRelation {
  const { bdd } = machine;
  const relation = buildRelation(machine, machine.plan.relation);
  const quantifies = (variable: number): boolean => !relation.toPresent.has(variable);
  const retain = (f: Bdd): Bdd => bdd.hold(f).value;
  const clusters = bdd.scope((): readonly Factor[] => {
    const conjuncts = minimise === 'none' ? [] : conjunctsAround(machine, halo).map((f) => factorOf(bdd, f));
    const restricted = restrictClusters(bdd, relation.clusters, conjuncts, clusterSize);
    at('restrict');
    const scheduled = orderFactors(bdd, restricted, quantifies, 'iwls95') as typeof restricted;
    const minimised = minimise === 'support' ? minimiseSupports(bdd, scheduled, clusterSize) : restricted;
    at('support');
    return minimised.map(({ f }) => factorOf(bdd, retain(f)));
  });
  const sizes = { before: sizeOf(relation.clusters), after: sizeOf(clusters) };
  relation.dispose();
  const product = bdd.scope(() => planProduct(bdd, clusters, quantifies, schedule, retain));
  return { ...sizes, image: (states) => bdd.rename(product(states), relation.toPresent) };
}

function sizeOf(clusters: readonly Factor[]): RelationSize {
  return {
    nodes: sum(clusters.map(({ nodes }) => nodes)),
    variables: sum(clusters.map(({ support }) => support.length)),
  };
}
