/** Meta-BDDs as the runner and the views take them. */
import { type Bdd, FALSE, not, TRUE } from '../../bdd/edge.ts';
import { flatten, type MetaBdd } from '../../bdd/meta/layers.ts';
import type { PublishedSet } from '../../framework/step.ts';
import type { Machine } from '../../machine/machine.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { bddSet, type SetPart, type StateSet } from '../../machine/state-set.ts';

export function flatSet(machine: Machine, meta: MetaBdd): StateSet {
  return machine.bdd.scope(() => machine.publish(flatten(machine.bdd, meta)));
}

/**
 * The set as it is held: outside the zeros of each layer, and in its ones or in what the later layers leave. Layers
 * cannot be counted one by one, so they are flattened for a moment.
 */
export function layeredSet(machine: ReducedMachine, meta: MetaBdd): StateSet {
  const { bdd, equalities, substitutes, presentVariables } = machine;
  const part = (name: string, f: Bdd): SetPart[] => (f === TRUE ? [] : [{ name, set: bddSet(bdd.pack(f)) }]);
  const conjunctsFrom = (at: number): SetPart[] => {
    if (at === meta.length) return [];
    const { ones, zeros } = meta[at];
    const name = `layer ${at + 1}`;
    if (ones === not(zeros)) return part(name, ones);
    const [outsideZeros, below] = [part(`${name}: not zeros`, not(zeros)), conjunctsFrom(at + 1)];
    if (ones === FALSE || below.length === 0) return [...outsideZeros, ...below];
    const parts = [
      ...part(`${name}: ones`, ones),
      { name: 'later layers', set: { kind: 'conjunction', parts: below } as const },
    ];
    return [...outsideZeros, { name, set: { kind: 'union', parts, disjoint: false } as const }];
  };
  const isLatch = new Set([...presentVariables, ...substitutes.keys()]);
  return {
    kind: 'conjunction',
    parts: [...conjunctsFrom(0), ...part('equal latches', equalities)],
    size: { states: bdd.scope(() => machine.count(flatten(bdd, meta))), is: 'exact' },
    order: bdd.order().filter((variable) => isLatch.has(variable)),
  };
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
