/**
 * A short search from a small, dense seed, which sets its images against its own states alone. Subtracting a large
 * reached set would print that set's intricacy on every frontier. Left to itself, within one mode of the circuit,
 * a dense seed often closes into a far larger set that is just as small.
 */
import { type Bdd, FALSE } from '../bdd/edge.ts';
import type { BddManager, Held } from '../bdd/manager.ts';
import { subset } from '../bdd/subsetting/subset.ts';
import { chooseFrontier } from './frontier.ts';

/** As shares of the nodes that a trip may have: its seed, and the part of it that the next trips start from. */
const SEED_SHARE = 0.01;
const CORE_SHARE = 0.1;
/** A counter could keep a trip small and busy for ever. */
const MOST_IMAGES = 200;
/** For each node that it may have. Where images are dear, a long trip would keep its states from the run. */
const WORK_PER_NODE = 1000;

export class Trip {
  private readonly visited: Held;

  constructor(
    private readonly bdd: BddManager,
    private readonly mostNodes: number,
  ) {
    this.visited = bdd.hold(FALSE);
  }

  /** Of the latest trip. */
  get states(): Bdd {
    return this.visited.value;
  }

  /**
   * Goes from a dense part of `seeds` until it finds no more, or grows too large or too dear, and gives the number of images.
   * `advance` gives successors that are not yet in `states`; `onLayer` sees the seed and each of those sets.
   */
  take(seeds: Bdd, advance: (frontier: Bdd) => Bdd, onLayer?: (layer: Bdd) => void): number {
    const { bdd, visited } = this;
    visited.value = this.densePart(seeds, SEED_SHARE);
    const fresh = bdd.hold(visited.value);
    const workLimit = bdd.work + WORK_PER_NODE * this.mostNodes;
    let images = 0;
    for (; fresh.value !== FALSE; images++) {
      onLayer?.(fresh.value);
      if (images === MOST_IMAGES || bdd.work > workLimit || bdd.size(visited.value) > this.mostNodes) break;
      bdd.scope(() => {
        fresh.value = advance(chooseFrontier(bdd, 'smallest', fresh.value, visited.value));
        visited.value = bdd.or(visited.value, fresh.value);
      });
    }
    fresh.release();
    return images;
  }

  /** Rooted in the caller's scope. */
  core(): Bdd {
    return this.densePart(this.states, CORE_SHARE);
  }

  private densePart(states: Bdd, share: number): Bdd {
    return subset(this.bdd, states, 'remap', { threshold: Math.ceil(share * this.mostNodes) });
  }
}
