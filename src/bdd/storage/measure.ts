/**
 * The size and support of BDDs, by a walk that copies nothing. It goes breadth first, so that the processor can wait
 * for several nodes at once, and marks a node by inverting its chain word until it is done.
 */
import type { Bdd } from '../edge.ts';
import type { NodeTable } from './node-table.ts';

/** A list up to this long is kept from one walk to the next. */
const KEPT_NODES = 1 << 16;

export class Measurer {
  /** The addresses of the nodes found. */
  private found: Int32Array = new Int32Array(16);
  /** By variable index: the last walk whose support had it. */
  private seenIn: Int32Array = new Int32Array(0);
  private walks = 0;

  constructor(private readonly table: NodeTable) {}

  size(roots: readonly Bdd[]): number {
    if (this.found.length > KEPT_NODES) this.found = new Int32Array(KEPT_NODES);
    const { nodes } = this.table;
    nodes[3] = ~0;
    let count = 0;
    for (let at = 0; at < roots.length; at++) {
      const address = (roots[at] >> 1) << 2;
      if (nodes[address | 3] < 0) continue;
      if (count + 3 > this.found.length) this.lengthen();
      nodes[address | 3] = ~nodes[address | 3];
      this.found[count++] = address;
    }
    count = this.findDescendants(count);
    const { found } = this;
    for (let at = 0; at < count; at++) nodes[found[at] | 3] = ~nodes[found[at] | 3];
    return count;
  }

  /** The support is variable indices, from top to bottom. */
  measure(f: Bdd): { support: number[]; nodes: number } {
    const nodes = this.size([f]);
    const { found, table } = this;
    const support = this.beginSupport();
    for (let at = 0; at < nodes; at++) this.note(table.nodes[found[at]], support);
    return { support: this.sorted(support), nodes };
  }

  /** The same for nodes that are listed as (variable index, low, high). */
  supportOfTriples(triples: Int32Array, count: number): number[] {
    const support = this.beginSupport();
    for (let at = 3 * count - 3; at >= 0; at -= 3) this.note(triples[at], support);
    return this.sorted(support);
  }

  private findDescendants(roots: number): number {
    const { nodes } = this.table;
    let count = roots;
    for (let next = 0; next < count; ) {
      if (count + 3 > this.found.length) this.lengthen();
      const { found } = this;
      for (const room = found.length - 2; next < count && count < room; next++) {
        for (let side = 1; side <= 2; side++) {
          const child = (nodes[found[next] | side] >> 1) << 2;
          // All ones if the child is new. It is listed either way, as a branch here would be a coin toss.
          const isNew = ~nodes[child | 3] >> 31;
          nodes[child | 3] ^= isNew;
          found[count] = child;
          count = (count - isNew) | 0;
        }
      }
    }
    return count;
  }

  private lengthen(): void {
    const longer = new Int32Array(Math.min(4 * this.found.length, this.table.nodesInUse + 4));
    longer.set(this.found);
    this.found = longer;
  }

  private beginSupport(): number[] {
    const { levels } = this.table.order;
    if (this.seenIn.length < levels.length) this.seenIn = new Int32Array(levels.length);
    this.walks++;
    return [];
  }

  private note(index: number, support: number[]): void {
    if (this.seenIn[index] === this.walks) return;
    this.seenIn[index] = this.walks;
    support.push(index);
  }

  private sorted(support: number[]): number[] {
    const { levels, indices } = this.table.order;
    if (16 * support.length < indices.length) return support.sort((a, b) => levels[a] - levels[b]);
    // A large share of the variables is quicker picked from the order than sorted.
    for (let level = 0, found = 0; found < support.length; level++) {
      if (this.seenIn[indices[level]] === this.walks) support[found++] = indices[level];
    }
    return support;
  }
}
