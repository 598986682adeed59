/**
 * Clusters (Ranjan, "Design and Implementation Verification of Finite State Systems", 7.2): factors
 * are put in the order of a schedule, and neighbours are conjoined until the product would pass a size.
 * An input or cut point that only one cluster has is quantified there and then, once for all images.
 */
import { type Bdd, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { countUses, type Factor, factorOf, type Quantifies } from './factor.ts';

/** Conjoining factors that blow up is abandoned after so many steps for each node allowed. */
const WORK_PER_NODE = 10;

/** `isLocal` tells the variables that no set ever has. The clusters are rooted in the caller's scope. */
export function cluster(bdd: BddManager, ordered: readonly Factor[], isLocal: Quantifies, mostNodes: number): Factor[] {
  const uses = countUses(ordered);
  const clusters: Factor[] = [];
  const open = bdd.hold(TRUE);
  let current = factorOf(bdd, TRUE);
  const closed = new Set<number>();
  const close = (): void => {
    bdd.keep(current.f);
    clusters.push(current);
    for (const variable of current.support) closed.add(variable);
  };
  try {
    for (const factor of ordered) {
      for (const variable of factor.support) uses.set(variable, (uses.get(variable) ?? 0) - 1);
      const finished = factor.support.filter(
        (variable) => isLocal(variable) && uses.get(variable) === 0 && !closed.has(variable),
      );
      const joined = bdd.scope(() => join(bdd, current, factor, finished, mostNodes));
      if (!joined) close();
      current = joined ?? factor;
      open.value = current.f;
    }
    close();
    return clusters;
  } finally {
    open.release();
  }
}

function join(
  bdd: BddManager,
  left: Factor,
  right: Factor,
  quantified: number[],
  mostNodes: number,
): Factor | undefined {
  const make = (): Bdd => bdd.andExists(left.f, right.f, bdd.cube(quantified));
  if (left.f === TRUE || mostNodes === Infinity) return factorOf(bdd, make());
  const f = bdd.bounded({ work: WORK_PER_NODE * (mostNodes + 10) }, make);
  const joined = f === undefined ? undefined : factorOf(bdd, f);
  return joined && joined.nodes <= mostNodes ? joined : undefined;
}
