/**
 * A cluster matters only where the set that it is conjoined with holds, so it can be restricted to
 * that set first (Ranjan, "Design and Implementation Verification of Finite State Systems", 7.5).
 * Variables drop out of the clusters too, and can be quantified sooner. It pays while many latches are
 * still fixed, as in the first steps from reset, and is tried less and less often once it does not.
 */
import type { Bdd } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { sum } from '../../support/numbers.ts';
import { type Factor, factorOf } from './factor.ts';

/** Restricting a cluster is abandoned after so many steps for each of its nodes. */
const WORK_PER_NODE = 5;
/** A try has paid if it leaves at most this share of the nodes. */
const PAYING_SHARE = 0.7;
const LONGEST_PAUSE = 32;

export class Simplifier {
  private pause = 0;
  private wait = 0;

  constructor(
    private readonly bdd: BddManager,
    private readonly clusters: readonly Factor[],
  ) {}

  /** Clearly smaller clusters, rooted in the caller's scope, if there are such. */
  within(set: Bdd): Factor[] | undefined {
    if (this.wait-- > 0) return undefined;
    const clusters = this.clusters.map(({ f }) => factorOf(this.bdd, f));
    const simpler = clusters.map((cluster) => this.restricted(cluster, set));
    const paid = totalNodes(simpler) <= PAYING_SHARE * totalNodes(clusters);
    this.pause = paid ? 0 : Math.min(2 * this.pause + 1, LONGEST_PAUSE);
    this.wait = this.pause;
    return paid ? simpler : undefined;
  }

  private restricted(cluster: Factor, set: Bdd): Factor {
    const { bdd } = this;
    const f = bdd.bounded({ work: WORK_PER_NODE * (cluster.nodes + 10) }, () => bdd.restrict(cluster.f, set));
    if (f === undefined || f === cluster.f) return cluster;
    const simpler = factorOf(bdd, f);
    return simpler.nodes < cluster.nodes ? simpler : cluster;
  }
}

function totalNodes(clusters: readonly Factor[]): number {
  return sum(clusters.map(({ nodes }) => nodes));
}
