/**
 * Breadth-first traversal. Each image of the frontier, less what was reached before, is the next onion
 * ring: the states at exactly that distance from reset. When a ring is empty, nothing else is reachable.
 */

import { checkByRings } from '../checking/by-rings.ts';
import type { Steps } from '../framework/step.ts';
import { type Context, defineStrategy } from '../framework/strategy.ts';
import { Machine } from '../machine/machine.ts';
import { range } from '../support/numbers.ts';
import { bfsOptions, firstOrder } from '../traversal/options.ts';
import { firstStep, Traversal } from '../traversal/traversal.ts';

async function* reach(context: Context<typeof bfsOptions>): Steps {
  const { circuit, options } = context;
  const latches = range(circuit.latches.length);
  const order = firstOrder(circuit, latches, options);
  const start = new Machine(context, { order });
  const initial = start.publish(start.initial);
  start.dispose();
  yield { ...firstStep(initial), order: () => order.flat() };

  const traversal = new Traversal(context, latches, order);
  while (traversal.advance()) yield traversal.step();
  return {
    says: 'The image held no new state.',
    reached: { set: traversal.publish(traversal.reached.value), bound: 'exact' },
    depth: traversal.distance,
  };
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
  decides: ['safety', 'justice', 'ctl'],
  reach,
  check: checkByRings,
});
