import type { Bdd } from '../edge.ts';

/** A root outside all scopes: for loop variables, caches, and whatever lives across a `yield`. */
export interface Held {
  value: Bdd;
  release(): void;
}

/** A node-by-node copy under way: `edges[n]` is the result for the nth node, up to `done`, and `edges[0]` is false. */
export interface Copy {
  edges: Int32Array;
  done: number;
}

/** The buffer of a copy up to this size is kept for the next. */
const KEPT_EDGES = 1 << 16;

/** The edges that the collector must keep. */
export class Roots {
  /** The results of operations, in the order they were made. A scope is a stretch at the end. */
  readonly scoped: Bdd[] = [];
  /** Those of an operation that threads share. */
  tasks?: { forEachEdge(visit: (root: Bdd) => void): void };
  private readonly copy: Copy = { edges: new Int32Array(16), done: 0 };
  private readonly held = new Set<Held>();

  hold(value: Bdd): Held {
    const handle: Held = { value, release: () => void this.held.delete(handle) };
    this.held.add(handle);
    return handle;
  }

  beginCopy(nodes: number): Copy {
    if (this.copy.edges.length <= nodes) this.copy.edges = new Int32Array(nodes + (nodes >> 2) + 1);
    return this.copy;
  }

  endCopy(): void {
    this.copy.done = 0;
    if (this.copy.edges.length > KEPT_EDGES) this.copy.edges = new Int32Array(16);
  }

  releaseFrom(position: number): void {
    // Popping is far cheaper in V8 than setting the length.
    while (this.scoped.length > position) this.scoped.pop();
  }

  forEach(visit: (root: Bdd) => void): void {
    for (const root of this.scoped) visit(root);
    for (const { value } of this.held) visit(value);
    for (let node = 1; node <= this.copy.done; node++) visit(this.copy.edges[node]);
    this.tasks?.forEachEdge(visit);
  }
}
