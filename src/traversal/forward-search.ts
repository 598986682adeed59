/**
 * What the exact and under-approximate forward searches share: the first step, the reduced machine, and traces.
 * Such a search only says which states each step added, and those layers are watched for bad states.
 */

import type { Bdd } from '../bdd/edge.ts';
import type { Literal } from '../circuit/circuit.ts';
import { Rings, traceThrough } from '../evidence/rings.ts';
import type { Trace } from '../evidence/trace.ts';
import type { OptionTable } from '../framework/options.ts';
import type { Mark, MarkOf, Pseudocode } from '../framework/pseudocode.ts';
import type { Evidence, Search, SearchContext } from '../framework/search.ts';
import type { PublishedSet, Step } from '../framework/step.ts';
import { Machine } from '../machine/machine.ts';
import { describeReductions, type ReducedMachine } from '../machine/reduce/reduced-machine.ts';
import { countStates } from '../machine/set-measures.ts';
import type { StateSet } from '../machine/state-set.ts';
import { firstOrder, machineFor } from './plan-machine.ts';

export interface ForwardModel<Code> {
  readonly machine: ReducedMachine;
  /** Marks a line of the strategy's pseudo-code. */
  readonly at: MarkOf<Code>;
}

export interface ForwardStep extends Omit<Step, 'reached' | 'findings'>, Pick<Evidence, 'traces'> {
  /** Some or all of the states found so far. */
  readonly reached: StateSet;
  /** Unless it has `traces`: the states that it added, each with a predecessor in an earlier layer. BDDs must be held. */
  readonly layers?: () => readonly (Bdd | StateSet)[];
}

export interface Fixpoint extends Pick<Evidence, 'algebra'> {
  readonly says: string;
  readonly reached: StateSet;
  readonly depth?: number;
}

export type ForwardSteps = AsyncGenerator<ForwardStep, Fixpoint, undefined>;
export const NO_NEW_STATE = 'The image held no new state.';

/** The pseudo-code's line `start` is marked here. */
export function forwardSearch<Table extends OptionTable, Label extends string>(
  code: Pseudocode<Label | 'start'>,
  search: (
    context: SearchContext<Table>,
    model: { machine: ReducedMachine; at: Mark<Label | 'start'> },
  ) => ForwardSteps,
): Search<Table> {
  return async function* (context) {
    const isChecking = context.bad.length > 0;
    const bound = context.latches.length === context.circuit.latches.length ? 'exact' : 'over';
    const order = firstOrder(context);
    const first = firstStep(context, order);
    code.marker(context, bound)('start', { reached: first.reached, ring: first.reached });
    if (!isChecking) yield { ...first, reached: { set: first.reached, bound: 'under' }, order: () => order.flat() };

    const machine = machineFor(context, order);
    const rings = new Rings(machine, machine.relation);
    const bad = context.watched && isChecking ? [badSet(machine, context.bad)] : [];
    const steps = search(context, { machine, at: code.marker(context, bound, machine) });
    // A spread with more fields after it takes V8 as long as a small image does.
    const withEvidence = (step: ForwardStep, note = ''): Step & Evidence =>
      Object.assign({}, step, {
        says: step.says + note,
        reached: { set: step.reached, bound: 'under' } as const,
        sets: () => [...(step.sets?.() ?? []), ...bad],
        order: () => machine.bdd.order(),
        traces: step.traces ?? ((open: readonly Literal[]) => tracesInto(machine, rings, step.layers?.() ?? [], open)),
        depthCleared: step.distance,
      });
    if (isChecking) yield withEvidence({ ...first, layers: () => [machine.initial] });

    let [last, next] = [first.reached, await steps.next()];
    for (let note = describeReductions(machine.plan); !next.done; next = await steps.next(), note = '') {
      last = next.value.reached;
      yield withEvidence(next.value, note);
    }
    const { says, reached: set, depth } = next.value;
    const reached = { set, bound: 'exact' } as const;
    // The last steps may have repeated an older copy of a large set.
    if (depth === undefined && !isChecking && countStates(context, last).states < countStates(context, set).states)
      yield { says, reached };
    return { ...next.value, reached, proof: { states: set } };
  };
}

/** It needs no relation, so a run has something true to report before anything large is built. */
function firstStep(context: SearchContext, order: number[][]): ForwardStep {
  const machine = new Machine(context, { latches: context.latches, order });
  const set = machine.publish(machine.initial);
  machine.dispose();
  const sets = (): PublishedSet[] => [{ name: 'ring', role: 'ring', bound: 'exact', set }];
  return { says: 'The run begins with the initial states.', reached: set, distance: 0, sets };
}

export function badSet(machine: ReducedMachine, bad: readonly Literal[]): PublishedSet {
  const { bdd } = machine;
  const set = bdd.scope(() => machine.publish(bdd.orAll(bad.map((literal) => machine.badStates(literal)))));
  return { name: 'bad', role: 'bad', bound: 'exact', set };
}

/** Adds the layers to the rings. A trace ends in the first layer that has a bad state, so true rings give a shortest one. */
export async function tracesInto(
  machine: ReducedMachine,
  rings: Rings,
  layers: readonly (Bdd | StateSet)[],
  bad: readonly Literal[],
): Promise<(Trace | undefined)[]> {
  const { bdd } = machine;
  const traces: (Trace | undefined)[] = [];
  for (const layer of layers) {
    rings.add(layer);
    const ends = bdd.scope(() => {
      const states = typeof layer === 'number' ? layer : machine.load(layer);
      const isHit = (at: number): boolean => !traces[at] && bdd.intersects(states, machine.badStates(bad[at]));
      return bad.map((literal, at) => isHit(at) && rings.picker.stateIn(bdd.and(states, machine.badStates(literal))));
    });
    for (const [at, end] of ends.entries())
      if (end) traces[at] = await traceThrough(end, bad[at], { forward: { rings } });
  }
  return traces;
}
