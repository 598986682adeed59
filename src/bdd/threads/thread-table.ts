/**
 * One thread's access to a table that several are writing, after van Dijk and van de Pol, "Sylvan: Multi-core
 * Framework for Decision Diagrams". Nodes never change while a phase is open, so they are read plainly.
 */
import type { Bdd } from '../edge.ts';
import type { ProductTable } from '../rules/and-exists.ts';
import { FREED, keyHash, nodeHash } from '../storage/node-table.ts';
import type { TaskBoard } from './task-board.ts';

/** A table's arrays, which can be posted to another thread. */
export interface TableMemory {
  readonly nodes: Int32Array;
  readonly buckets: Int32Array;
  readonly cache: Int32Array;
  readonly levels: Int32Array;
}

/** In place of a cache entry's result, while a thread reads or writes the entry. */
const BUSY = -1;

export class ThreadTable implements ProductTable {
  readonly nodes: Int32Array;
  readonly order: { readonly levels: Int32Array };
  stack: Int32Array;
  top = 0;
  stepsUntilCheck = 0;
  /** The free nodes that are this thread's own. */
  spareNodes = 0;
  private freeList = 0;
  private readonly buckets: Int32Array;
  private readonly cache: Int32Array;
  private readonly bucketMask: number;
  private readonly cacheMask: number;

  constructor(
    { nodes, buckets, cache, levels }: TableMemory,
    private readonly board: TaskBoard,
  ) {
    this.nodes = nodes;
    this.order = { levels };
    this.stack = board.stackOf(0);
    this.buckets = buckets;
    this.cache = cache;
    this.bucketMask = buckets.length - 1;
    this.cacheMask = (cache.length >> 2) - 1;
  }

  /** A new node is written in private, and published by one compare-and-swap on its bucket. */
  spareNode(index: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    const complement = low & 1;
    const plainLow = low ^ complement;
    const plainHigh = high ^ complement;
    const { nodes, buckets } = this;
    const bucket = nodeHash(index, plainLow, plainHigh) & this.bucketMask;
    const address = this.freeList;
    const nextFree = nodes[address | 3];
    for (let first = buckets[bucket]; ; ) {
      for (let at = first; at !== 0; at = nodes[at | 3]) {
        if (nodes[at | 1] === plainLow && nodes[at | 2] === plainHigh && nodes[at] === index)
          return (at >> 1) | complement;
      }
      nodes[address] = index;
      nodes[address | 1] = plainLow;
      nodes[address | 2] = plainHigh;
      nodes[address | 3] = first;
      const found = Atomics.compareExchange(buckets, bucket, first, address) | 0;
      if (found === first) break;
      // Another thread came first, perhaps with the same node.
      first = found;
      nodes[address] = FREED;
      nodes[address | 3] = nextFree;
    }
    this.freeList = nextFree;
    this.spareNodes = (this.spareNodes - 1) | 0;
    return (address >> 1) | complement;
  }

  /** A plain look settles a miss. A hit may be a mix of two entries, so it is read again with the entry locked. */
  recall(a: number, b: number, c: number): Bdd {
    const { cache } = this;
    const at = (keyHash(a, b, c) & this.cacheMask) << 2;
    if (cache[at] !== a || cache[at | 1] !== b || cache[at | 2] !== c) return -1;
    const result = Atomics.exchange(cache, at | 3, BUSY) | 0;
    if (result === BUSY) return -1;
    const isSame = cache[at] === a && cache[at | 1] === b && cache[at | 2] === c;
    Atomics.store(cache, at | 3, result);
    return isSame ? result : -1;
  }

  remember(a: number, b: number, c: number, result: Bdd): void {
    const { cache } = this;
    const at = (keyHash(a, b, c) & this.cacheMask) << 2;
    if (Atomics.exchange(cache, at | 3, BUSY) === BUSY) return;
    cache[at] = a;
    cache[at | 1] = b;
    cache[at | 2] = c;
    Atomics.store(cache, at | 3, result);
  }

  /** Takes so many of the board's free nodes, as far as there are any. */
  takeNodes(wanted: number): void {
    const { board, nodes } = this;
    const [first, end] = board.locked(() => {
      const listed = Math.min(wanted, board.read('spareNodes'));
      const { freeList } = this;
      if (listed > 0) {
        this.freeList = board.read('freeList');
        board.write('freeList', this.relink(listed, freeList));
        board.write('spareNodes', board.read('spareNodes') - listed);
        this.spareNodes += listed;
      }
      const untouched = board.read('untouched');
      board.write('untouched', Math.min(nodes.length >> 2, untouched + wanted - listed));
      return [untouched, board.read('untouched')];
    });
    let { freeList } = this;
    for (let address = (end - 1) << 2; address >= first << 2; address -= 4) {
      nodes[address] = FREED;
      nodes[address | 3] = freeList;
      freeList = address;
    }
    this.freeList = freeList;
    this.spareNodes += end - first;
  }

  returnNodes(): void {
    const { board, spareNodes } = this;
    if (spareNodes === 0) return;
    board.locked(() => {
      this.relink(spareNodes, board.read('freeList'));
      board.write('freeList', this.freeList);
      board.write('spareNodes', board.read('spareNodes') + spareNodes);
    });
    this.freeList = this.spareNodes = 0;
  }

  /** Makes `rest` follow the first `count` nodes of the free list, and returns what followed them before. */
  private relink(count: number, rest: number): number {
    const { nodes } = this;
    let last = this.freeList;
    for (let passed = 1; passed < count; passed++) last = nodes[last | 3];
    const cut = nodes[last | 3];
    nodes[last | 3] = rest;
    return cut;
  }
}
