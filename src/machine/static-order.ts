/**
 * A first variable order. A depth-first walk of each next-state function lists the variables that meet in
 * a gate next to each other, and each latch follows the variables that its function reads.
 */
import {
  type Circuit,
  firstGateNode,
  firstLatchNode,
  type Literal,
  nodeCount,
  nodeOf,
  operandsOf,
} from '../circuit/circuit.ts';
import { inputVariable, nextVariable, presentVariable } from './variables.ts';

/** Groups from top to bottom: an input alone, or a latch's present and next variable together. */
export function staticOrder(circuit: Circuit, latches: readonly number[]): number[][] {
  const firstLatch = firstLatchNode(circuit);
  const firstGate = firstGateNode(circuit);
  const seen = new Uint8Array(nodeCount(circuit));
  const order: number[][] = [];
  const walk = (root: Literal): void => {
    const stack = [nodeOf(root)];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node === 0 || seen[node]) continue;
      seen[node] = 1;
      if (node >= firstGate) stack.push(...operandsOf(circuit, node).map(nodeOf));
      else if (node >= firstLatch) order.push([presentVariable(node - firstLatch), nextVariable(node - firstLatch)]);
      else order.push([inputVariable(circuit, node - 1)]);
    }
  };
  for (const latch of latches) {
    walk(circuit.latches[latch].next);
    walk(circuit.latches[latch].literal);
  }
  for (const { literal } of [...circuit.inputs, ...circuit.latches]) walk(literal);
  return order;
}
