/**
 * The set of vertices of greatest gain that is closed under some implications, by a minimum cut (Picard, "Maximal
 * Closure of a Graph"). Each vertex with a gain sends it along the implications to one with a loss. Those that cannot,
 * with all that they can reach in the residual graph, are the smallest such set.
 */
export class Closure {
  /** By vertex: its arcs. Arc 2i is implication i, and arc 2i + 1 its reverse, which is open while flow can return. */
  private readonly arcs: number[][];
  private readonly heads: number[] = [];
  private readonly flows: number[] = [];

  /** Each gain is 1, 0, -1, or -Infinity for a vertex that must stay out. The array is used up. */
  constructor(private readonly gains: Float64Array) {
    this.arcs = Array.from(gains, () => []);
  }

  /** May also be called after `solve`, which then goes on from the flow that it has. */
  imply(from: number, to: number): void {
    this.arcs[from].push(this.heads.length);
    this.arcs[to].push(this.heads.length + 1);
    this.heads.push(to, from);
    this.flows.push(0);
  }

  /** Empty if no closed set gains anything. */
  solve(): number[] {
    const { gains } = this;
    const cameBy = new Int32Array(gains.length).fill(UNSEEN);
    const closed: number[] = [];
    for (let start = 0; start < gains.length; start++) {
      if (gains[start] <= 0 || cameBy[start] !== UNSEEN) continue;
      const { seen, end } = this.search(start, cameBy);
      if (end === undefined) {
        // These vertices stay marked: no path through them will ever lead to a loss.
        for (const vertex of seen) closed.push(vertex);
        continue;
      }
      gains[start]--;
      gains[end]++;
      for (let at = end; at !== start; at = this.heads[cameBy[at] ^ 1]) {
        this.flows[cameBy[at] >> 1] += cameBy[at] & 1 ? -1 : 1;
      }
      for (const vertex of seen) cameBy[vertex] = UNSEEN;
    }
    return closed;
  }

  private search(start: number, cameBy: Int32Array): { seen: number[]; end?: number } {
    const { arcs, heads, flows, gains } = this;
    const seen = [start];
    cameBy[start] = START;
    for (const vertex of seen) {
      for (const arc of arcs[vertex]) {
        const head = heads[arc];
        if (cameBy[head] !== UNSEEN || (arc & 1 && flows[arc >> 1] === 0)) continue;
        cameBy[head] = arc;
        seen.push(head);
        if (gains[head] < 0) return { seen, end: head };
      }
    }
    return { seen };
  }
}

const UNSEEN = -1;
const START = -2;
