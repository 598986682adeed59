/**
 * The memory of a breadth-first kernel (Ranjan, "Design and Implementation Verification of Finite State Systems",
 * 3.8). Each level has a stretch of its own for its nodes, and one for each of its request queues. Such a *store* is
 * a row of items, with the buckets of their hash table behind them. Items are named by their places in the row.
 *
 * Levels are named by *height*: the constants have 0, and the top variable the most. An edge is, from its high bits
 * down, a height, a place, a flag for a request, and a complement bit. So the level of a child is known without a
 * look at it, and an edge means the same to every worker.
 */
import { Interrupted } from '../../support/budget.ts';
import { sharedBuffer } from '../../support/shared-memory.ts';
import type { Arena, Tenant } from '../arena.ts';

export type LevelEdge = number;
export const IS_REQUEST = 2;

/** The stores of a level: its nodes, and a queue for each kind of operation. */
export const Kind = { nodes: 0, ite: 1, product: 2, substitute: 3, repack: 4 } as const;
export type Kind = (typeof Kind)[keyof typeof Kind];
const KINDS = 5;

/** A node is its low edge, its high edge and the next of its hash chain. A request has its three operands too. */
export const NODE_WORDS = 3;
export const REQUEST_WORDS = 6;

/** The words of a store in the directory. `TAKEN` counts the requests that APPLY has split or sent away. */
export const START = 0;
export const CAPACITY = 1;
export const COUNT = 2;
export const TAKEN = 3;
export const LOCK = 4;
const STORE_WORDS = 8;

const LEAST_CAPACITY = 4;
const FIRST_WORDS = 1 << 12;

/** What a thread needs to work on the levels. It can be posted. */
export interface LevelArrays {
  readonly heights: number;
  readonly directory: Int32Array;
  words: Int32Array;
}

/** Where the height begins in an edge. */
export function heightShift(heights: number): number {
  return Math.min(Math.clz32(heights) - 1, 29);
}

/** Where a store's words begin in the directory. */
export function storeOf(heights: number, kind: Kind, height: number): number {
  return (kind * heights + height) * STORE_WORDS;
}

/** Requests are hashed by their operands, and nodes by their children, with 0 for the third. */
export function itemHash(a: number, b: number, c: number): number {
  const sum = (Math.imul(a, 0x1b873593) + Math.imul(b, 0x3d4d51cb) + Math.imul(c, 0x2c9277b5)) | 0;
  const mixed = Math.imul(sum ^ (sum >>> 16), 0x45d9f3b);
  return mixed ^ (mixed >>> 15);
}

export class LevelMemory implements Tenant, LevelArrays {
  readonly directory: Int32Array;
  words: Int32Array = new Int32Array(0);
  nodesInUse = 0;
  /** The stores that have memory. */
  private readonly stores = new Set<number>();
  private end = 0;
  private usedWords = 0;

  /** `heights` counts the constants' too. */
  constructor(
    private readonly arena: Arena,
    readonly heights: number,
  ) {
    this.directory = new Int32Array(sharedBuffer(4 * STORE_WORDS * KINDS * heights));
  }

  /** Lets a store hold so many items. Any store may move. If memory runs out it throws, and the store is as it was. */
  reserve(store: number, items: number): void {
    const { directory } = this;
    if (items <= directory[store + CAPACITY]) return;
    if (items > 1 << (heightShift(this.heights) - 2)) throw new Interrupted('memory-limit');
    const capacity = Math.max(LEAST_CAPACITY, 1 << (32 - Math.clz32(items - 1)));
    const itemWords = this.itemWords(store);
    const start = this.allocate(capacity * (itemWords + 1));
    const count = directory[store + COUNT];
    const oldStart = directory[store + START];
    if (count > 0) this.words.copyWithin(start, oldStart, oldStart + count * itemWords);
    this.usedWords += (capacity - directory[store + CAPACITY]) * (itemWords + 1);
    this.stores.add(store);
    directory[store + START] = start;
    directory[store + CAPACITY] = capacity;
    this.rehash(store);
  }

  release(store: number): void {
    this.usedWords -= this.sizeOf(store);
    this.stores.delete(store);
    this.directory.fill(0, store, store + STORE_WORDS);
  }

  releaseQueues(): void {
    for (const store of this.stores) if (this.itemWords(store) === REQUEST_WORDS) this.release(store);
    // The queues mostly lay at the end, and the next can use the same pages.
    this.end = 0;
    for (const store of this.stores) this.end = Math.max(this.end, this.directory[store + START] + this.sizeOf(store));
  }

  sizeOf(store: number): number {
    return this.directory[store + CAPACITY] * (this.itemWords(store) + 1);
  }

  evict(): void {
    this.words = new Int32Array(0);
    this.nodesInUse = 0;
  }

  private itemWords(store: number): number {
    return store < this.heights * STORE_WORDS ? NODE_WORDS : REQUEST_WORDS;
  }

  /** A bucket or a chain word holds one more than an item's place, or 0. */
  private rehash(store: number): void {
    const { words, directory } = this;
    const itemWords = this.itemWords(store);
    const start = directory[store + START];
    const capacity = directory[store + CAPACITY];
    const buckets = start + capacity * itemWords;
    words.fill(0, buckets, buckets + capacity);
    for (let place = 0, at = start; place < directory[store + COUNT]; place++, at += itemWords) {
      const hash =
        itemWords === NODE_WORDS
          ? itemHash(words[at], words[at + 1], 0)
          : itemHash(words[at + 3], words[at + 4], words[at + 5]);
      const bucket = buckets + (hash & (capacity - 1));
      words[at + 2] = words[bucket];
      words[bucket] = place + 1;
    }
  }

  private allocate(size: number): number {
    if (this.end + size > this.words.length) {
      const needed = this.usedWords + size;
      if (3 * needed > 2 * this.words.length) this.growBlock(needed);
      if (this.end + size > this.words.length) this.closeGaps();
    }
    this.end += size;
    return this.end - size;
  }

  /** To twice what is needed, or as near as the limit allows. */
  private growBlock(needed: number): void {
    const { arena, words } = this;
    const most = words.length + Math.floor((arena.limitBytes - arena.usedBytes) / 4) - 16;
    const length = Math.max(needed, Math.min(Math.max(2 * needed, FIRST_WORDS), most));
    if (length > words.length) this.words = arena.wordsOf(this, arena.allot(this, 4 * length), length);
  }

  private closeGaps(): void {
    const { directory } = this;
    this.end = 0;
    for (const store of [...this.stores].sort((a, b) => directory[a + START] - directory[b + START])) {
      const start = directory[store + START];
      if (start !== this.end) this.words.copyWithin(this.end, start, start + this.sizeOf(store));
      directory[store + START] = this.end;
      this.end += this.sizeOf(store);
    }
  }
}
