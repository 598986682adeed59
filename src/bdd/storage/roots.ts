import type { Bdd } from '../edge.ts';

/** A root outside all scopes: for loop variables, caches, and whatever lives across a `yield`. */
export interface Held {
  value: Bdd;
  release(): void;
}

/** The edges that the collector must keep. */
export class Roots {
  /** The results of operations, in the order they were made. A scope is a stretch at the end. */
  readonly scoped: Bdd[] = [];
  /** The results so far of a node-by-node copy. */
  copied: Int32Array | undefined = undefined;
  private readonly held = new Set<Held>();

  hold(value: Bdd): Held {
    const handle: Held = { value, release: () => void this.held.delete(handle) };
    this.held.add(handle);
    return handle;
  }

  releaseFrom(position: number): void {
    // Popping is far cheaper in V8 than setting the length.
    while (this.scoped.length > position) this.scoped.pop();
  }

  forEach(visit: (root: Bdd) => void): void {
    for (const root of this.scoped) visit(root);
    for (const { value } of this.held) visit(value);
    this.copied?.forEach(visit);
  }
}
