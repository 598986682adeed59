/**
 * Breadth-first traversal. Each image of the frontier, less what was reached before, is the next onion
 * ring: the states at exactly that distance from reset. When a ring is empty, nothing else is reachable.
 *
 * A λ-latch feeds no latch, so states that differ only in those have the same successors (Cabodi,
 * Camurati and Quer, "Improved Reachability Analysis of Large Finite State Machines"). The frontier
 * leaves them out. The paper restores them at the fixpoint; here each image does, so rings stay true.
 */
import { FALSE, TRUE } from '../../bdd/edge.ts';
import { ImageRecorder } from '../../machine/images/recorder.ts';
import { Machine } from '../../machine/machine.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { range } from '../../support/numbers.ts';
import type { Step, Steps } from '../step.ts';
import { type Context, defineStrategy } from '../strategy.ts';
import { chooseFrontier } from './bfs/frontier.ts';
import { bfsOptions, firstOrder } from './bfs/options.ts';
import { ReducedMachine } from './bfs/reduced-machine.ts';
import { imageDetail } from './image-detail.ts';

async function* reach(context: Context<typeof bfsOptions>): Steps {
  const { circuit, options } = context;
  const whole = new Machine(context, { order: firstOrder(circuit, range(circuit.latches.length), options) });
  const initial = whole.publish(whole.initial);
  yield firstStep(initial);

  const machine = new ReducedMachine(context, whole);
  const { bdd, relation, lambda } = machine;
  const [reached, ring, frontier] = range(3).map(() => bdd.hold(machine.initial));
  const expanded = bdd.hold(FALSE);
  for (let distance = 1, set = initial; ; distance++) {
    const recorder = context.watched && isRecorded(distance) ? new ImageRecorder() : undefined;
    const record = bdd.scope(() => {
      const unexpanded = lambda === TRUE ? ring.value : bdd.without(bdd.exists(ring.value, lambda), expanded.value);
      expanded.value = lambda === TRUE ? reached.value : bdd.or(expanded.value, unexpanded);
      frontier.value = chooseFrontier(bdd, options.frontier, unexpanded, expanded.value);
      const image = relation.image(frontier.value, recorder);
      ring.value = bdd.without(image, reached.value);
      reached.value = bdd.or(reached.value, image);
      return recorder?.finish(bdd, relation.method, relation.schedule, image);
    });
    if (ring.value === FALSE) {
      return { says: 'The image held no new state.', reached: { set, bound: 'exact' }, depth: distance - 1 };
    }
    set = machine.publish(reached.value);
    yield {
      says: `The image added ring ${distance}.${distance === 1 ? machine.describeRemoved() : ''}`,
      reached: { set, bound: 'under' },
      distance,
      line: 4,
      sets: () => [
        { name: 'ring', role: 'ring', bound: 'exact', set: machine.publish(ring.value) },
        { name: 'frontier', role: 'frontier', bound: 'exact', set: machine.publish(frontier.value) },
      ],
      details: () => (record ? [imageDetail.of(record)] : []),
    };
  }
}

function firstStep(initial: StateSet): Step {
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

export const bfs = defineStrategy({
  id: 'bfs',
  title: 'Breadth-first rings',
  summary: 'Takes one image after another, so that each step adds the states one transition farther from reset.',
  source: 'Ranjan, "Design and Implementation Verification of Finite State Systems"',
  family: 'exact',
  options: bfsOptions,
  pseudocode: [
    '`reached` = `ring` = initial states',
    'while `ring` is not empty:',
    '  `frontier` = a small BDD between `ring` and `reached`',
    '  `ring` = image(`frontier`) − `reached`',
    '  `reached` = `reached` ∪ `ring`',
  ],
  reach,
});
