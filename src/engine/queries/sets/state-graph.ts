/** The states of a small set, one by one, with the transitions among them. */

import { type Bdd, FALSE, not, TRUE } from '../../../bdd/edge.ts';
import { BddManager } from '../../../bdd/manager.ts';
import {
  type Circuit,
  firstGateNode,
  firstLatchNode,
  gateCount,
  type Literal,
  nodeCount,
  type State,
} from '../../../circuit/circuit.ts';
import type { Environment } from '../../../machine/environment.ts';
import { modelStatesOf } from '../../../machine/model-states.ts';
import { withScratchTable } from '../../../machine/set-tables.ts';
import type { StateSet } from '../../../machine/state-set.ts';
import { staticOrder } from '../../../machine/static-order.ts';
import { inputVariable, presentVariable } from '../../../machine/variables.ts';
import { range } from '../../../support/numbers.ts';
import type { QueryContext } from '../query-context.ts';
import { meet } from './meet.ts';

export interface StateGraph {
  readonly states: readonly State[];
  /** For each state, the places in `states` of those that follow it. Absent if the logic is too large. */
  readonly successors?: readonly (readonly number[])[];
}

export interface StateGraphRequest {
  readonly circuit: Circuit;
  readonly set: StateSet;
  readonly mostStates: number;
}

const MOST_GATE_VISITS = 5_000_000;
const MOST_WORK = 5_000_000;

/** Undefined if the set has too many states. */
export function stateGraph(
  context: QueryContext,
  { circuit, set, mostStates }: StateGraphRequest,
): StateGraph | undefined {
  const environment = { ...context, circuit };
  const states = listStates(environment, modelStatesOf(environment, set), mostStates);
  return states && { states, successors: findSuccessors(environment, states) };
}

function listStates(environment: Environment, set: StateSet, most: number): State[] | undefined {
  const { circuit } = environment;
  const latches = range(circuit.latches.length);
  return withScratchTable(environment, [set], (bdd) => {
    const whole = meet(bdd, circuit, [set]);
    if (whole === undefined || bdd.count(whole, latches.length) > most) return undefined;
    return [...bdd.cubes(whole)].flatMap((cube) => {
      const free = latches.filter((latch) => !cube.has(presentVariable(latch)));
      return range(2 ** free.length).map((code) =>
        Uint8Array.from(latches, (latch) => cube.get(presentVariable(latch)) ?? (code >> free.indexOf(latch)) & 1),
      );
    });
  });
}

function findSuccessors({ circuit, arena, budget }: Environment, states: readonly State[]): number[][] | undefined {
  if (gateCount(circuit) * states.length > MOST_GATE_VISITS) return undefined;
  const order = staticOrder(circuit, range(circuit.latches.length));
  const bdd = new BddManager(arena, { order, budget, reorder: 'none' });
  const successors: number[][] = [];
  const finished = bdd.bounded({ work: MOST_WORK }, () => {
    for (const state of states) successors.push(bdd.scope(() => successorsOf(bdd, circuit, state, states)));
    return TRUE;
  });
  return finished === undefined ? undefined : successors;
}

/** Splits the inputs by the value that they give each latch in turn, as long as some candidate has those values. */
function successorsOf(bdd: BddManager, circuit: Circuit, state: State, states: readonly State[]): number[] {
  const functionOf = logicIn(bdd, circuit, state);
  const allowed = bdd.andAll(circuit.constraints.map(({ literal }) => functionOf(literal)));
  let cases = allowed === FALSE ? [] : [{ inputs: allowed, candidates: range(states.length) }];
  for (const [latch, { next }] of circuit.latches.entries()) {
    cases = cases.flatMap(({ inputs, candidates }) =>
      [0, 1]
        .map((value) => ({
          inputs: bdd.and(inputs, value ? functionOf(next) : not(functionOf(next))),
          candidates: candidates.filter((candidate) => states[candidate][latch] === value),
        }))
        .filter((split) => split.inputs !== FALSE && split.candidates.length > 0),
    );
  }
  return cases.flatMap(({ candidates }) => candidates);
}

/** The circuit's literals in one state, as functions of the inputs. */
function logicIn(bdd: BddManager, circuit: Circuit, state: State): (literal: Literal) => Bdd {
  const { gates } = circuit;
  const functions = new Int32Array(nodeCount(circuit));
  const functionOf = (literal: Literal): Bdd => functions[literal >> 1] ^ (literal & 1);
  functions.set(
    circuit.inputs.map((_, input) => bdd.variable(inputVariable(circuit, input))),
    1,
  );
  functions.set(state, firstLatchNode(circuit));
  for (let at = 0, node = firstGateNode(circuit); at < gates.length; at += 2, node++) {
    functions[node] = bdd.and(functionOf(gates[at]), functionOf(gates[at + 1]));
  }
  return functionOf;
}
