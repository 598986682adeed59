/** Meta-BDDs as the runner and the views take them. */
import { FALSE } from '../../bdd/edge.ts';
import { flatten, type MetaBdd } from '../../bdd/meta/layers.ts';
import type { PublishedSet } from '../../framework/step.ts';
import type { Machine } from '../../machine/machine.ts';
import type { StateSet } from '../../machine/state-set.ts';

/** Layers cannot be counted one by one, so they are flattened for a moment, and the copy kept outside the table. */
export function layeredSet(machine: Machine, meta: MetaBdd): StateSet {
  return machine.bdd.scope(() => machine.publish(flatten(machine.bdd, meta)));
}

/** The halves of the layers that decide something, from the top down. */
export function layersOf(machine: Machine, meta: MetaBdd): PublishedSet[] {
  return meta.flatMap((layer, at) =>
    (['ones', 'zeros'] as const)
      .filter((half) => layer[half] !== FALSE)
      .map((half) => ({
        name: `layer ${at + 1}: ${half}`,
        role: 'part',
        bound: 'exact',
        set: machine.publish(layer[half]),
      })),
  );
}
