/** Sets in parts, each packed outside every node table. */
import { type PackedBdd, packedSize } from '../../bdd/packed.ts';
import { bddSet, type StateSet } from '../../machine/state-set.ts';
import { sum } from '../../support/numbers.ts';
import type { Splits } from '../../traversal/splits.ts';

/** A leaf of the tree that splits the state space, with the reached states in it. */
export interface Region {
  readonly splits: Splits;
  /** Several only where regions have just been joined. */
  readonly reached: readonly PackedBdd[];
}

export const nodesIn = (parts: readonly PackedBdd[]): number => sum(parts.map(packedSize));

export const partsOf = (regions: readonly Region[]): PackedBdd[] => regions.flatMap(({ reached }) => reached);

/** Of disjoint parts. */
export function unionOf(parts: readonly PackedBdd[]): StateSet {
  if (parts.length === 1) return bddSet(parts[0]);
  const named = parts.map((part, index) => ({ name: `part ${index + 1}`, set: bddSet(part) }));
  return { kind: 'union', parts: named, disjoint: true };
}

/** Neighbours go together for as long as they fit the threshold; the largest batches come first. */
export function inBatches(parts: readonly PackedBdd[], threshold: number): PackedBdd[][] {
  const batches: PackedBdd[][] = [];
  for (const part of parts) {
    const last = batches.at(-1);
    if (last && nodesIn(last) + packedSize(part) <= threshold) last.push(part);
    else batches.push([part]);
  }
  return batches.sort((one, other) => nodesIn(other) - nodesIn(one));
}

/** Undoes each split whose halves have shrunk to fit well within the threshold. Regions are in the tree's order. */
export function joinSmallRegions(regions: readonly Region[], threshold: number): Region[] {
  const joined: Region[] = [];
  for (let region of regions) {
    for (let left = joined.at(-1); left && areHalves(left.splits, region.splits); left = joined.at(-1)) {
      const reached = [...left.reached, ...region.reached];
      if (nodesIn(reached) > threshold / 2) break;
      region = { splits: region.splits.slice(0, -1), reached };
      joined.pop();
    }
    joined.push(region);
  }
  return joined;
}

/** For leaves that are next to each other. */
function areHalves(left: Splits, right: Splits): boolean {
  return left.length === right.length && left.at(-1)?.[1] === 0 && right.at(-1)?.[1] === 1;
}
