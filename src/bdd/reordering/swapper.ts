/**
 * Exchanges adjacent levels in place (Rudell, "Dynamic Variable Ordering for Ordered Binary Decision
 * Diagrams"). With x above y, a node x(y(a, b), y(c, d)) is rewritten as y(x(a, c), x(b, d)): the
 * same function at the same address, so no edge to it changes.
 *
 * A swap only ever looks up nodes of x, so it hashes those afresh in a small table that stays in the
 * processor's cache.
 */
import type { VariableOrder } from '../storage/variable-order.ts';
import { Interaction } from './interaction.ts';
import type { LevelGraph } from './level-graph.ts';

export class Swapper {
  /** By variable index: how many nodes it has. */
  readonly counts: Int32Array;
  readonly interaction: Interaction;
  /** Nodes looked at so far. */
  work = 0;
  private moving: Int32Array = new Int32Array(16);
  private slots: Int32Array = new Int32Array(16);
  /** By node: the address of the next in its slot. */
  private chains: Int32Array = new Int32Array(16);
  private slotShift = 0;

  constructor(
    readonly graph: LevelGraph,
    readonly order: VariableOrder,
    findsInteraction: boolean,
  ) {
    this.counts = graph.lists.counts;
    this.interaction = new Interaction(order.count, findsInteraction ? graph : undefined);
  }

  get size(): number {
    return this.graph.size;
  }

  /** Exchanges a level with the next. If memory runs out it throws, and changes nothing. */
  swap(level: number): void {
    const { order } = this;
    const x = order.indices[level];
    const y = order.indices[level + 1];
    this.work++;
    if (this.counts[x] > 0 && this.counts[y] > 0 && this.interaction.between(x, y)) {
      this.graph.reserve(2 * this.counts[x]);
      const moved = this.separate(x, y);
      if (moved > 0) {
        this.hashNodes(x, 2 * moved);
        this.rewrite(x, y, moved);
        this.renewList(y, moved);
      }
    }
    order.exchange(level);
  }

  /** Takes the nodes of x that have a child of y off x's list and into `moving`, and counts them. */
  private separate(x: number, y: number): number {
    const count = this.counts[x];
    if (this.moving.length < count) this.moving = new Int32Array(2 * count);
    const { moving } = this;
    const { nodes, lists } = this.graph;
    const { items } = lists;
    const start = lists.starts[x];
    const end = (start + count) | 0;
    let moved = 0;
    for (let at = start; at < end; at++) {
      const address = items[at];
      const lowIndex = nodes[nodes[address | 1] << 1];
      const highIndex = nodes[(nodes[address | 2] >> 1) << 2];
      // Written to both lists and counted in one, as a branch here would be a coin toss.
      moving[moved] = items[(at - moved) | 0] = address;
      moved = (moved + ((((lowIndex ^ y) - 1) | ((highIndex ^ y) - 1)) >>> 31)) | 0;
    }
    this.counts[x] = count - moved;
    this.work += count;
    return moved;
  }

  /** Enters the nodes of x in `slots`, leaving room there and in its list for `extra` more. */
  private hashNodes(x: number, extra: number): void {
    const { nodes, lists } = this.graph;
    const count = this.counts[x];
    const start = lists.makeRoom(x, count + extra);
    const shift = Math.clz32(count + extra) - 1;
    const size = 1 << (32 - shift);
    if (this.slots.length < size) this.slots = new Int32Array(size);
    if (4 * this.chains.length < nodes.length) this.chains = new Int32Array((nodes.length >> 2) + 1);
    if (size > 128) this.slots.fill(0, 0, size);
    const { slots, chains } = this;
    const { items } = lists;
    if (size <= 128) for (let slot = 0; slot < size; slot++) slots[slot] = 0;
    for (let at = start, end = (start + count) | 0; at < end; at++) {
      const address = items[at];
      const slot = hash(nodes[address | 1], nodes[address | 2]) >>> shift;
      chains[address >> 2] = slots[slot];
      slots[slot] = address;
    }
    this.slotShift = shift;
  }

  /** Turns each moving node into one of y, over two nodes of x that are found in `slots` or made. */
  private rewrite(x: number, y: number, moved: number): void {
    const { graph, moving, slots, chains, slotShift } = this;
    const { nodes, lists } = graph;
    const { items } = lists;
    const first = (lists.starts[x] + this.counts[x]) | 0;
    let end = first;
    let freeList = graph.freeList | 0;
    for (let at = 0; at < moved; at++) {
      const address = moving[at];
      const oldLow = nodes[address | 1];
      const oldHigh = nodes[address | 2];
      const lowAt = oldLow << 1;
      const highAt = (oldHigh >> 1) << 2;
      // All ones where the child does not test y, and so is its own cofactor.
      const lowStays = (0 - (nodes[lowAt] ^ y)) >> 31;
      const highStays = (0 - (nodes[highAt] ^ y)) >> 31;
      nodes[lowAt | 3] = (nodes[lowAt | 3] - 1) | 0;
      nodes[highAt | 3] = (nodes[highAt | 3] - 1) | 0;
      nodes[address] = y;
      for (let side = 1; side <= 2; side++) {
        let low = (oldLow & lowStays) | (nodes[lowAt | side] & ~lowStays);
        let high = (oldHigh & highStays) | ((nodes[highAt | side] ^ (oldHigh & 1)) & ~highStays);
        const complement = low & 1;
        let child = (low >> 1) << 2;
        if (low !== high) {
          low ^= complement;
          high ^= complement;
          const slot = hash(low, high) >>> slotShift;
          const head = slots[slot];
          child = head;
          while (child !== 0 && ((nodes[child | 1] ^ low) | (nodes[child | 2] ^ high)) !== 0)
            child = chains[child >> 2];
          if (child === 0) {
            child = freeList;
            freeList = nodes[child | 3];
            nodes[child] = x;
            nodes[child | 1] = low;
            nodes[child | 2] = high;
            nodes[child | 3] = 0;
            nodes[(low << 1) | 3] = (nodes[(low << 1) | 3] + 1) | 0;
            nodes[(high << 1) | 3] = (nodes[(high << 1) | 3] + 1) | 0;
            chains[child >> 2] = head;
            slots[slot] = items[end] = child;
            end = (end + 1) | 0;
          }
        }
        nodes[child | 3] = (nodes[child | 3] + 1) | 0;
        nodes[address | side] = (child >> 1) | complement;
      }
    }
    graph.freeList = freeList;
    graph.size += end - first;
    this.counts[x] += end - first;
    this.work += 2 * moved;
  }

  /** Frees the nodes of y that nothing refers to any more, and lists the rewritten ones. */
  private renewList(y: number, moved: number): void {
    const { graph, moving } = this;
    const { nodes, lists } = graph;
    const count = this.counts[y];
    const start = lists.makeRoom(y, count + moved);
    const { items } = lists;
    let freeList = graph.freeList | 0;
    let kept = start;
    for (let at = start, end = (start + count) | 0; at < end; at++) {
      const address = items[at];
      if (nodes[address | 3] > 0) items[kept++] = address;
      else {
        // Its children live on, under the new nodes of x.
        nodes[(nodes[address | 1] << 1) | 3]--;
        nodes[(nodes[address | 2] << 1) | 3]--;
        nodes[address | 3] = freeList;
        freeList = address;
      }
    }
    graph.freeList = freeList;
    graph.size -= start + count - kept;
    for (let at = 0; at < moved; at++) items[kept++] = moving[at];
    this.counts[y] = kept - start;
    this.work += count;
  }
}

function hash(low: number, high: number): number {
  return (Math.imul(low, 0x2c9277b5) + Math.imul(high, 0x3d4d51cb)) | 0;
}
