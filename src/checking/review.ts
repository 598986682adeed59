/** What a model's author should know and no property tells: dead ends, and conditions that are never true. */
import { type Bdd, FALSE, TRUE } from '../bdd/edge.ts';
import { stateText } from '../circuit/bus-values.ts';
import type { Circuit, SourcePosition, State } from '../circuit/circuit.ts';
import type { Expectation } from '../circuit/model/model.ts';
import { printable, quoted } from '../circuit/report.ts';
import { Rings } from '../evidence/rings.ts';
import type { Trace } from '../evidence/trace.ts';
import { traceOf } from '../evidence/trace-builder.ts';
import type { Environment } from '../machine/environment.ts';
import type { Machine } from '../machine/machine.ts';
import { modelStatesIn, withoutHalting } from '../machine/model-states.ts';
import { ReducedMachine } from '../machine/reduce/reduced-machine.ts';
import { Interrupted, rationed } from '../support/budget.ts';
import { counted, formatCount } from '../support/format-count.ts';
import { planMachine } from '../traversal/plan-machine.ts';
import { Traversal } from '../traversal/traversal.ts';

export interface Remark {
  readonly kind: 'no initial state' | 'dead end' | 'fairness' | Expectation['kind'];
  readonly message: string;
  readonly position?: SourcePosition;
  /** The name of the property that it is about. */
  readonly property?: string;
  /** A shortest path to a dead end. */
  readonly trace?: Trace;
}

export interface Review {
  readonly remarks: readonly Remark[];
  /** False if the model was too large to go through, so that silence proves nothing. */
  readonly isComplete: boolean;
}

/** In checks of the budget: about two seconds. A review is a courtesy, and must not cost much. */
const EFFORT = 5000;
const MOST_VARIABLES_SHOWN = 8;

export async function reviewModel(environment: Environment): Promise<Review> {
  const remarks: Remark[] = [];
  if (!environment.circuit.model) return { remarks, isComplete: true };
  const machine = modelMachine({ ...environment, budget: rationed(environment.budget, EFFORT) });
  try {
    for await (const remark of remarksOn(machine)) remarks.push(remark);
    return { remarks, isComplete: true };
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    return { remarks, isComplete: false };
  } finally {
    machine.dispose();
  }
}

/** With every latch, and only the model's own transitions. */
export function modelMachine(environment: Environment): ReducedMachine {
  const { circuit } = environment;
  const options = { 'constant-latches': false, 'equal-latches': false };
  const plan = planMachine({ ...environment, latches: [...circuit.latches.keys()], options });
  return new ReducedMachine(environment, { ...plan, relation: withoutHalting(circuit) });
}

/** From the model's own initial states, so that no void state comes in. */
export function modelTraversal({ bdd, circuit, initial, relation }: ReducedMachine): Traversal {
  return new Traversal(bdd, modelStatesIn(bdd, circuit, initial), { image: (states) => relation.image(states) });
}

async function* remarksOn(machine: ReducedMachine): AsyncGenerator<Remark> {
  const { bdd, circuit, relation } = machine;
  const traversal = modelTraversal(machine);
  if (traversal.isRingEmpty) {
    yield { kind: 'no initial state', message: 'the model has no initial state, so every property holds' };
    return;
  }
  const rings = new Rings(machine, relation);
  const stuckIn = (states: Bdd): Bdd => bdd.without(states, relation.preimage(TRUE, states));
  let deadEnd: State | undefined;
  do {
    if (deadEnd || circuit.model?.halt === undefined) continue;
    rings.add(traversal.ring.value);
    deadEnd = bdd.scope(() => {
      const stuck = stuckIn(traversal.ring.value);
      return stuck === FALSE ? undefined : rings.picker.stateIn(stuck);
    });
  } while (traversal.advance());
  const { reached } = traversal;
  if (deadEnd)
    yield await deadEndRemark(
      rings,
      deadEnd,
      bdd.scope(() => machine.count(stuckIn(reached.value))),
    );

  const isEverTrue = (literal: number): boolean =>
    bdd.scope(() => bdd.intersects(machine.statesWhere(literal), reached.value));
  for (const { name, position } of circuit.fairness.filter((one) => !isEverTrue(one.literal))) {
    yield {
      kind: 'fairness',
      position,
      message: `the fairness condition ${quoted(name)} is never true, so no path is fair`,
    };
  }
  for (const { kind, text, literal, position, property } of circuit.model?.expectations ?? []) {
    if (isEverTrue(literal)) continue;
    const message =
      kind === 'arm'
        ? `the case arm ${quoted(text)} is never taken`
        : `the premise ${quoted(text)} is never true in a reachable state, so its implication says nothing`;
    yield { kind, message, position, property };
  }
}

async function deadEndRemark(rings: Rings, state: State, count: bigint): Promise<Remark> {
  const { circuit } = rings.machine;
  const { moves } = await rings.pathTo(state);
  const halting = Uint8Array.from(circuit.inputs, ({ literal }) => Number(literal === circuit.model?.halt));
  const values = printable(stateText(circuit, state, MOST_VARIABLES_SHOWN));
  const when = moves.length === 0 ? 'is initial' : `is reached after ${counted(moves.length, 'cycle')}`;
  const others = count > 1n ? `; there are ${formatCount(count)} in all` : '';
  return {
    kind: 'dead end',
    message: `a dead end ${when}${values && `: ${values}`} has no successor${others}. CTL and LTL ignore the paths that end there`,
    position: blockingConstraint(rings.machine, state)?.position,
    trace: traceOf([...moves, { state, inputs: halting }]),
  };
}

/** The first constraint that, with those before it, leaves a state no transition. */
function blockingConstraint(machine: Machine, state: State): Circuit['constraints'][number] | undefined {
  const { bdd, circuit } = machine;
  return bdd.scope(() => {
    let moves = bdd.without(machine.stateBdd(state), machine.functionOf(circuit.model?.halt ?? 0));
    return circuit.constraints.find(({ literal }) => {
      moves = bdd.and(moves, machine.functionOf(literal));
      return moves === FALSE;
    });
  });
}
