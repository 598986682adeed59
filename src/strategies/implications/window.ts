import { type Circuit, firstLatchNode, type Literal, nodeCount, nodeOf, operandsOf } from '../../circuit/circuit.ts';
import { coneOfInfluence } from '../../circuit/cone.ts';
import type { Random } from '../../support/random.ts';

export const WINDOW_ORDERS = ['latches-first', 'random'] as const;
export type WindowOrder = (typeof WINDOW_ORDERS)[number];

/**
 * The nodes in the order that they join the window: given `goals`, those and their cone of influence.
 * Gates that read latches alone come before the others, as an implication that inputs can
 * satisfy or break seldom says anything of the state. Among them, those nearest the latches lead.
 */
export function windowOrder(
  circuit: Circuit,
  order: WindowOrder,
  random: Random,
  goals?: readonly Literal[],
): number[] {
  const everything = [...circuit.latches, ...circuit.outputs, ...circuit.bad, ...circuit.nets];
  const cone = coneOfInfluence(circuit, goals ?? everything.map(({ literal }) => literal));
  const depths = new Int32Array(nodeCount(circuit));
  const readsInput = new Uint8Array(nodeCount(circuit)).fill(1, 1, firstLatchNode(circuit));
  for (const gate of cone.gates) {
    const [left, right] = operandsOf(circuit, gate).map(nodeOf);
    depths[gate] = 1 + Math.max(depths[left], depths[right]);
    readsInput[gate] = readsInput[left] | readsInput[right];
  }
  const nodes = [
    ...cone.latches.map((latch) => firstLatchNode(circuit) + latch),
    ...cone.inputs.map((input) => 1 + input),
    ...cone.gates,
  ].sort((one, other) => readsInput[one] - readsInput[other] || depths[one] - depths[other]);
  const first = goals ? [...goals, ...circuit.constraints.map(({ literal }) => literal)].map(nodeOf) : [];
  return [...new Set([...first, ...(order === 'random' ? random.shuffled(nodes) : nodes)])].filter((node) => node > 0);
}
