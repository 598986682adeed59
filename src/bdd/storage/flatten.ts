/**
 * The walk that lists a BDD's nodes children first, to pack or to rebuild it.
 * While it runs, a visited node's chain word holds its place in the list, so it needs no map.
 */
import type { Bdd } from '../edge.ts';
import type { PackedBdd } from '../packed.ts';
import type { Measurer } from './measure.ts';
import type { NodeTable } from './node-table.ts';

/** Buffers up to this many nodes are kept from one walk to the next. */
const KEPT_NODES = 1 << 16;

const SLAB_WORDS = 1024;
const MOST_WORDS_FROM_SLAB = 128;
let slab = new ArrayBuffer(0);
let slabUsed = SLAB_WORDS;

/** A buffer of its own would be most of the cost of packing a small BDD, so small arrays share one. */
function allocate(words: number): Int32Array {
  if (words > MOST_WORDS_FROM_SLAB) return new Int32Array(words);
  if (slabUsed + words >= SLAB_WORDS) [slab, slabUsed] = [new ArrayBuffer(4 * SLAB_WORDS), 0];
  slabUsed += words;
  return new Int32Array(slab, 4 * (slabUsed - words), words);
}

export class Flattener {
  /** (variable index, low, high) for each node, children first, with edges as in a packed BDD. */
  private triples: Int32Array = new Int32Array(3 * 4);
  /** (address, chain word) for each node. */
  private borrowed: Int32Array = new Int32Array(2 * 4);
  private count = 0;

  constructor(
    private readonly table: NodeTable,
    private readonly measurer: Measurer,
  ) {}

  /** With variable indices for variables, and valid only until the next walk. */
  flatten(f: Bdd): { triples: Int32Array; count: number; root: number; support: number[] } {
    this.begin();
    this.visit(f);
    this.end();
    const { triples, count } = this;
    return { triples, count, root: 2 * count + (f & 1), support: this.measurer.supportOfTriples(triples, count) };
  }

  pack(f: Bdd): PackedBdd {
    const { triples, count, root, support } = this.flatten(f);
    const { variables } = this.table.order;
    const nodes = allocate(3 * count);
    const order = allocate(support.length);
    for (let at = 0; at < nodes.length; at += 3) {
      nodes[at] = variables[triples[at]];
      nodes[at + 1] = triples[at + 1];
      nodes[at + 2] = triples[at + 2];
    }
    for (let at = 0; at < order.length; at++) order[at] = variables[support[at]];
    return { nodes, root, order };
  }

  private begin(): void {
    this.count = 0;
    if (this.borrowed.length > 2 * KEPT_NODES) this.resize(KEPT_NODES);
    this.table.nodes[3] = ~0;
  }

  private visit(root: Bdd): void {
    const { nodes, stack, top: base } = this.table;
    let top = base;
    if (nodes[((root >> 1) << 2) + 3] >= 0) stack[top++] = (root >> 1) << 2;
    while (top > base) {
      const address = stack[top - 1];
      const low = nodes[address + 1];
      const high = nodes[address + 2];
      const lowPlace = ~nodes[((low >> 1) << 2) + 3];
      const highPlace = ~nodes[((high >> 1) << 2) + 3];
      if (lowPlace < 0) stack[top++] = (low >> 1) << 2;
      else if (highPlace < 0) stack[top++] = (high >> 1) << 2;
      else {
        const place = this.count;
        if (2 * place === this.borrowed.length) this.resize(Math.min(4 * place, this.table.nodesInUse + 1));
        const { triples, borrowed } = this;
        triples[3 * place] = nodes[address];
        triples[3 * place + 1] = lowPlace << 1;
        triples[3 * place + 2] = (highPlace << 1) | (high & 1);
        borrowed[2 * place] = address;
        borrowed[2 * place + 1] = nodes[address + 3];
        nodes[address + 3] = ~++this.count;
        top--;
      }
    }
  }

  private end(): void {
    const { borrowed, count } = this;
    const { nodes } = this.table;
    for (let at = 0; at < 2 * count; at += 2) nodes[borrowed[at] + 3] = borrowed[at + 1];
  }

  private resize(nodes: number): void {
    const { triples, borrowed, count } = this;
    this.triples = new Int32Array(3 * nodes);
    this.borrowed = new Int32Array(2 * nodes);
    this.triples.set(triples.subarray(0, 3 * count));
    this.borrowed.set(borrowed.subarray(0, 2 * count));
  }
}
