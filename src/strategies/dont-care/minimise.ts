/**
 * A relation made smaller with don't cares (Hong and Beerel, "Symbolic Reachability Analysis of Large Finite
 * State Machines Using Don't Cares"). A traversal never takes a transition out of an unreachable state, so each
 * cluster may say anything there. All results are rooted in the caller's scope.
 */
import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { type Factor, factorOf } from '../../machine/images/factor.ts';

/** A cluster, and the states in which it must stay as it is. */
export interface CaredFor extends Factor {
  readonly care: Bdd;
}

/** A care set may have so many times the nodes of the largest cluster. A conjunct that does not fit is left out. */
const CARE_ROOM = 4;
const WORK_PER_NODE = 50;

/** Clustered don't cares: for each cluster, what the conjuncts of the approximation say of the latches that it reads. */
export function restrictClusters(
  bdd: BddManager,
  clusters: readonly Factor[],
  conjuncts: readonly Factor[],
  clusterSize: number,
): CaredFor[] {
  const room = CARE_ROOM * Math.max(clusterSize, 100);
  return clusters.map((cluster) => {
    const read = new Set(cluster.support);
    const related = conjuncts.filter(({ support }) => support.some((variable) => read.has(variable)));
    const care = bdd.fold(related, TRUE, (product, { f, support }) => {
      const unread = bdd.cube(support.filter((variable) => !read.has(variable)));
      const larger = bdd.bounded({ work: WORK_PER_NODE * room }, () => bdd.and(product, bdd.exists(f, unread)));
      return larger !== undefined && bdd.size(larger) <= room ? larger : product;
    });
    const restricted = factorOf(bdd, bdd.restrict(cluster.f, care));
    return { ...(restricted.nodes <= cluster.nodes ? restricted : cluster), care };
  });
}

/**
 * Removes variables that a cluster does not need within its care set, so that images can quantify them sooner.
 * Not all can go at once, so those go first that would leave the most products. `clusters` are in schedule order.
 */
export function minimiseSupports(bdd: BddManager, clusters: readonly CaredFor[], clusterSize: number): CaredFor[] {
  const result = [...clusters];
  for (let at = result.length - 1; at >= 0; at--) {
    const benefitOf = (variable: number): number => {
      const lastOtherUse = result.findLastIndex(({ support }, other) => other !== at && support.includes(variable));
      return Math.max(0, at - lastOtherUse);
    };
    const candidates = bdd.support(result[at].care).map((variable) => ({ variable, benefit: benefitOf(variable) }));
    for (const { variable, benefit } of candidates.sort((one, other) => other.benefit - one.benefit)) {
      if (!result[at].support.includes(variable)) continue;
      const mostNodes = benefit > 0 ? Math.max(clusterSize, result[at].nodes) : result[at].nodes - 1;
      const [f, care] = bdd.buildAll(() => withoutVariable(bdd, result[at], variable, mostNodes));
      if (f !== result[at].f) result[at] = { ...factorOf(bdd, f), care };
    }
  }
  return result;
}

/** A cover that lacks the variable, with its wider care set; or the same pair if there is none that is small enough. */
function withoutVariable(bdd: BddManager, { f, care }: CaredFor, variable: number, mostNodes: number): [Bdd, Bdd] {
  const [f0, f1, care0, care1] = [f, care].flatMap((g) => [0, 1].map((value) => bdd.cofactor(g, variable, value)));
  const isEssential = bdd.and(bdd.and(care0, care1), bdd.xor(f0, f1)) !== FALSE;
  if (isEssential) return [f, care];
  const widerCare = bdd.or(care0, care1);
  const cover = bdd.restrict(bdd.or(bdd.and(f0, care0), bdd.and(f1, care1)), widerCare);
  return bdd.size(cover) <= mostNodes ? [cover, widerCare] : [f, care];
}
