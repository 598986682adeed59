/**
 * Which variables occur together in some root (Somenzi, "Efficient Manipulation of Decision
 * Diagrams"). Two that do not can change places without a look at any node, and neither's place
 * bears on the other's node count.
 */
import type { Bdd } from '../edge.ts';
import type { LevelGraph } from './level-graph.ts';

/** Past either of these the matrix is not worth having, and all variables are taken to interact. */
const MOST_VARIABLES = 16_384;
const MOST_WORK = 20_000_000;

export class Interaction {
  /** 0 where every pair is taken to interact. */
  private rowWords = 0;
  private bits: Int32Array = new Int32Array(0);
  private work = 0;

  /** Without a graph, every pair interacts. */
  constructor(variableCount: number, graph?: LevelGraph) {
    const size = variableCount + 1;
    if (graph === undefined || size > MOST_VARIABLES) return;
    this.rowWords = (size >> 5) + 1;
    this.bits = new Int32Array(size * this.rowWords);
    const visitedBy = new Int32Array(graph.size + 1);
    const stack = new Int32Array(size + 1);
    const support = new Int32Array(this.rowWords);
    for (const root of graph.tops) {
      if (this.work > MOST_WORK) {
        this.rowWords = 0;
        return;
      }
      this.findSupport(graph.nodes, root, visitedBy, stack, support.fill(0));
      this.addClique(support);
    }
  }

  between(a: number, b: number): boolean {
    return this.rowWords === 0 || (this.bits[a * this.rowWords + (b >> 5)] & (1 << b)) !== 0;
  }

  private addClique(support: Int32Array): void {
    const { bits, rowWords } = this;
    for (let word = 0; word < rowWords; word++) {
      for (let rest = support[word]; rest !== 0; rest &= rest - 1) {
        const row = (32 * word + 31 - Math.clz32(rest & -rest)) * rowWords;
        for (let column = 0; column < rowWords; column++) bits[row + column] |= support[column];
        this.work += rowWords >> 2;
      }
    }
  }

  private findSupport(
    nodes: Int32Array,
    root: Bdd,
    visitedBy: Int32Array,
    stack: Int32Array,
    support: Int32Array,
  ): void {
    let top = 0;
    let node = root >> 1;
    for (;;) {
      if (node !== 0 && visitedBy[node] !== root) {
        visitedBy[node] = root;
        this.work++;
        support[nodes[node << 2] >> 5] |= 1 << nodes[node << 2];
        stack[top++] = nodes[(node << 2) + 2] >> 1;
        node = nodes[(node << 2) + 1] >> 1;
      } else if (top > 0) node = stack[--top];
      else return;
    }
  }
}
