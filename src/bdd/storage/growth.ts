/** How large a table and its cache should be. */
import { Interrupted } from '../../support/budget.ts';
import type { NodeTable } from './node-table.ts';

/** Up to here a table grows whenever it fills: it costs little memory and saves collections. */
const SMALL_NODES = 1 << 18;
/** Up to here the cache has an entry for each node, and from then on for every other. */
const FULL_CACHE_NODES = 1 << 16;
/** Up to here a table doubles while a quarter of it is live, and from then on while half is. */
const MEDIUM_NODES = 1 << 22;
/** From here on it grows in small steps, to stay within 32 bytes a node. */
const LARGE_NODES = 12_000_000;
/** Edges and addresses must stay within V8's small integers. */
const MOST_NODES = (1 << 28) - 1;
const MOST_CACHE_ENTRIES = 1 << 22;

/** The capacity that a table should have when it has filled up and `live` nodes survive. */
export function capacityFor(capacity: number, live: number): number {
  if (capacity < SMALL_NODES) return 4 * capacity;
  if (capacity < MEDIUM_NODES) return live > capacity / 4 ? 2 * capacity : capacity;
  return Math.max(capacity, Math.min(2 * live, LARGE_NODES), Math.floor(1.25 * live));
}

/**
 * Grows a table to `wanted` nodes, or as near as memory allows, and tells whether it grew.
 * If so, the caller must rebuild the unique table.
 */
export function grow(table: NodeTable, wanted: number): boolean {
  const { capacity } = table;
  for (let extra = Math.min(wanted, MOST_NODES) - capacity; extra > capacity >> 5; extra >>= 1) {
    const larger = (capacity + extra + 15) & ~15;
    const entries = Math.min(
      1 << (31 - Math.clz32(larger <= FULL_CACHE_NODES ? larger : larger >> 1)),
      MOST_CACHE_ENTRIES,
    );
    if (tryResize(table, larger, Math.max(entries, table.cacheEntries))) return true;
    if (tryResize(table, larger, table.cacheEntries)) return true;
  }
  return false;
}

/** Doubles the cache alone, and tells whether it could. If so, the caller must rebuild the unique table. */
export function growCache(table: NodeTable): boolean {
  const { arena, cache } = table;
  // Nodes are a need and the cache a convenience, so it leaves most of a memory limit to them.
  const affordable = 8 * cache.byteLength < arena.limitBytes - arena.usedBytes;
  return (
    affordable && table.cacheEntries < MOST_CACHE_ENTRIES && tryResize(table, table.capacity, 2 * table.cacheEntries)
  );
}

function tryResize(table: NodeTable, capacity: number, cacheEntries: number): boolean {
  try {
    table.resize(capacity, cacheEntries);
    return true;
  } catch (error) {
    if (error instanceof Interrupted) return false;
    throw error;
  }
}
