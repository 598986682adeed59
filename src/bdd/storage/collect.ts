/**
 * Mark-and-sweep collection. Nodes never move, so edges keep their meaning, and no operation pays
 * for reference counts. Marks are a bit set, small enough to stay in the processor's cache.
 */
import type { Bdd } from '../edge.ts';
import { FREED, type NodeTable } from './node-table.ts';
import type { Roots } from './roots.ts';

export interface Marks {
  /** One bit for each node. */
  readonly bits: Int32Array;
  readonly live: number;
}

/** Visits the callers' roots and the edges that a running operation still needs. */
export function forEachRoot(table: NodeTable, roots: Roots, visit: (root: Bdd) => void): void {
  roots.forEach(visit);
  for (let at = 0; at < table.top; at++) if (table.stack[at] > 1) visit(table.stack[at]);
}

export function mark(table: NodeTable, roots: Roots): Marks {
  const bits = new Int32Array((table.untouched >> 5) + 1);
  bits[0] = 1;
  let live = 0;
  forEachRoot(table, roots, (root) => {
    live += markBelow(table.nodes, table.stack, table.top, bits, root >> 1);
  });
  return { bits, live };
}

function markBelow(nodes: Int32Array, stack: Int32Array, base: number, bits: Int32Array, root: number): number {
  let marked = 0;
  let top = base;
  let node = root;
  for (;;) {
    if ((bits[node >> 5] & (1 << node)) === 0) {
      bits[node >> 5] |= 1 << node;
      marked++;
      stack[top++] = nodes[(node << 2) + 2] >> 1;
      node = nodes[(node << 2) + 1] >> 1;
    } else if (top > base) node = stack[--top];
    else return marked;
  }
}

/** Frees the unmarked nodes and rebuilds the unique table from the rest. */
export function sweep(table: NodeTable, { bits, live }: Marks): void {
  table.arena.notePeak();
  table.advanceEpoch();
  table.buckets.fill(0);
  table.spareNodes = table.untouched - 1 - live;
  table.newest = -1;
  table.freeList = sweepNodes(table, bits);
}

function sweepNodes(table: NodeTable, bits: Int32Array): number {
  const nodes = table.nodes;
  const freed = FREED | 0;
  let freeList = 0;
  // Downwards, so that new nodes are handed out in rising order.
  for (let node = table.untouched - 1; node > 0; node--) {
    const address = node << 2;
    if ((bits[node >> 5] & (1 << node)) !== 0) table.link(address);
    else {
      nodes[address] = freed;
      nodes[address + 3] = freeList;
      freeList = address;
    }
  }
  return freeList;
}

/** Drops the cache entries that mention an unmarked node. */
export function sweepCache(cache: Int32Array, bits: Int32Array): void {
  for (let at = 0; at < cache.length; at += 4) {
    if (cache[at] === 0) continue;
    const alive = bit(bits, cache[at]) & bit(bits, cache[at + 1]) & bit(bits, cache[at + 2]) & bit(bits, cache[at + 3]);
    cache[at] &= -alive;
  }
}

function bit(bits: Int32Array, word: number): number {
  const node = (word ^ (word >> 31)) >> 1;
  return (bits[node >> 5] >>> node) & 1;
}
