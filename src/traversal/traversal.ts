/**
 * The forward traversal, one ring at a time, for `reach` and `check` alike.
 *
 * A λ-latch feeds no latch, so states that differ only in those have the same successors (Cabodi,
 * Camurati and Quer, "Improved Reachability Analysis of Large Finite State Machines"). The frontier
 * leaves them out. The paper restores them at the fixpoint; here each image does, so rings stay true.
 */
import { type Bdd, FALSE, TRUE } from '../bdd/edge.ts';
import type { Held } from '../bdd/manager.ts';
import type { Step } from '../framework/step.ts';
import type { Context } from '../framework/strategy.ts';
import type { ImageRecord } from '../machine/images/image-record.ts';
import { ImageRecorder } from '../machine/images/recorder.ts';
import { Machine } from '../machine/machine.ts';
import { ReducedMachine } from '../machine/reduce/reduced-machine.ts';
import type { Relation } from '../machine/relation.ts';
import type { StateSet } from '../machine/state-set.ts';
import { chooseFrontier } from './frontier.ts';
import { imageDetail } from './image-detail.ts';
import { type bfsOptions, firstOrder } from './options.ts';

export class Traversal {
  readonly machine: ReducedMachine;
  readonly relation: Relation;
  /** Without the constant and equal latches, which `publish` restores. */
  readonly ring: Held;
  readonly reached: Held;
  /** Of `ring` from the initial states. */
  distance = 0;
  private readonly frontier: Held;
  /** The states whose successors are known, without the λ-latches. */
  private readonly expanded: Held;
  private record?: ImageRecord;

  /** `latches` are all of them, or a cone of influence. */
  constructor(
    private readonly context: Context<typeof bfsOptions>,
    latches: readonly number[],
    order = firstOrder(context.circuit, latches, context.options),
  ) {
    this.machine = new ReducedMachine(context, new Machine(context, { latches, order }));
    const { bdd, initial, relation } = this.machine;
    this.relation = relation;
    this.ring = bdd.hold(initial);
    this.reached = bdd.hold(initial);
    this.frontier = bdd.hold(initial);
    this.expanded = bdd.hold(FALSE);
  }

  /** Takes one image, and tells whether it held a new state. */
  advance(): boolean {
    const { machine, relation, ring, reached, frontier } = this;
    const { bdd } = machine;
    const recorder = this.context.watched && isRecorded(this.distance + 1) ? new ImageRecorder() : undefined;
    frontier.value = bdd.scope(() => this.nextFrontier());
    bdd.scope(() => {
      const image = relation.image(frontier.value, recorder);
      ring.value = bdd.without(image, reached.value);
      reached.value = bdd.or(reached.value, image);
      this.record = recorder?.finish(bdd, relation.method, relation.schedule, image);
    });
    if (ring.value !== FALSE) this.distance++;
    return ring.value !== FALSE;
  }

  step(): Step {
    const { distance, record } = this;
    const reached = this.publish(this.reached.value);
    if (distance === 0) return firstStep(reached);
    return {
      says: `The image added ring ${distance}.${distance === 1 ? this.machine.describeRemoved() : ''}`,
      reached: { set: reached, bound: 'under' },
      distance,
      line: 4,
      order: () => this.machine.bdd.order(),
      sets: () => [
        { name: 'ring', role: 'ring', bound: 'exact', set: this.publish(this.ring.value) },
        { name: 'frontier', role: 'frontier', bound: 'exact', set: this.publish(this.frontier.value) },
      ],
      details: () => (record ? [imageDetail.of(record)] : []),
    };
  }

  publish(states: Bdd): StateSet {
    return this.machine.publish(states);
  }

  dispose(): void {
    this.machine.dispose();
  }

  private nextFrontier(): Bdd {
    const { ring, reached, expanded } = this;
    const { bdd, lambda } = this.machine;
    const choice = this.context.options.frontier;
    if (lambda === TRUE) return chooseFrontier(bdd, choice, ring.value, reached.value);
    const unexpanded = bdd.without(bdd.exists(ring.value, lambda), expanded.value);
    expanded.value = bdd.or(expanded.value, unexpanded);
    return chooseFrontier(bdd, choice, unexpanded, expanded.value);
  }
}

export function firstStep(initial: StateSet): Step {
  return {
    says: 'The run begins with the initial states.',
    reached: { set: initial, bound: 'under' },
    distance: 0,
    line: 0,
    sets: () => [{ name: 'ring', role: 'ring', bound: 'exact', set: initial }],
  };
}

/** Recording an image costs about as much as taking a small one, so a long run records few. */
function isRecorded(distance: number): boolean {
  return distance < 1024 || distance % 1024 === 0;
}
