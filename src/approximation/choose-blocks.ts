/**
 * Blocks from the latch dependency graph, after Cho, Hachtel, Macii, Poncino and Somenzi, "Automatic State
 * Space Decomposition for Approximate FSM Traversal Based on Circuit Analysis". Two latches attract each
 * other when one reads the other, or when both read the same signal, since either correlates their values.
 * A signal that many read says little about any two of them, and counts for less.
 */
import { latchOfVariable, presentVariable } from '../machine/variables.ts';
import type { Budget } from '../support/budget.ts';

/** For each latch that is to be placed, the BDD variables of the latches and inputs that it reads. */
export type Reads = ReadonlyMap<number, readonly number[]>;

/** Symmetric: by latch, its neighbours and how strongly each attracts it. */
type Affinities = Map<number, Map<number, number>>;

/** A signal with more readers than this, such as a reset, ties none of them together. */
const MOST_READERS = 100;
/** What is left of the affinity of two latches for each block that they share already. */
const COVERED = 0.6;
/** An earlier block that is smaller than this share of the size is no reason to part its latches. */
const NEARLY_FULL = 0.9;

/**
 * Disjoint blocks of at most `size` latches, then for each of them `overlap` more that straddle its border.
 * None is contained in an earlier one.
 */
export function chooseBlocks(
  reads: Reads,
  { size, overlap }: { readonly size: number; readonly overlap: number },
  earlier: readonly (readonly number[])[],
  budget: Budget,
): number[][] {
  const affinities = affinitiesOf(reads, budget);
  const cover = new Cover(affinities);
  for (const block of earlier) cover.add(block, block.length > NEARLY_FULL * size);
  const disjoint = reads.size <= size ? [[...reads.keys()]] : agglomerate(affinities, size, budget);
  const blocks = disjoint.filter((block) => cover.add(block));
  for (let layer = 0; layer < overlap && size > 1; layer++) {
    for (const block of disjoint) {
      budget.check();
      const seed = cover.strongestCut(block);
      const bridge = seed && grow(affinities, seed, size);
      if (bridge && cover.add(bridge)) blocks.push(bridge);
    }
  }
  return blocks.map((block) => block.toSorted((one, other) => one - other));
}

function affinitiesOf(reads: Reads, budget: Budget): Affinities {
  const affinities: Affinities = new Map(Array.from(reads.keys(), (latch) => [latch, new Map()]));
  const attract = (one: number, other: number, weight: number): void => {
    if (one === other || !affinities.has(one) || !affinities.has(other)) return;
    addTo(affinities.get(one), other, weight);
    addTo(affinities.get(other), one, weight);
  };
  const readers = new Map<number, number[]>();
  for (const [latch, variables] of reads) {
    for (const variable of variables) {
      if (!readers.get(variable)?.push(latch)) readers.set(variable, [latch]);
      if (variable === presentVariable(latchOfVariable(variable)) && reads.has(latchOfVariable(variable)))
        attract(latch, latchOfVariable(variable), 1 / variables.length);
    }
  }
  for (const latches of readers.values()) {
    budget.check();
    if (latches.length > MOST_READERS) continue;
    const widths = latches.map((latch) => reads.get(latch)?.length ?? 1);
    for (const [at, latch] of latches.entries())
      for (let before = 0; before < at; before++)
        attract(latch, latches[before], 2 / (latches.length - 1) / Math.sqrt(widths[at] * widths[before]));
  }
  return affinities;
}

/** Merges the two groups that attract each other most for their sizes, until no two that attract would fit together. */
function agglomerate(affinities: Affinities, size: number, budget: Budget): number[][] {
  const groups = new Map(
    Array.from(affinities, ([latch, ties]) => [latch, { id: latch, latches: [latch], ties: new Map(ties) }]),
  );
  const partnerOf = (id: number): number | undefined => {
    const { latches = [], ties = [] } = groups.get(id) ?? {};
    let [best, bestScore]: [number | undefined, number] = [undefined, 0];
    for (const [other, weight] of ties) {
      const otherSize = groups.get(other)?.latches.length ?? Infinity;
      const score = latches.length + otherSize > size ? 0 : weight / Math.sqrt(latches.length * otherSize);
      if (score > bestScore || (score === bestScore && other < (best ?? -1))) [best, bestScore] = [other, score];
    }
    return best;
  };
  for (let hasMerged = true; hasMerged; ) {
    hasMerged = false;
    budget.check();
    for (const group of groups.values()) {
      const partner = groups.get(partnerOf(group.id) ?? -1);
      if (!partner || partnerOf(partner.id) !== group.id) continue;
      group.latches.push(...partner.latches);
      groups.delete(partner.id);
      for (const [other, weight] of partner.ties) {
        groups.get(other)?.ties.delete(partner.id);
        if (other === group.id) continue;
        addTo(group.ties, other, weight);
        addTo(groups.get(other)?.ties, group.id, weight);
      }
      hasMerged = true;
    }
  }
  return Array.from(groups.values(), ({ latches }) => latches);
}

/** Adds the latch that the block attracts most, until it is full. */
function grow(affinities: Affinities, seed: readonly number[], size: number): number[] {
  const block = new Set<number>();
  const pulls = new Map<number, number>();
  const add = (latch: number): void => {
    block.add(latch);
    pulls.delete(latch);
    for (const [other, weight] of affinities.get(latch) ?? []) if (!block.has(other)) addTo(pulls, other, weight);
  };
  seed.forEach(add);
  while (block.size < size && pulls.size > 0)
    add([...pulls].reduce((best, pull) => (pull[1] > best[1] ? pull : best))[0]);
  return [...block];
}

/** The blocks so far. Latches that share one attract each other less, so that the next blocks differ. */
class Cover {
  private readonly blocksOf = new Map<number, Set<number>[]>();

  constructor(private readonly affinities: Affinities) {}

  /** False if the block tells nothing new, as another contains it. */
  add(block: readonly number[], discounts = true): boolean {
    if (block.length === 0 || this.contains(block)) return false;
    const members = new Set(block);
    for (const latch of block) {
      if (!this.blocksOf.get(latch)?.push(members)) this.blocksOf.set(latch, [members]);
      const ties = discounts ? this.affinities.get(latch) : undefined;
      for (const [other, weight] of ties ?? []) if (members.has(other)) ties?.set(other, weight * COVERED);
    }
    return true;
  }

  /** The two latches, one of them in the block, that attract each other most and share no block. */
  strongestCut(block: readonly number[]): number[] | undefined {
    let [best, bestWeight]: [number[] | undefined, number] = [undefined, 0];
    for (const latch of block)
      for (const [other, weight] of this.affinities.get(latch) ?? [])
        if (weight > bestWeight && !this.contains([latch, other])) [best, bestWeight] = [[latch, other], weight];
    return best;
  }

  private contains(latches: readonly number[]): boolean {
    return (this.blocksOf.get(latches[0]) ?? []).some((members) => latches.every((latch) => members.has(latch)));
  }
}

function addTo(weights: Map<number, number> | undefined, key: number, weight: number): void {
  weights?.set(key, (weights.get(key) ?? 0) + weight);
}
