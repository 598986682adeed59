/** How a traversal in true breadth-first rings reports them. */

import type { ReducedMachine } from '../machine/reduce/reduced-machine.ts';
import { type Fixpoint, type ForwardStep, NO_NEW_STATE } from './forward-search.ts';
import type { Traversal } from './traversal.ts';

export function ringStep(machine: ReducedMachine, { ring, frontier, reached, distance }: Traversal): ForwardStep {
  return {
    says: `The image added ring ${distance}.`,
    reached: machine.publish(reached.value),
    distance,
    layers: () => [ring.value],
    sets: () => [
      { name: 'ring', role: 'ring', bound: 'exact', set: machine.publish(ring.value) },
      { name: 'frontier', role: 'frontier', bound: 'exact', set: machine.publish(frontier.value) },
    ],
  };
}

export function lastRing(machine: ReducedMachine, { reached, distance }: Traversal): Fixpoint {
  return { says: NO_NEW_STATE, reached: machine.publish(reached.value), depth: distance };
}
