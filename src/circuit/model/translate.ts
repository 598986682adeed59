import { type Circuit, type Literal, nodeOf, operandsOf } from '../circuit.ts';

/**
 * Makes again, with `and`, the gates of a literal that are not made yet. `made` has a result for each node: those of the
 * constant, the inputs and the latches must be there, and the rest are -1 until they are needed.
 */
export function translateCone(
  circuit: Circuit,
  literal: Literal,
  made: Int32Array,
  and: (a: number, b: number) => number,
): number {
  const resultOf = (operand: Literal): number => made[nodeOf(operand)] ^ (operand & 1);
  const pending = [nodeOf(literal)];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (made[node] >= 0) continue;
    const [a, b] = operandsOf(circuit, node);
    if (made[nodeOf(a)] < 0 || made[nodeOf(b)] < 0) pending.push(node, nodeOf(b), nodeOf(a));
    else made[node] = and(resultOf(a), resultOf(b));
  }
  return resultOf(literal);
}
