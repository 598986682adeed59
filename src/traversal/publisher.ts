import type { Bdd } from '../bdd/edge.ts';
import type { Machine } from '../machine/machine.ts';
import { nodesOf, type StateSet } from '../machine/state-set.ts';
import type { ForwardStep } from './forward-search.ts';
import type { Traversal } from './traversal.ts';

const ALWAYS_NODES = 10_000;
/** Copying and counting a node costs about as much as one step of an operation. */
const WORK_PER_NODE = 20;

/** The union of some disjoint sets. */
export function publishParts(machine: Machine, parts: readonly Bdd[]): StateSet {
  const sets = parts.map((part) => machine.publish(part));
  if (sets.length === 1) return sets[0];
  return { kind: 'union', parts: sets.map((set, at) => ({ name: `region ${at + 1}`, set })), disjoint: true };
}

/**
 * Publishes a growing set. Many small steps beside a large set would spend all their time on copying it, so the
 * last copy, which is still a true lower bound, stands until enough other work has been done.
 */
export class Publisher {
  private last?: StateSet;
  private dueAt = 0;

  constructor(
    private readonly machine: Machine,
    private readonly workPerNode = WORK_PER_NODE,
  ) {}

  /** What a step says of a traversal. While its rings are the true ones, every step has its exact set and distance. */
  step({ reached, ring, distance }: Traversal, isBreadthFirst: boolean): Omit<ForwardStep, 'says'> {
    const layers = (): Bdd[] => [ring.value];
    if (isBreadthFirst) return { reached: this.machine.publish(reached.value), distance, layers };
    return { reached: this.publish(reached.value), layers };
  }

  /** The set may be in disjoint parts. */
  publish(...reached: Bdd[]): StateSet {
    const { bdd } = this.machine;
    if (this.last && bdd.work < this.dueAt) return this.last;
    this.last = publishParts(this.machine, reached);
    const nodes = nodesOf(this.last);
    this.dueAt = nodes <= ALWAYS_NODES ? 0 : bdd.work + this.workPerNode * nodes;
    return this.last;
  }
}
