/**
 * A dense part of an image (Ravi, McMillan, Shiple and Somenzi, "Approximation and Decomposition of Binary Decision
 * Diagrams"). A small frontier can still have a huge image, most of which a subset would then drop. A subset of a
 * product on the way only leaves out moves, so it may be taken there, before the work is spent.
 */
import type { Bdd } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { subset } from '../../bdd/subsetting/subset.ts';
import type { Relation } from '../../machine/relation.ts';

export interface PartialImage {
  readonly image: Bdd;
  readonly isWhole: boolean;
}

/** The image is rooted in the caller's scope. A product over `mostNodes` is cut to half of that. */
export function partialImage(bdd: BddManager, relation: Relation, states: Bdd, mostNodes: number): PartialImage {
  let isWhole = true;
  const product = bdd.fold(relation.stages, states, (before, { cluster, cube }) => {
    const kept = bdd.size(before) > mostNodes ? subset(bdd, before, 'remap', { threshold: mostNodes / 2 }) : before;
    isWhole &&= kept === before;
    return bdd.andExists(kept, cluster, cube);
  });
  return { image: bdd.rename(product, relation.toPresent), isWhole };
}
