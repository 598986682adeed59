/**
 * Clocked and event-driven Boolean functions (Ranjan, "Design and Implementation Verification of Finite State
 * Systems", §9.4). Without feedback, an output is a combinational function of the inputs at earlier times, so two
 * circuits can be compared as combinational ones. Equal functions, by induction over time, keep the exposed latches
 * equal and so the outputs.
 */
import { type Circuit, HIGH, type Literal, negate, nodeOf } from '../circuit/circuit.ts';
import { combinationalCone } from '../circuit/cone.ts';
import type { Comparison } from '../circuit/product.ts';
import { Sweeper } from '../machine/reduce/resynthesis/sweeper.ts';
import type { Budget } from '../support/budget.ts';
import type { Random } from '../support/random.ts';
import { type EnabledLatch, findEnables } from './enabled-latches.ts';
import { expose, observedLatches, type Partners } from './exposure.ts';
import { latchDepths, overCycles, type TimeRules, Unfolding, variables } from './unfolding.ts';

/** A product as it is once its feedback is broken. */
export interface Acyclic {
  readonly circuit: Circuit;
  /** Those that the outputs depend on. */
  readonly latches: readonly number[];
  readonly exposed: readonly Partners[];
  /** The latches, not exposed, that are read as having a load enable. */
  readonly enabled: ReadonlyMap<number, EnabledLatch>;
  /** The outputs, and the next states of the exposed latches. */
  readonly pairs: readonly (readonly [Literal, Literal])[];
}

/** Undefined if a cycle is left that has no latch with a partner. */
export function breakFeedback(
  product: Circuit,
  comparison: Comparison,
  partners: readonly Partners[],
  findsEnables: boolean,
  budget: Budget,
): Acyclic | undefined {
  const latches = observedLatches(product, comparison);
  const reads = product.latches.map((): number[] => []);
  for (const latch of latches) reads[latch] = combinationalCone(product, [product.latches[latch].next]).latches;
  const readThemselves = findsEnables ? latches.filter((latch) => reads[latch].includes(latch)) : [];
  const { circuit, latches: found } = findEnables(product, readThemselves, budget);
  for (const latch of found.keys()) reads[latch] = reads[latch].filter((other) => other !== latch);

  const exposed = expose(reads, partners);
  if (!exposed) return undefined;
  const enabled = new Map(found);
  for (const { first, second } of exposed) for (const latch of [first, second]) enabled.delete(latch);
  const nexts = exposed.map(
    ({ first, second, sign }) => [circuit.latches[first].next, circuit.latches[second].next ^ sign] as const,
  );
  return { circuit, latches, exposed, enabled, pairs: [...comparison.outputs, ...nexts] };
}

/** By pair: the most latches on a path to either. There must be no enabled latches. */
export function depthsOf({ circuit, latches, exposed, pairs }: Acyclic): number[] {
  const cut = new Set(exposed.flatMap(({ first, second }) => [first, second]));
  const depths = latchDepths(circuit, latches, (latch) => cut.has(latch));
  return pairs.map(([a, b]) => Math.max(depths[nodeOf(a)], depths[nodeOf(b)]));
}

const areEqual = (sweeper: Sweeper, unfolding: Unfolding, pairs: Acyclic['pairs'], time: number): boolean =>
  pairs.every(([a, b]) => sweeper.areEqual(unfolding.valueAt(a, time), unfolding.valueAt(b, time)));

/** Two exposed partners share a variable at each time. Undefined for other latches. */
function exposedVariables(
  { exposed }: Acyclic,
  sweeper: Sweeper,
): (latch: number, time: number) => Literal | undefined {
  const variable = variables(() => sweeper.leaf());
  const byLatch = new Map(exposed.flatMap((pair) => [pair.first, pair.second].map((latch) => [latch, pair])));
  return (latch, time) => {
    const pair = byLatch.get(latch);
    return pair && variable(pair.first, time) ^ (latch === pair.second ? pair.sign : 0);
  };
}

/** Definition 10: time is a delay, and each latch adds one. It says nothing of the cycles before the latches have filled. */
export function haveEqualClockedFunctions(acyclic: Acyclic, budget: Budget, random: Random): boolean {
  const { circuit, pairs } = acyclic;
  const sweeper = new Sweeper(budget, random);
  const exposed = exposedVariables(acyclic, sweeper);
  const rules: TimeRules = {
    input: variables(() => sweeper.leaf()),
    latch: (index, delay, lookup) => exposed(index, delay) ?? lookup(circuit.latches[index].next, delay + 1),
  };
  return areEqual(sweeper, new Unfolding(circuit, sweeper, rules), pairs, 0);
}

/** The first cycles from reset, in which a pair still reads reset values. Theorem 7 leaves them out. */
export function startAlike(acyclic: Acyclic, budget: Budget, random: Random): boolean {
  const { circuit, pairs } = acyclic;
  const sweeper = new Sweeper(budget, random);
  const input = variables(() => sweeper.leaf());
  const unfolding = new Unfolding(circuit, sweeper, overCycles(circuit, input, resetValues(circuit, sweeper)));
  const depths = depthsOf(acyclic);
  for (let cycle = 0; depths.some((depth) => depth > cycle); cycle++) {
    const unsettled = pairs.filter((_, index) => depths[index] > cycle);
    if (!areEqual(sweeper, unfolding, unsettled, cycle)) return false;
  }
  return true;
}

/**
 * Definition 11: time is an event, the list of the enables that a signal has passed, in which a plain latch has the
 * enable 1. Enables are told apart by their functions. An enable may stay false for any number of cycles, so no
 * bounded check covers the start-up; instead each event has a variable that says whether it has happened yet, and
 * until then the latch has its reset value.
 */
export function haveEqualEventDrivenFunctions(acyclic: Acyclic, budget: Budget, random: Random): boolean {
  const { circuit, pairs, enabled } = acyclic;
  const sweeper = new Sweeper(budget, random);
  const exposed = exposedVariables(acyclic, sweeper);
  const resetOf = resetValues(circuit, sweeper);
  const events = new Map<string, { time: number; hasHappened: Literal }>();
  const rules: TimeRules = {
    input: variables(() => sweeper.leaf()),
    latch(index, time, lookup) {
      const variable = exposed(index, time);
      if (variable !== undefined) return variable;
      const { enable, data } = enabled.get(index) ?? { enable: HIGH, data: circuit.latches[index].next };
      const enableFunction = lookup(enable, 0);
      if (enableFunction === undefined) return undefined;
      const key = `${enableFunction} ${time}`;
      const event = events.get(key) ?? { time: events.size + 1, hasHappened: sweeper.leaf() };
      events.set(key, event);
      const [enabledThen, dataThen] = [lookup(enable, event.time), lookup(data, event.time)];
      if (enabledThen === undefined || dataThen === undefined) return undefined;
      // The enable is true at its own event, which makes the choice of data where it is false irrelevant.
      const loaded = sweeper.and(event.hasHappened, enabledThen);
      const whenLoaded = sweeper.and(loaded, dataThen);
      return negate(sweeper.and(negate(whenLoaded), negate(sweeper.and(negate(loaded), resetOf(index)))));
    },
  };
  return areEqual(sweeper, new Unfolding(circuit, sweeper, rules), pairs, 0);
}

function resetValues({ latches }: Circuit, sweeper: Sweeper): (latch: number) => Literal {
  const free = variables(() => sweeper.leaf());
  return (latch) => {
    const { reset } = latches[latch];
    return reset === 'free' ? free(latch, 0) : reset;
  };
}
