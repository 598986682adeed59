/**
 * Operations leave each level's nodes strewn over the table, and a swap of large levels would spend
 * its time waiting for memory. A reordering keeps only the roots' edges anyway, so before it starts,
 * every other live node is moved to lie with the rest of its level.
 */
import { forEachRoot, type Marks } from '../storage/collect.ts';
import type { NodeTable } from '../storage/node-table.ts';
import type { Roots } from '../storage/roots.ts';

/** Returns the marks of the nodes in their new places. The unique table, the free list and the cache are spoilt. */
export function gatherLevels(table: NodeTable, roots: Roots, marks: Marks): Marks {
  const { nodes } = table;
  const bits = new Int32Array(marks.bits.length);
  const pinned: number[] = [];
  const pin = (root: number): void => {
    const node = root >> 1;
    if (!isSet(bits, node)) pinned.push(node << 2);
    bits[node >> 5] |= 1 << node;
    nodes[(node << 2) | 3] = node << 1;
  };
  pin(0);
  forEachRoot(table, roots, pin);

  const movers = moversByLevel(table, marks.bits, bits);
  assignPlaces(nodes, movers, bits);
  const contents = contentsAfterMove(nodes, movers);
  const pinnedContents = contentsAfterMove(nodes, new Int32Array(pinned));
  writeBack(nodes, contents);
  writeBack(nodes, pinnedContents);
  return { bits, live: marks.live };
}

function moversByLevel(table: NodeTable, live: Int32Array, pinned: Int32Array): Int32Array {
  const { nodes, untouched } = table;
  const { levels, count } = table.order;
  const starts = new Int32Array(count + 1);
  for (let node = 1; node < untouched; node++) {
    if (isSet(live, node) && !isSet(pinned, node)) starts[levels[nodes[node << 2]] + 1]++;
  }
  for (let level = 0; level < count; level++) starts[level + 1] += starts[level];
  const movers = new Int32Array(starts[count]);
  for (let node = 1; node < untouched; node++) {
    if (isSet(live, node) && !isSet(pinned, node)) movers[starts[levels[nodes[node << 2]]]++] = node << 2;
  }
  return movers;
}

/** Leaves each node's new edge in its chain word. */
function assignPlaces(nodes: Int32Array, movers: Int32Array, taken: Int32Array): void {
  for (let at = 0, place = 1; at < movers.length; at++) {
    while (isSet(taken, place)) place++;
    taken[place >> 5] |= 1 << place;
    nodes[movers[at] | 3] = place << 1;
  }
}

/** Four words for each node: its variable, its two new children, and its own new edge. */
function contentsAfterMove(nodes: Int32Array, addresses: Int32Array): Int32Array {
  const contents = new Int32Array(4 * addresses.length);
  for (let at = 0; at < addresses.length; at++) {
    const address = addresses[at];
    const high = nodes[address | 2];
    contents[4 * at] = nodes[address];
    contents[4 * at + 1] = nodes[(nodes[address | 1] << 1) | 3];
    contents[4 * at + 2] = nodes[(high << 1) | 3] | (high & 1);
    contents[4 * at + 3] = nodes[address | 3];
  }
  return contents;
}

function writeBack(nodes: Int32Array, contents: Int32Array): void {
  for (let at = 0; at < contents.length; at += 4) {
    const address = contents[at + 3] << 1;
    nodes[address] = contents[at];
    nodes[address | 1] = contents[at + 1];
    nodes[address | 2] = contents[at + 2];
  }
}

function isSet(bits: Int32Array, node: number): boolean {
  return (bits[node >> 5] & (1 << node)) !== 0;
}
