/**
 * Breadth-first traversal. Each image of the frontier, less what was reached before, is the next onion
 * ring: the states at exactly that distance from reset. When a ring is empty, nothing else is reachable.
 */
import { FALSE } from '../../bdd/edge.ts';
import { Machine } from '../../machine/machine.ts';
import { buildRelation } from '../../machine/relation.ts';
import { choice, number } from '../options.ts';
import type { Step, Steps } from '../step.ts';
import { type Context, defineStrategy } from '../strategy.ts';

const options = {
  reorder: choice(['sift', 'window', 'none'], 'How the variable order is improved during the run.'),
  'cluster-size': number({
    default: 1000,
    min: 1,
    max: 1e9,
    trials: [1, 20],
    help: 'The most nodes in a cluster of the relation.',
  }),
};

async function* reach(context: Context<typeof options>): Steps {
  const machine = new Machine(context, { reorder: context.options.reorder });
  const { bdd } = machine;
  const reached = bdd.hold(machine.initial);
  const ring = bdd.hold(machine.initial);
  const step = (distance: number): Step => ({
    says: distance === 0 ? 'The run begins with the initial states.' : `The image added ring ${distance}.`,
    reached: { set: machine.publish(reached.value), bound: 'under' },
    distance,
    sets: () => [{ name: 'ring', role: 'ring', bound: 'exact', set: machine.publish(ring.value) }],
  });

  yield step(0);
  const relation = buildRelation(machine, { clusterSize: context.options['cluster-size'] });
  for (let depth = 0; ; depth++) {
    bdd.scope(() => {
      ring.value = bdd.without(relation.image(ring.value), reached.value);
      reached.value = bdd.or(reached.value, ring.value);
    });
    if (ring.value === FALSE) {
      return {
        says: 'The image held no new state.',
        reached: { set: machine.publish(reached.value), bound: 'exact' },
        depth,
      };
    }
    yield step(depth + 1);
  }
}

export const bfs = defineStrategy({
  id: 'bfs',
  title: 'Breadth-first rings',
  summary: 'Takes one image after another, so that each step adds the states one transition farther from reset.',
  source: 'Ranjan, "Design and Implementation Verification of Finite State Systems"',
  family: 'exact',
  options,
  pseudocode: [
    '`reached` = `ring` = initial states',
    'while `ring` is not empty:',
    '  `ring` = image(`ring`) − `reached`',
    '  `reached` = `reached` ∪ `ring`',
  ],
  reach,
});
