import { CircuitBuilder } from '../builder.ts';
import { type Circuit, firstGateNode, type Literal, nodeCount, nodeOf } from '../circuit.ts';
import { coneOfInfluence } from '../cone.ts';
import { signalsOf } from './assertion.ts';

const LEFT_OUT = -2;

/**
 * The design alone, whose states are the ones to count: without the monitors of its concurrent assertions, and the
 * properties that read them. What an assumption needs to rule out transitions stays.
 */
export function withoutMonitors(circuit: Circuit): Circuit {
  const { monitors, gates } = circuit;
  if (!monitors) return circuit;
  const dropped = new Set(monitors.leaves);
  const assumed = coneOfInfluence(circuit, []);
  for (const input of assumed.inputs) dropped.delete(circuit.inputs[input].name);
  for (const latch of assumed.latches) dropped.delete(circuit.latches[latch].name);
  if (dropped.size === 0) return circuit;
  for (const name of monitors.assertions.flatMap(signalsOf)) dropped.add(name);

  const builder = new CircuitBuilder(circuit.name);
  const copies = new Int32Array(nodeCount(circuit)).fill(LEFT_OUT, 1);
  const copyOf = (literal: Literal): Literal => copies[nodeOf(literal)] ^ (literal & 1);
  const isWanted = ({ name }: { name: string }): boolean => !dropped.has(name);
  for (const { name, literal } of circuit.inputs.filter(isWanted)) copies[nodeOf(literal)] = builder.input(name);
  for (const { name, literal } of circuit.latches.filter(isWanted)) copies[nodeOf(literal)] = builder.latch(name, 0);
  for (let at = 0, node = firstGateNode(circuit); at < gates.length; at += 2, node++) {
    const [left, right] = [copyOf(gates[at]), copyOf(gates[at + 1])];
    if (left >= 0 && right >= 0) copies[node] = builder.and(left, right);
  }
  const kept = <Item extends { literal: Literal }>(items: readonly Item[]): Item[] =>
    items.map((item) => ({ ...item, literal: copyOf(item.literal) })).filter(({ literal }) => literal >= 0);
  return {
    ...circuit,
    inputs: kept(circuit.inputs),
    latches: kept(circuit.latches).map((latch) => ({ ...latch, next: copyOf(latch.next) })),
    gates: builder.finish().gates,
    outputs: kept(circuit.outputs),
    bad: kept(circuit.bad),
    constraints: kept(circuit.constraints),
    justice: [],
    fairness: kept(circuit.fairness),
    covers: kept(circuit.covers),
    nets: kept(circuit.nets.filter(isWanted)),
    expressions: circuit.expressions && kept(circuit.expressions),
    monitors: undefined,
  };
}
