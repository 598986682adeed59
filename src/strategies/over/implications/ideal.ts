/** The best that implications can do: all of them that are true, found from the exact reachable set. */
import { FALSE } from '../../../bdd/edge.ts';
import { Machine } from '../../../machine/machine.ts';
import { buildRelation } from '../../../machine/relation.ts';
import { countStates } from '../../../machine/set-measures.ts';
import type { StateSet } from '../../../machine/state-set.ts';
import type { Context } from '../../strategy.ts';
import type { IdealComparison } from './details.ts';
import { project } from './projection.ts';
import { type Proved, Sieve } from './sieve.ts';

export interface Ideal {
  readonly set: StateSet;
  readonly reachable: StateSet;
  readonly comparison: IdealComparison;
}

/** Undefined if the exact set takes more than `work` steps of BDD operations. */
export function idealProjection(
  context: Context,
  window: readonly number[],
  proved: Proved,
  work: number,
): Ideal | undefined {
  const reachable = exactSet(context, work);
  if (!reachable) return undefined;
  const sieve = new Sieve(context.circuit, window, proved, context.budget, context.random);
  Array.from(sieve.simulate());
  Array.from(sieve.keepTrueIn(reachable));
  const set = project(context, sieve.survivors.implications);
  const comparison = {
    reachable: countStates(context, reachable),
    ideal: countStates(context, set),
    implications: sieve.candidates.count,
  };
  return { set, reachable, comparison };
}

function exactSet(context: Context, work: number): StateSet | undefined {
  const machine = new Machine(context);
  const { bdd } = machine;
  const relation = buildRelation(machine);
  try {
    const reached = bdd.bounded({ work }, () => {
      const [all, ring] = [bdd.hold(machine.initial), bdd.hold(machine.initial)];
      while (ring.value !== FALSE) {
        bdd.scope(() => {
          ring.value = bdd.without(relation.image(ring.value), all.value);
          all.value = bdd.or(all.value, ring.value);
        });
      }
      return all.value;
    });
    return reached === undefined ? undefined : machine.publish(reached);
  } finally {
    machine.dispose();
  }
}
