/**
 * A BDD without complement edges, as the subsetting papers draw it, in a copy that may be cut at will.
 * A node that is reached in both polarities is two vertices here, so replacing a vertex by something
 * smaller always makes the whole function smaller. Vertices 0 and 1 are the constants.
 */
import { FALSE, TRUE } from '../edge.ts';
import type { PackedBdd } from '../packed.ts';

/** The logarithm of a sum, from the logarithms of its terms. Shares of 2^1000 assignments underflow a double. */
export function addLogs(one: number, other: number): number {
  const larger = Math.max(one, other);
  return larger === -Infinity ? larger : larger + Math.log2(1 + 2 ** -Math.abs(one - other));
}

export class PlainGraph {
  readonly root: number;
  readonly variable: Int32Array;
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** The inner vertices, level by level from the root. */
  readonly topDown: Int32Array;
  /** The logarithm of the share of assignments that satisfy each vertex, before any cut. */
  readonly onset: Float64Array;

  constructor(private readonly packed: PackedBdd) {
    const { nodes, root } = packed;
    const count = 2 * (nodes.length / 3 + 1);
    this.root = root;
    this.variable = new Int32Array(count).fill(-1);
    this.low = new Int32Array(count);
    this.high = new Int32Array(count);
    this.onset = new Float64Array(count);
    for (let vertex = 2; vertex < count; vertex++) {
      const at = 3 * ((vertex >> 1) - 1);
      this.variable[vertex] = nodes[at];
      this.low[vertex] = nodes[at + 1] ^ (vertex & 1);
      this.high[vertex] = nodes[at + 2] ^ (vertex & 1);
    }
    const live = this.liveVertices();
    this.onset[FALSE] = -Infinity;
    for (const vertex of live)
      this.onset[vertex] = addLogs(this.onset[this.low[vertex]], this.onset[this.high[vertex]]) - 1;
    const levels = new Map(Array.from(packed.order, (variable, level) => [variable, level]));
    this.topDown = sortByKey(live, (vertex) => levels.get(this.variable[vertex]) ?? 0);
  }

  get capacity(): number {
    return this.variable.length;
  }

  heavyChild(vertex: number): number {
    const { low, high, onset } = this;
    return onset[low[vertex]] > onset[high[vertex]] ? low[vertex] : high[vertex];
  }

  /** From the root towards true, always by the child with more solutions. */
  heavyPath(): number[] {
    const path: number[] = [];
    for (let vertex = this.root; vertex > TRUE; vertex = this.heavyChild(vertex)) path.push(vertex);
    return path;
  }

  /** What is left. It need not be reduced: unpacking it into a table does that. */
  pack(): PackedBdd {
    const live = this.liveVertices();
    const edges = new Int32Array(this.capacity);
    const nodes = new Int32Array(3 * live.length);
    edges[TRUE] = TRUE;
    live.forEach((vertex, index) => {
      nodes[3 * index] = this.variable[vertex];
      nodes[3 * index + 1] = edges[this.low[vertex]];
      nodes[3 * index + 2] = edges[this.high[vertex]];
      edges[vertex] = 2 * (index + 1);
    });
    return { nodes, root: edges[this.root], order: this.packed.order };
  }

  /** Children before parents. */
  private liveVertices(): number[] {
    const isLive = new Uint8Array(this.capacity);
    const live: number[] = [];
    isLive[this.root] = 1;
    for (let vertex = this.root; vertex > TRUE; vertex--) {
      if (!isLive[vertex]) continue;
      live.push(vertex);
      isLive[this.low[vertex]] = isLive[this.high[vertex]] = 1;
    }
    return live.reverse();
  }
}

/** A stable sort in linear time, for small whole keys. */
export function sortByKey(items: Iterable<number>, keyOf: (item: number) => number): Int32Array {
  const buckets: number[][] = [];
  for (const item of items) {
    const key = keyOf(item);
    buckets[key] ??= [];
    buckets[key].push(item);
  }
  return Int32Array.from(buckets.flat());
}
