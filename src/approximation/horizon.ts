/** Two conjuncts can constrain the latches that a block reads through one that it does not. So it sees a little further. */
import type { Circuit } from '../circuit/circuit.ts';
import { coneOfBlock } from './block-order.ts';
import type { Block } from './plan.ts';

/** By latch, the groups that it is in. */
export function linksOf(groups: readonly (readonly number[])[]): Map<number, (readonly number[])[]> {
  const links = new Map<number, (readonly number[])[]>();
  for (const group of groups) for (const latch of group) if (!links.get(latch)?.push(group)) links.set(latch, [group]);
  return links;
}

/** The nearest latches that a block does not read, and through which two conjuncts constrain each other. */
export function nearby(
  circuit: Circuit,
  block: Block,
  links: Map<number, (readonly number[])[]>,
  most: number,
): number[] {
  if (most === 0) return [];
  const seen = new Set(coneOfBlock(circuit, block).latches);
  const further: number[] = [];
  for (const latch of seen) {
    for (const other of (links.get(latch) ?? []).flat()) {
      if (further.length === most) return further;
      if (seen.has(other) || links.get(other)?.length === 1) continue;
      seen.add(other);
      further.push(other);
    }
  }
  return further;
}
