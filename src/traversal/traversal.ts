/**
 * The one traversal: choose a frontier, take its image, subtract what was reached, and add the rest. `advance` does
 * all four. A strategy calls them one by one where it marks its lines or changes a set in between. With preimages
 * for images, it goes backward.
 */
import { type Bdd, FALSE, TRUE } from '../bdd/edge.ts';
import type { BddManager, Held } from '../bdd/manager.ts';
import type { ReducedMachine } from '../machine/reduce/reduced-machine.ts';
import { chooseFrontier, type FrontierChoice } from './frontier.ts';

export interface TraversalOptions {
  image(states: Bdd): Bdd;
  readonly frontier?: FrontierChoice;
  /** The traversal never leaves this set. The caller keeps it rooted, and the cube too. */
  readonly care?: Bdd;
  /** The cube of the variables that no image depends on. */
  readonly lambda?: Bdd;
}

export class Traversal {
  readonly reached: Held;
  /** The newest states. */
  readonly ring: Held;
  readonly frontier: Held;
  readonly image: Held;
  /** How many rings have been added. */
  distance = 0;
  /** The states that have been in a frontier, without the λ-latches. */
  private readonly expanded: Held;

  constructor(
    private readonly bdd: BddManager,
    start: Bdd,
    private readonly options: TraversalOptions,
  ) {
    [this.reached, this.ring] = [bdd.hold(start), bdd.hold(start)];
    [this.frontier, this.image, this.expanded] = [bdd.hold(FALSE), bdd.hold(FALSE), bdd.hold(FALSE)];
  }

  /** From reset, by the machine's own images unless others are given. */
  static forward(machine: ReducedMachine, options: Partial<TraversalOptions> = {}): Traversal {
    const { bdd, initial, relation, lambda } = machine;
    return new Traversal(bdd, initial, { image: (states) => relation.image(states), lambda, ...options });
  }

  get isRingEmpty(): boolean {
    return this.ring.value === FALSE;
  }

  /** Tells whether the image held a new state. */
  advance(): boolean {
    this.chooseFrontier();
    this.takeImage();
    this.subtractReached();
    if (!this.isRingEmpty) this.addRing();
    return !this.isRingEmpty;
  }

  chooseFrontier(): void {
    const { bdd, ring, reached, expanded } = this;
    const { frontier: choice = 'smallest', lambda = TRUE } = this.options;
    this.frontier.value = bdd.scope(() => {
      if (lambda === TRUE) return chooseFrontier(bdd, choice, ring.value, reached.value);
      const unexpanded = bdd.without(bdd.exists(ring.value, lambda), expanded.value);
      expanded.value = bdd.or(expanded.value, unexpanded);
      return chooseFrontier(bdd, choice, unexpanded, expanded.value);
    });
  }

  takeImage(image = this.options.image): void {
    const { care = TRUE } = this.options;
    this.image.value = this.bdd.scope(() => this.bdd.and(image(this.frontier.value), care));
  }

  subtractReached(): void {
    this.ring.value = this.bdd.scope(() => this.bdd.without(this.image.value, this.reached.value));
  }

  addRing(): void {
    this.image.value = FALSE;
    this.reached.value = this.bdd.scope(() => this.bdd.or(this.reached.value, this.ring.value));
    this.distance++;
  }

  /** For a table that outlives the traversal. */
  release(): void {
    for (const held of [this.reached, this.ring, this.frontier, this.image, this.expanded]) held.release();
  }
}
