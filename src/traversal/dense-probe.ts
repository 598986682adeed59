/**
 * Our addition to high-density and partitioned traversal. A probe is a short traversal from a small, dense seed, which
 * subtracts only its own states from its images: subtracting a large reached set would make every frontier as
 * irregular as that set. Within one mode of the circuit, a dense seed often grows into a far larger set of as few nodes.
 */
import { type Bdd, FALSE } from '../bdd/edge.ts';
import type { BddManager, Held } from '../bdd/manager.ts';
import { subset } from '../bdd/subsetting/subset.ts';
import { Traversal } from './traversal.ts';

/** As shares of the nodes that a probe may have: its seed, and the part of it that the next probes start from. */
const SEED_SHARE = 0.01;
const CORE_SHARE = 0.1;
/** A counter could keep a probe small and busy for ever. */
const MOST_IMAGES = 200;
/** The work allowed for each node that a probe may have, so that costly images do not delay the run's next report. */
const WORK_PER_NODE = 1000;

export class DenseProbe {
  /** What the latest probe reached. */
  readonly states: Held;

  constructor(
    private readonly bdd: BddManager,
    private readonly mostNodes: number,
  ) {
    this.states = bdd.hold(FALSE);
  }

  /**
   * Traverses from a dense part of `seeds` until it finds no more, or grows too large or too costly, and gives the
   * number of images. `onLayer` sees the seed and each ring, which `shrink` may first replace by a subset.
   */
  run(seeds: Bdd, image: (states: Bdd) => Bdd, onLayer?: (layer: Bdd) => void, shrink = (ring: Bdd) => ring): number {
    const { bdd, mostNodes } = this;
    const traversal = bdd.scope(() => new Traversal(bdd, this.densePart(seeds, SEED_SHARE), { image }));
    const { ring, reached } = traversal;
    const workLimit = bdd.work + WORK_PER_NODE * mostNodes;
    while (!traversal.isRingEmpty) {
      onLayer?.(ring.value);
      if (traversal.distance === MOST_IMAGES || bdd.work > workLimit || bdd.size(reached.value) > mostNodes) break;
      traversal.chooseFrontier();
      traversal.takeImage();
      traversal.subtractReached();
      ring.value = bdd.scope(() => shrink(ring.value));
      traversal.addRing();
    }
    this.states.value = reached.value;
    traversal.release();
    return traversal.distance;
  }

  /** A dense part of the latest probe, rooted in the caller's scope. */
  core(): Bdd {
    return this.densePart(this.states.value, CORE_SHARE);
  }

  private densePart(states: Bdd, share: number): Bdd {
    return subset(this.bdd, states, 'remap', { threshold: Math.ceil(share * this.mostNodes) });
  }
}

/** The stopping rule of probing: every unit of cost must add `leastBits` to the logarithm of the reached states. */
export class ProbingGain {
  constructor(
    private readonly leastBits: number,
    private bits: number,
    private cost = 0,
  ) {}

  stillPays(bits: number, cost: number): boolean {
    if (cost < this.cost + 1) return true;
    const gain = bits - this.bits;
    [this.bits, this.cost] = [bits, cost];
    return gain >= this.leastBits;
  }
}
