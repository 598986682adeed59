/** A breadth-first traversal whose relation is right only inside an over-approximation, which it never leaves. */

import { conjunctsAround } from '../../approximation/halo.ts';
import { FALSE } from '../../bdd/edge.ts';
import type { Held } from '../../bdd/manager.ts';
import { choice, type OptionValues } from '../../framework/options.ts';
import { type Factor, factorOf } from '../../machine/images/factor.ts';
import { planProduct } from '../../machine/images/product.ts';
import type { Product } from '../../machine/images/recorder.ts';
import { orderFactors } from '../../machine/images/schedules.ts';
import type { Machine } from '../../machine/machine.ts';
import { buildRelation } from '../../machine/relation.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { sum } from '../../support/numbers.ts';
import { chooseFrontier } from '../../traversal/frontier.ts';
import { imageOptions } from '../../traversal/options.ts';
import { minimiseSupports, restrictClusters } from './minimise.ts';

export const leanOptions = {
  minimise: choice(
    ['support', 'restrict', 'none'],
    'What is done to each cluster: restrict and then remove the variables that it does not need, restrict alone, or nothing.',
  ),
  schedule: imageOptions.schedule,
  'cluster-size': imageOptions['cluster-size'],
  'cut-size': imageOptions['cut-size'],
  reorder: imageOptions.reorder,
  order: imageOptions.order,
};

export interface RelationSize {
  readonly nodes: number;
  /** Summed over the clusters. */
  readonly variables: number;
}

export class LeanTraversal {
  readonly ring: Held;
  readonly reached: Held;
  readonly sizes: { readonly before: RelationSize; readonly after: RelationSize };
  distance = 0;
  private readonly product: Product;
  private readonly toPresent: ReadonlyMap<number, number>;

  constructor(
    readonly machine: Machine,
    halo: StateSet,
    options: OptionValues<typeof leanOptions>,
  ) {
    const { bdd } = machine;
    const clusterSize = options['cluster-size'];
    const relation = buildRelation(machine, { schedule: options.schedule, clusterSize, cutSize: options['cut-size'] });
    const quantifies = (variable: number): boolean => !relation.toPresent.has(variable);
    const retain = (f: number): number => bdd.hold(f).value;
    const clusters = bdd.scope((): readonly Factor[] => {
      const conjuncts = options.minimise === 'none' ? [] : conjunctsAround(machine, halo).map((f) => factorOf(bdd, f));
      const restricted = restrictClusters(bdd, relation.clusters, conjuncts, clusterSize);
      const scheduled = orderFactors(bdd, restricted, quantifies, 'iwls95') as typeof restricted;
      const lean = options.minimise === 'support' ? minimiseSupports(bdd, scheduled, clusterSize) : restricted;
      return lean.map(({ f }) => factorOf(bdd, retain(f)));
    });
    this.sizes = { before: sizeOf(relation.clusters), after: sizeOf(clusters) };
    this.toPresent = relation.toPresent;
    relation.dispose();
    this.product = bdd.scope(() => planProduct(bdd, clusters, quantifies, options.schedule, retain));
    this.ring = bdd.hold(machine.initial);
    this.reached = bdd.hold(machine.initial);
  }

  /** Takes one image, and tells whether it held a new state. */
  advance(): boolean {
    const { ring, reached } = this;
    const { bdd } = this.machine;
    bdd.scope(() => {
      const image = bdd.rename(
        this.product(chooseFrontier(bdd, 'smallest', ring.value, reached.value)),
        this.toPresent,
      );
      ring.value = bdd.without(image, reached.value);
      reached.value = bdd.or(reached.value, image);
    });
    if (ring.value !== FALSE) this.distance++;
    return ring.value !== FALSE;
  }
}

function sizeOf(clusters: readonly Factor[]): RelationSize {
  return {
    nodes: sum(clusters.map(({ nodes }) => nodes)),
    variables: sum(clusters.map(({ support }) => support.length)),
  };
}
