/** Three-valued simulation. A value of 0 or 1 holds however the unknowns are filled in. */
import { type Circuit, firstGateNode, firstLatchNode, type Literal, nodeCount } from './circuit.ts';

export const UNKNOWN = 2;

/** Each entry is 0, 1 or `UNKNOWN`. */
export type TernaryValues = Uint8Array;

export function ternaryValue(values: TernaryValues, literal: Literal): number {
  const value = values[literal >> 1];
  return value === UNKNOWN ? UNKNOWN : value ^ (literal & 1);
}

/** The value of every node in one clock cycle. */
export function evaluateTernary(circuit: Circuit, state: ArrayLike<number>, inputs: ArrayLike<number>): TernaryValues {
  const { gates } = circuit;
  const values = new Uint8Array(nodeCount(circuit));
  values.set(inputs, 1);
  values.set(state, firstLatchNode(circuit));
  for (let at = 0, node = firstGateNode(circuit); at < gates.length; at += 2, node++) {
    const a = ternaryValue(values, gates[at]);
    const b = ternaryValue(values, gates[at + 1]);
    values[node] = a === 0 || b === 0 ? 0 : Math.max(a, b);
  }
  return values;
}

export function nextTernaryState(circuit: Circuit, values: TernaryValues): TernaryValues {
  return Uint8Array.from(circuit.latches, (latch) => ternaryValue(values, latch.next));
}
