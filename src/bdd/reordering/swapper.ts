/**
 * Exchanges adjacent levels in place (Rudell, "Dynamic Variable Ordering for Ordered Binary Decision
 * Diagrams"). With x above y, a node x(y(a, b), y(c, d)) is rewritten as y(x(a, c), x(b, d)): the
 * same function at the same address, so no edge to it changes.
 *
 * While a swapper is at work the table has no unique table. A node's chain word is its reference
 * count, and each variable has a plain list of its nodes. A swap only ever looks up nodes of x, so
 * it hashes those afresh in a small table that stays in the processor's cache.
 */
import { Interrupted } from '../../support/budget.ts';
import type { Bdd } from '../edge.ts';
import { forEachRoot, type Marks } from '../storage/collect.ts';
import { grow } from '../storage/growth.ts';
import type { NodeTable } from '../storage/node-table.ts';
import type { Roots } from '../storage/roots.ts';
import { gatherLevels } from './gather.ts';
import { Interaction } from './interaction.ts';

/** So many nodes stay in the processor's cache wherever they lie. */
const CACHED_NODES = 30_000;

export class Swapper {
  /** By variable index: how many nodes it has. */
  readonly counts: Int32Array;
  readonly interaction: Interaction;
  /** Nodes looked at so far. */
  work = 0;
  /** By variable index: the addresses of its nodes. */
  private readonly lists: Int32Array[];
  private moving: Int32Array = new Int32Array(16);
  private slots: Int32Array = new Int32Array(16);
  private slotShift = 0;

  /** `marks` are the table's live nodes. The caller must collect afterwards, to restore the unique table. */
  constructor(
    readonly table: NodeTable,
    roots: Roots,
    marks: Marks,
    findsInteraction: boolean,
  ) {
    table.arena.notePeak();
    table.advanceEpoch();
    table.spareNodes = table.untouched - 1 - marks.live;
    this.counts = new Int32Array(table.order.count + 1);
    const gathers = table.arena.stress || (findsInteraction && marks.live > CACHED_NODES);
    const live = this.listLiveNodes(gathers ? gatherLevels(table, roots, marks) : marks);
    this.lists = this.countReferences(live);
    const tops: Bdd[] = [];
    forEachRoot(table, roots, (root) => {
      if (table.nodes[((root >> 1) << 2) | 3]++ === 0 && root > 1) tops.push(root);
    });
    this.interaction = new Interaction(table, findsInteraction ? tops : undefined);
  }

  get size(): number {
    return this.table.nodesInUse;
  }

  /** Exchanges a level with the next. If memory runs out it throws, and changes nothing. */
  swap(level: number): void {
    const { order } = this.table;
    const x = order.indices[level];
    const y = order.indices[level + 1];
    this.work++;
    if (this.counts[x] > 0 && this.counts[y] > 0 && this.interaction.between(x, y)) {
      this.reserve(2 * this.counts[x]);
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
    const { nodes } = this.table;
    const list = this.lists[x];
    const count = this.counts[x];
    if (this.moving.length < count) this.moving = new Int32Array(2 * count);
    const { moving } = this;
    let kept = 0;
    let moved = 0;
    for (let at = 0; at < count; at++) {
      const address = list[at];
      const lowIndex = nodes[nodes[address | 1] << 1];
      const highIndex = nodes[(nodes[address | 2] >> 1) << 2];
      // Written to both lists and counted in one, as a branch here would be a coin toss.
      const moves = (((lowIndex ^ y) - 1) | ((highIndex ^ y) - 1)) >>> 31;
      moving[moved] = list[kept] = address;
      moved = (moved + moves) | 0;
      kept = (kept + 1 - moves) | 0;
    }
    this.counts[x] = kept;
    this.work += count;
    return moved;
  }

  /** Enters the nodes of x in `slots`, leaving room there and in its list for `extra` more. */
  private hashNodes(x: number, extra: number): void {
    const { nodes } = this.table;
    const count = this.counts[x];
    const list = this.listWithRoom(x, count + extra);
    const shift = Math.clz32(count + extra) - 1;
    const size = 1 << (32 - shift);
    if (this.slots.length < size) this.slots = new Int32Array(size);
    const { slots } = this;
    for (let slot = 0; slot < size; slot++) slots[slot] = 0;
    for (let at = 0; at < count; at++) {
      let slot = hash(nodes[list[at] | 1], nodes[list[at] | 2]) >>> shift;
      while (slots[slot] !== 0) slot = (slot + 1) & (size - 1);
      slots[slot] = list[at];
    }
    this.slotShift = shift;
  }

  /** Turns each moving node into one of y, over two nodes of x that are found in `slots` or made. */
  private rewrite(x: number, y: number, moved: number): void {
    const { table, moving, slots, slotShift } = this;
    const { nodes } = table;
    const list = this.lists[x];
    const slotMask = -1 >>> slotShift;
    let count = this.counts[x];
    let freeList = table.freeList | 0;
    for (let at = 0; at < moved; at++) {
      const address = moving[at];
      const oldLow = nodes[address | 1];
      const oldHigh = nodes[address | 2];
      const lowAt = oldLow << 1;
      const highAt = (oldHigh >> 1) << 2;
      // All ones where the child does not test y, and so is its own cofactor.
      const lowStays = (0 - (nodes[lowAt] ^ y)) >> 31;
      const highStays = (0 - (nodes[highAt] ^ y)) >> 31;
      nodes[lowAt | 3]--;
      nodes[highAt | 3]--;
      nodes[address] = y;
      for (let side = 1; side <= 2; side++) {
        let low = (oldLow & lowStays) | (nodes[lowAt | side] & ~lowStays);
        let high = (oldHigh & highStays) | ((nodes[highAt | side] ^ (oldHigh & 1)) & ~highStays);
        const complement = low & 1;
        let child = (low >> 1) << 2;
        if (low !== high) {
          low ^= complement;
          high ^= complement;
          let slot = hash(low, high) >>> slotShift;
          for (child = slots[slot]; child !== 0; child = slots[slot]) {
            if (nodes[child | 1] === low && nodes[child | 2] === high) break;
            slot = (slot + 1) & slotMask;
          }
          if (child === 0) {
            child = freeList;
            freeList = nodes[child | 3];
            nodes[child] = x;
            nodes[child | 1] = low;
            nodes[child | 2] = high;
            nodes[child | 3] = 0;
            nodes[(low << 1) | 3]++;
            nodes[(high << 1) | 3]++;
            slots[slot] = list[count++] = child;
          }
        }
        nodes[child | 3]++;
        nodes[address | side] = (child >> 1) | complement;
      }
    }
    table.freeList = freeList;
    table.spareNodes -= count - this.counts[x];
    this.counts[x] = count;
    this.work += 2 * moved;
  }

  /** Frees the nodes of y that nothing refers to any more, and lists the rewritten ones. */
  private renewList(y: number, moved: number): void {
    const { table, moving } = this;
    const { nodes } = table;
    const count = this.counts[y];
    const list = this.listWithRoom(y, count + moved);
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const address = list[at];
      if (nodes[address | 3] > 0) list[kept++] = address;
      else {
        // Its children live on, under the new nodes of x.
        nodes[(nodes[address | 1] << 1) | 3]--;
        nodes[((nodes[address | 2] >> 1) << 2) | 3]--;
        nodes[address | 3] = table.freeList;
        table.freeList = address;
      }
    }
    table.spareNodes += count - kept;
    for (let at = 0; at < moved; at++) list[kept++] = moving[at];
    this.counts[y] = kept;
    this.work += count;
  }

  private listWithRoom(index: number, room: number): Int32Array {
    const list = this.lists[index];
    if (list.length >= room) return list;
    this.lists[index] = new Int32Array(room + (room >> 1));
    this.lists[index].set(list);
    return this.lists[index];
  }

  private reserve(extra: number): void {
    const { table } = this;
    while (table.nodesInUse + extra >= table.capacity) {
      if (!grow(table, table.capacity + Math.max(extra, table.capacity >> 2))) throw new Interrupted('memory-limit');
    }
    if (table.spareNodes < extra) table.touch(extra);
  }

  /** Also frees the other nodes, and sets every reference count to 0. */
  private listLiveNodes({ bits, live }: Marks): Int32Array {
    const { table, counts } = this;
    const { nodes } = table;
    const addresses = new Int32Array(live);
    let unlisted = live;
    let freeList = 0;
    for (let node = table.untouched - 1; node > 0; node--) {
      const address = node << 2;
      if ((bits[node >> 5] & (1 << node)) !== 0) {
        addresses[--unlisted] = address;
        counts[nodes[address]]++;
        nodes[address | 3] = 0;
      } else {
        nodes[address | 3] = freeList;
        freeList = address;
      }
    }
    table.freeList = freeList;
    return addresses;
  }

  /** Returns the nodes sorted into a list for each variable. */
  private countReferences(addresses: Int32Array): Int32Array[] {
    const { nodes } = this.table;
    const lists = Array.from(this.counts, (count) => new Int32Array(count));
    const filled = new Int32Array(lists.length);
    for (let at = 0; at < addresses.length; at++) {
      const address = addresses[at];
      lists[nodes[address]][filled[nodes[address]]++] = address;
      nodes[(nodes[address | 1] << 1) | 3]++;
      nodes[((nodes[address | 2] >> 1) << 2) | 3]++;
    }
    return lists;
  }
}

function hash(low: number, high: number): number {
  return (Math.imul(low, 0x2c9277b5) + Math.imul(high, 0x3d4d51cb)) | 0;
}
