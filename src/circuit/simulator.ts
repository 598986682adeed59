/** The plain simulator: one state and one input at a time, with nothing clever to get wrong. */
import { type Circuit, firstGateNode, firstLatchNode, type Literal, nodeCount, type State } from './circuit.ts';

/** The value of every node in one clock cycle. */
export type Values = Uint8Array;

export function literalValue(values: Values, literal: Literal): number {
  return values[literal >> 1] ^ (literal & 1);
}

export function evaluate(circuit: Circuit, state: State, inputs: ArrayLike<number>): Values {
  const { gates } = circuit;
  const values = new Uint8Array(nodeCount(circuit));
  values.set(inputs, 1);
  values.set(state, firstLatchNode(circuit));
  for (let at = 0, node = firstGateNode(circuit); at < gates.length; at += 2, node++) {
    values[node] = literalValue(values, gates[at]) & literalValue(values, gates[at + 1]);
  }
  return values;
}

export function nextState(circuit: Circuit, values: Values): State {
  return Uint8Array.from(circuit.latches, (latch) => literalValue(values, latch.next));
}

export function meetsConstraints(circuit: Circuit, values: Values): boolean {
  return circuit.constraints.every(({ literal }) => literalValue(values, literal) === 1);
}
