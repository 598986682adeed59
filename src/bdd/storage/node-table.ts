/**
 * The storage of one BDD table, after Brace, Rudell and Bryant, "Efficient Implementation of a BDD
 * Package": one block of the arena that holds the nodes, the unique table and the computed cache.
 *
 * A node is four words: variable index, low edge, high edge, and the next node of its hash chain.
 * An edge's node starts at word `(edge >> 1) << 2`, its *address*. Low edges are never complemented,
 * which makes edges canonical. A cache entry is four words too: three of key, and the result.
 * Inner loops spell these offsets out, since V8 does not fold constants from other modules.
 */
import { sharedBuffer } from '../../support/shared-memory.ts';
import type { Arena, Tenant } from '../arena.ts';
import type { Bdd } from '../edge.ts';
import type { VariableOrder } from './variable-order.ts';

/** The variable index of a node that is not in use. */
export const FREED = -1;

/** Whoever decides what happens when an operation runs out of something. Both may throw. */
export interface TableHooks {
  /** Fewer nodes are free than are needed. */
  makeRoom(needed: number): void;
  /** `stepsUntilCheck` has run out. */
  periodicCheck(): void;
}

/** Threads that can take over an and-exists. */
export interface SharedProduct {
  /** The steps after which one that begins now is handed over, or `NEVER`. */
  readonly stepsAlone: number;
  /** Ends the one whose frames lie above `base`. */
  finish(base: number): Bdd;
}

const NOTHING = new Int32Array(0);
const TOUCHED_AT_ONCE = 4096;
/** A frame of six words for each level, and room above them for a walk of the graph. */
const STACK_WORDS_PER_LEVEL = 8;

export class NodeTable implements Tenant {
  nodes: Int32Array = NOTHING;
  buckets: Int32Array = NOTHING;
  cache: Int32Array = NOTHING;
  /** Where the block starts in the arena's memory, in bytes. */
  start = 0;
  capacity = 0;
  /** Nodes from this number on have never been used. */
  untouched = 1;
  /** The address of the first spare node, or 0. */
  freeList = 0;
  spareNodes = 0;
  /** The number of the node that was made last, or -1 if nodes have been freed or rewritten since. */
  newest = -1;
  /**
   * The frames of the running operation, which take the place of the call stack. Every word below
   * `top` that is not negative is an edge, and the collector keeps it.
   */
  stack: Int32Array = NOTHING;
  top = 0;
  /** How many steps operations may take before the next periodic check. */
  stepsUntilCheck = 0;
  threads: SharedProduct | undefined = undefined;
  private bucketMask = 0;
  private cacheMask = 0;
  /** Made when the table is first shared with another thread. */
  private epochWord: Int32Array<SharedArrayBuffer> | undefined = undefined;

  constructor(
    readonly arena: Arena,
    readonly order: VariableOrder,
    readonly hooks: TableHooks,
    capacity: number,
  ) {
    this.resize(capacity, capacity);
    this.nodes.fill(0, 0, 4);
    this.buckets.fill(0);
    this.fitStack();
  }

  get nodesInUse(): number {
    return this.untouched - 1 - this.spareNodes;
  }

  get cacheEntries(): number {
    return this.cache.length >> 2;
  }

  get isDisposed(): boolean {
    return this.capacity === 0;
  }

  indexOf(f: Bdd): number {
    return this.nodes[(f >> 1) << 2];
  }

  levelOf(f: Bdd): number {
    return this.order.levels[this.nodes[(f >> 1) << 2]];
  }

  low(f: Bdd): Bdd {
    return this.nodes[((f >> 1) << 2) + 1] ^ (f & 1);
  }

  high(f: Bdd): Bdd {
    return this.nodes[((f >> 1) << 2) + 2] ^ (f & 1);
  }

  /** The low (0) or high (1) cofactor of `f` by a variable at or above its top. */
  branch(f: Bdd, index: number, side: number): Bdd {
    const address = (f >> 1) << 2;
    return this.nodes[address] === index ? this.nodes[address + 1 + side] ^ (f & 1) : f;
  }

  /** The one edge for "if the variable then `high` else `low`". Both must lie below the variable. */
  node(index: number, low: Bdd, high: Bdd): Bdd {
    if (this.spareNodes === 0) {
      this.stack[this.top++] = low;
      this.stack[this.top++] = high;
      this.provide(1);
      this.top -= 2;
    }
    return this.spareNode(index, low, high);
  }

  /** The same, for a caller who has seen to it that there is a spare node. */
  spareNode(index: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    const complement = low & 1;
    const plainLow = low ^ complement;
    const plainHigh = high ^ complement;
    const { nodes, buckets } = this;
    const bucket = nodeHash(index, plainLow, plainHigh) & this.bucketMask;
    const first = buckets[bucket];
    // The newest node has no parent yet, which saves a walk through memory that is seldom cached.
    if (high >> 1 !== this.newest && low >> 1 !== this.newest) {
      for (let at = first; at !== 0; at = nodes[at | 3]) {
        if (nodes[at | 1] === plainLow && nodes[at | 2] === plainHigh && nodes[at] === index)
          return (at >> 1) | complement;
      }
    }
    const address = this.freeList;
    this.freeList = nodes[address | 3];
    this.spareNodes = (this.spareNodes - 1) | 0;
    this.newest = address >> 2;
    nodes[address] = index;
    nodes[address | 1] = plainLow;
    nodes[address | 2] = plainHigh;
    nodes[address | 3] = first;
    buckets[bucket] = address;
    return (address >> 1) | complement;
  }

  /** Sees to it that there are so many spare nodes. It may collect, grow or reorder the table. */
  provide(count: number): void {
    if (this.capacity - 1 - this.nodesInUse < count) this.hooks.makeRoom(count);
    if (this.spareNodes < count) this.touch(count);
  }

  /** Puts nodes that were never used on the free list: at least so many, as far as there are any. */
  touch(count: number): void {
    const { nodes, untouched } = this;
    const end = Math.min(this.capacity, untouched + Math.max(count, Math.min(untouched + 64, TOUCHED_AT_ONCE)));
    let { freeList } = this;
    for (let address = (end - 1) << 2; address >= untouched << 2; address -= 4) {
      nodes[address] = FREED;
      nodes[address + 3] = freeList;
      freeList = address;
    }
    this.freeList = freeList;
    this.spareNodes += end - untouched;
    this.untouched = end;
  }

  /** Counts one step of an operation whose frames reach up to `top`. */
  spend(top: number): void {
    if (--this.stepsUntilCheck > 0) return;
    this.top = top;
    this.hooks.periodicCheck();
  }

  /** Enters a node in the unique table. */
  link(address: number): void {
    const { nodes, buckets } = this;
    const bucket = nodeHash(nodes[address], nodes[address + 1], nodes[address + 2]) & this.bucketMask;
    nodes[address + 3] = buckets[bucket];
    buckets[bucket] = address;
  }

  /** The cached result for a key, or -1. A key word is an edge or the `~` of one; the first is never 0. */
  recall(a: number, b: number, c: number): Bdd {
    const cache = this.cache;
    const at = (keyHash(a, b, c) & this.cacheMask) << 2;
    return cache[at] === a && cache[at | 1] === b && cache[at | 2] === c ? cache[at | 3] : -1;
  }

  remember(a: number, b: number, c: number, result: Bdd): void {
    const cache = this.cache;
    const at = (keyHash(a, b, c) & this.cacheMask) << 2;
    cache[at] = a;
    cache[at | 1] = b;
    cache[at | 2] = c;
    cache[at | 3] = result;
  }

  /**
   * Grows the block, keeping the nodes and the cache. The caller must rebuild the unique table.
   * `cacheEntries` is a power of two. Throws, with nothing changed, if the arena has no room.
   */
  resize(capacity: number, cacheEntries: number): void {
    // With threads, `spareNode`'s shortcut for the newest node is unsafe and every hash chain is walked, so chains are kept shorter.
    const bucketCount = (this.threads ? 4 : 1) << (31 - Math.clz32(capacity + (capacity >> 3)));
    const cacheAt = 4 * capacity + bucketCount;
    const words = cacheAt + 4 * cacheEntries;
    const oldCacheAt = this.nodes.length + this.buckets.length;
    const oldCacheWords = this.cache.length;
    this.advanceEpoch();
    this.start = this.arena.allot(this, 4 * words);

    const block = this.arena.wordsOf(this, this.start, words);
    block.copyWithin(cacheAt, oldCacheAt, oldCacheAt + oldCacheWords);
    this.nodes = block.subarray(0, 4 * capacity);
    this.buckets = block.subarray(4 * capacity, cacheAt);
    this.cache = block.subarray(cacheAt);
    if (oldCacheWords === 0) this.cache.fill(0);
    // Each new bit of the hash may send an entry to either half, so both get a copy.
    else
      for (let filled = oldCacheWords; filled < 4 * cacheEntries; filled *= 2) this.cache.copyWithin(filled, 0, filled);
    this.capacity = capacity;
    this.bucketMask = bucketCount - 1;
    this.cacheMask = cacheEntries - 1;
  }

  /** Call after adding variables. */
  fitStack(): void {
    const words = STACK_WORDS_PER_LEVEL * (this.order.count + 4);
    if (this.stack.length < words) this.stack = new Int32Array(Math.max(words, 2 * this.stack.length));
  }

  /** A shared word that changes before any node is freed, rewritten or moved. */
  get epoch(): Int32Array<SharedArrayBuffer> {
    this.epochWord ??= new Int32Array(sharedBuffer(4));
    return this.epochWord;
  }

  advanceEpoch(): void {
    if (this.epochWord) Atomics.add(this.epochWord, 0, 1);
  }

  evict(): void {
    this.advanceEpoch();
    this.nodes = this.buckets = this.cache = NOTHING;
    this.capacity = this.spareNodes = 0;
    this.untouched = 1;
  }
}

/*
 * In a large table nearly every look-up misses the processor's caches and its page table. Operations
 * tend to meet nodes in the order they were made, so both hashes scatter only the high bits of two
 * edges, and lay the pairs that differ in their low bits side by side.
 */

export function nodeHash(index: number, low: number, high: number): number {
  const tile = (Math.imul(low >> 7, 0x1b873593) + Math.imul(high >> 7, 0x3d4d51cb)) | 0;
  return ((tile ^ (tile >>> 15)) + ((low >> 1) & 63) * 17 + ((high >> 1) & 63) + index) | 0;
}

/** On the way down `~g` rises as the cube falls. With a factor of 1 on the cube, a whole path could share one slot. */
export function keyHash(a: number, b: number, c: number): number {
  const tile = (Math.imul(a >> 6, 0x1b873593) + Math.imul(b >> 6, 0x3d4d51cb)) | 0;
  return ((tile ^ (tile >>> 15)) + (a & 63) * 33 + (b & 63) + Math.imul(c, 67)) | 0;
}
