/**
 * `bfs` and `backward` as contestants. An operation that overruns its turn is given up and tried again in the next, on
 * the same table: the order, the relation, the rings and the cached results all stay.
 */

import { not } from '../../bdd/edge.ts';
import { checkBy } from '../../checking/verbs.ts';
import type { Literal } from '../../circuit/circuit.ts';
import { Rings, traceThrough } from '../../evidence/rings.ts';
import type { Trace } from '../../evidence/trace.ts';
import type { SearchContext, SearchSteps } from '../../framework/search.ts';
import type { Step } from '../../framework/step.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { Preempted } from '../../parallel/time-slicer.ts';
import { machineFor } from '../../traversal/plan-machine.ts';
import { Traversal } from '../../traversal/traversal.ts';

/** The circuit has been simplified already. Without λ-latches, each part of a traversal's step can be repeated. */
const options = { 'constant-latches': false, 'equal-latches': false, 'lambda-latches': false };

const LEAST_WORK_IN_A_STEP = 20_000;

function* resumed<Result>(work: () => Result): Generator<Step, Result> {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Preempted)) throw error;
    }
    yield { says: 'An operation waits for a longer turn.' };
  }
}

function* machineWithBadStates(context: SearchContext): Generator<Step, ReducedMachine> {
  const machine = yield* resumed(() => machineFor({ ...context, options }));
  for (const bad of context.bad) yield* resumed(() => machine.badStates(bad));
  return machine;
}

function* advance(traversal: Traversal): Generator<Step, void> {
  yield* resumed(() => traversal.chooseFrontier());
  yield* resumed(() => traversal.takeImage());
  yield* resumed(() => traversal.subtractReached());
  yield* resumed(() => traversal.addRing());
}

/** Tells whether a ring is worth a step. Reporting a tiny one would cost more than computing it. */
function pace({ bdd }: ReducedMachine): () => boolean {
  let last = -Infinity;
  return () => {
    if (bdd.work - last < LEAST_WORK_IN_A_STEP) return false;
    last = bdd.work;
    return true;
  };
}

async function* forward(context: SearchContext): SearchSteps {
  const machine = yield* machineWithBadStates(context);
  const { bdd } = machine;
  const isDue = pace(machine);
  const [traversal, rings] = [Traversal.forward(machine), new Rings(machine, machine.relation)];
  for (; !traversal.isRingEmpty; yield* advance(traversal)) {
    const { ring, distance } = traversal;
    yield* resumed(() => rings.add(ring.value));
    const hits = yield* resumed(() => context.bad.filter((bad) => bdd.intersects(ring.value, machine.badStates(bad))));
    const traceTo = (bad: Literal): Promise<Trace> => {
      const end = bdd.scope(() => rings.picker.stateIn(bdd.and(ring.value, machine.badStates(bad))));
      return traceThrough(end, bad, { forward: { rings } });
    };
    async function traces(open: readonly Literal[]): Promise<(Trace | undefined)[]> {
      const found: (Trace | undefined)[] = [];
      for (const bad of open) found.push(hits.includes(bad) ? await traceTo(bad) : undefined);
      return found;
    }
    if (hits.length > 0 || isDue()) yield { says: `The image added ring ${distance}.`, depthCleared: distance, traces };
  }
  const states = yield* resumed(() => machine.publish(traversal.reached.value));
  return { says: 'No reachable state is bad.', proof: { states } };
}

async function* backward(context: SearchContext): SearchSteps {
  const machine = yield* machineWithBadStates(context);
  const { bdd, relation, initial } = machine;
  const [bad] = context.bad;
  const isDue = pace(machine);
  const traversal = new Traversal(bdd, machine.badStates(bad), { image: (states) => relation.preimage(states) });
  const rings = new Rings(machine, relation);
  for (; !traversal.isRingEmpty; yield* advance(traversal)) {
    const { ring, distance } = traversal;
    yield* resumed(() => rings.add(ring.value));
    if (yield* resumed(() => bdd.intersects(ring.value, initial))) {
      const start = bdd.scope(() => rings.picker.stateIn(bdd.and(ring.value, initial)));
      return {
        says: `Backward ring ${distance} has an initial state.`,
        traces: async () => [await traceThrough(start, bad, { backward: { rings } })],
      };
    }
    if (isDue()) yield { says: `The preimage added backward ring ${distance}.`, depthCleared: distance };
  }
  const states = yield* resumed(() => machine.publish(not(traversal.reached.value)));
  return { says: 'No initial state leads to a bad one.', proof: { states } };
}

export const checkForward = checkBy(forward, 'similar');
export const checkBackward = checkBy(backward, 'each');
