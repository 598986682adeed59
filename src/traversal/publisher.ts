import type { Bdd } from '../bdd/edge.ts';
import type { Machine } from '../machine/machine.ts';
import { nodesOf, type StateSet } from '../machine/state-set.ts';
import type { ForwardStep } from './forward-search.ts';
import type { Traversal } from './traversal.ts';

const ALWAYS_NODES = 10_000;
/** Copying and counting a node costs about as much as one step of an operation. */
const WORK_PER_NODE = 20;

/**
 * Publishes a growing set. Many small steps beside a large set would spend all their time on copying it, so the
 * last copy, which is still a true lower bound, stands until enough other work has been done.
 */
export class Publisher {
  private last?: StateSet;
  private dueAt = 0;

  constructor(private readonly machine: Machine) {}

  /** What a step says of a traversal. While its rings are the true ones, every step has its exact set and distance. */
  step({ reached, ring, distance }: Traversal, isBreadthFirst: boolean): Omit<ForwardStep, 'says'> {
    const layers = (): Bdd[] => [ring.value];
    if (isBreadthFirst) return { reached: this.machine.publish(reached.value), distance, layers };
    return { reached: this.publish(reached.value), layers };
  }

  publish(reached: Bdd): StateSet {
    const { bdd } = this.machine;
    if (this.last && bdd.work < this.dueAt) return this.last;
    this.last = this.machine.publish(reached);
    const nodes = nodesOf(this.last);
    this.dueAt = nodes <= ALWAYS_NODES ? 0 : bdd.work + WORK_PER_NODE * nodes;
    return this.last;
  }
}
