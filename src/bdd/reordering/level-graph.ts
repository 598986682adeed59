/**
 * The live nodes of a table, copied out for a reordering. Operations leave each level's nodes strewn
 * over the table, and a swap would spend its time waiting for memory; here they lie together. The copy
 * is also small enough to be saved, so that a move which did not pay is undone without a swap.
 *
 * A node is four words, as in the table, but the last is its reference count. There is no unique table.
 */
import { Interrupted } from '../../support/budget.ts';
import type { Bdd } from '../edge.ts';
import { forEachRoot, type Marks } from '../storage/collect.ts';
import { grow } from '../storage/growth.ts';
import type { NodeTable } from '../storage/node-table.ts';
import type { Roots } from '../storage/roots.ts';
import { LevelLists } from './level-lists.ts';

export class LevelGraph {
  nodes: Int32Array;
  readonly lists: LevelLists;
  /** The nodes in use. */
  size: number;
  /** The address of the first spare node, or 0. Spare nodes are linked through their last words. */
  freeList = 0;
  /** The roots that lie below no other. */
  readonly tops: Bdd[] = [];
  /** The words of `nodes` that are in use or on the free list. */
  private end: number;
  /** Pairs of a root's address here and in the table, where it must stay. */
  private readonly pins: number[] = [];
  private saved = { nodes: new Int32Array(0), size: 0, freeList: 0, end: 0 };

  /** Spoils the table's hash chains, so `writeBack` must follow. */
  constructor(
    private readonly table: NodeTable,
    roots: Roots,
    { bits, live }: Marks,
  ) {
    this.size = live;
    this.end = 4 * (live + 1);
    this.nodes = new Int32Array(this.end + (this.end >> 2));
    const addresses = markedAddresses(bits, live);
    this.lists = new LevelLists(countByVariable(table, addresses));
    this.placeByLevel(addresses);
    this.copyNodes(addresses);
    forEachRoot(table, roots, (root) => {
      if (root <= 1) return;
      const home = (root >> 1) << 2;
      const address = table.nodes[home | 3];
      if (this.nodes[address | 3]++ === 0) this.tops.push(address >> 1);
      this.pins.push(address, home);
    });
  }

  /** Sees to it that so many nodes are spare, and that the table could take them back. */
  reserve(extra: number): void {
    const { table } = this;
    while (this.size + extra >= table.capacity) {
      if (!grow(table, table.capacity + Math.max(extra, table.capacity >> 2))) throw new Interrupted('memory-limit');
    }
    const end = 4 * (this.size + extra + 1);
    if (end <= this.end) return;
    if (end > this.nodes.length) {
      const longer = new Int32Array(end + (end >> 2));
      longer.set(this.nodes);
      this.nodes = longer;
    }
    const { nodes } = this;
    let { freeList } = this;
    for (let address = end - 4; address >= this.end; address -= 4) {
      nodes[address | 3] = freeList;
      freeList = address;
    }
    this.freeList = freeList;
    this.end = end;
  }

  save(): void {
    const { size, freeList, end } = this;
    const nodes = this.saved.nodes.length < end ? new Int32Array(this.nodes.length) : this.saved.nodes;
    nodes.set(this.nodes.subarray(0, end));
    this.saved = { nodes, size, freeList, end };
    this.lists.save();
  }

  restore(): void {
    const { nodes, size, freeList, end } = this.saved;
    this.nodes.set(nodes.subarray(0, end));
    this.size = size;
    this.freeList = freeList;
    this.end = end;
    this.lists.restore();
  }

  /**
   * Puts the nodes back: each root where it was, and the rest in the order of a depth-first walk,
   * as operations will meet them. Returns their marks, with which the caller must sweep the table.
   */
  writeBack(): Marks {
    const { table, pins } = this;
    table.untouched = Math.max(table.untouched, this.size + 1);
    const bits = new Int32Array((table.untouched >> 5) + 1);
    const homes = new Int32Array(this.end >> 2);
    bits[0] = 1;
    for (let at = 0; at < pins.length; at += 2) {
      homes[pins[at] >> 2] = pins[at + 1];
      bits[pins[at + 1] >> 7] |= 1 << (pins[at + 1] >> 2);
    }
    this.nodes[3] = -1;
    for (let at = 0, place = 1; at < pins.length; at += 2) place = this.writeBelow(pins[at], homes, bits, place);
    return { bits, live: this.size };
  }

  /** A written node's count is set to -1. `first` and the result are the lowest node of the table that may be free. */
  private writeBelow(root: number, homes: Int32Array, taken: Int32Array, first: number): number {
    const { nodes } = this;
    const { nodes: target, stack, top: base } = this.table;
    let place = first;
    let top = base;
    if (nodes[root | 3] >= 0) stack[top++] = root;
    while (top > base) {
      const address = stack[top - 1];
      const low = nodes[address | 1] >> 1;
      const high = nodes[address | 2] >> 1;
      if (nodes[(low << 2) | 3] >= 0) stack[top++] = low << 2;
      else if (nodes[(high << 2) | 3] >= 0) stack[top++] = high << 2;
      else {
        if (homes[address >> 2] === 0) {
          while ((taken[place >> 5] & (1 << place)) !== 0) place++;
          taken[place >> 5] |= 1 << place;
          homes[address >> 2] = place << 2;
        }
        const home = homes[address >> 2];
        target[home] = nodes[address];
        target[home | 1] = homes[low] >> 1;
        target[home | 2] = (homes[high] >> 1) | (nodes[address | 2] & 1);
        nodes[address | 3] = -1;
        top--;
      }
    }
    return place;
  }

  /** Lists the nodes, and leaves each one's new address in its chain word in the table. */
  private placeByLevel(addresses: Int32Array): void {
    const { nodes: source, order } = this.table;
    const { counts, starts, items } = this.lists;
    const firsts = new Int32Array(counts.length);
    let next = 4;
    for (const index of order.indices) {
      firsts[index] = next;
      next += 4 * counts[index];
    }
    counts.fill(0);
    source[3] = 0;
    for (let at = 0; at < addresses.length; at++) {
      const index = source[addresses[at]];
      const place = counts[index]++;
      source[addresses[at] | 3] = items[starts[index] + place] = firsts[index] + 4 * place;
    }
  }

  private copyNodes(addresses: Int32Array): void {
    const { nodes } = this;
    const { nodes: source } = this.table;
    for (let at = 0; at < addresses.length; at++) {
      const home = addresses[at];
      const address = source[home | 3];
      const low = source[(source[home | 1] << 1) | 3];
      const high = source[(source[home | 2] << 1) | 3];
      nodes[address] = source[home];
      nodes[address | 1] = low >> 1;
      nodes[address | 2] = (high >> 1) | (source[home | 2] & 1);
      nodes[low | 3]++;
      nodes[high | 3]++;
    }
  }
}

function markedAddresses(bits: Int32Array, live: number): Int32Array {
  const addresses = new Int32Array(live);
  for (let word = 0, found = 0; word < bits.length; word++) {
    for (let rest = word === 0 ? bits[0] & ~1 : bits[word]; rest !== 0; rest &= (rest - 1) | 0) {
      addresses[found++] = (word << 7) | ((31 - Math.clz32(rest & (0 - rest))) << 2);
    }
  }
  return addresses;
}

function countByVariable({ nodes, order }: NodeTable, addresses: Int32Array): Int32Array {
  const counts = new Int32Array(order.count + 1);
  for (let at = 0; at < addresses.length; at++) counts[nodes[addresses[at]]]++;
  return counts;
}
