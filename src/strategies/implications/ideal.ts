import type { Context } from '../../framework/strategy.ts';
import { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { countStates } from '../../machine/set-measures.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { resultOf } from '../../support/generators.ts';
import { range } from '../../support/numbers.ts';
import { planMachine } from '../../traversal/plan-machine.ts';
import { Traversal } from '../../traversal/traversal.ts';
import type { IdealComparison } from './details.ts';
import { project } from './projection.ts';
import { type Proved, Pruner } from './pruner.ts';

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
  const pruner = new Pruner(context.circuit, window, proved, context.budget, context.random);
  resultOf(pruner.simulate());
  resultOf(pruner.keepTrueIn(reachable));
  const set = project(context, pruner.survivors.implications);
  const comparison = {
    reachable: countStates(context, reachable),
    ideal: countStates(context, set),
    implications: pruner.candidates.count,
  };
  return { set, reachable, comparison };
}

function exactSet(context: Context, work: number): StateSet | undefined {
  const machine = new ReducedMachine(
    context,
    planMachine({ ...context, latches: range(context.circuit.latches.length), options: {} }),
  );
  const traversal = Traversal.forward(machine);
  try {
    const reached = machine.bdd.bounded({ work }, () => {
      while (traversal.advance());
      return traversal.reached.value;
    });
    return reached === undefined ? undefined : machine.publish(reached);
  } finally {
    machine.dispose();
  }
}
