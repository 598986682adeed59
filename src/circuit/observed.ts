/** What a circuit shows to the outside: its outputs, properties and constraints. A transformation must keep them all. */
import { CircuitBuilder, type Translation } from './builder.ts';
import {
  type Circuit,
  firstGateNode,
  gateCount,
  type Literal,
  literalOf,
  nodeCount,
  nodeOf,
  operandsOf,
  type Signal,
} from './circuit.ts';

export type Observed = Pick<Circuit, 'outputs' | 'bad' | 'constraints' | 'justice' | 'fairness' | 'covers'>;

export function observedSignals({ outputs, bad, constraints, justice, fairness, covers }: Observed): Signal[] {
  const recurring = justice.flatMap(({ name, literals }) => literals.map((literal) => ({ name, literal })));
  return [...outputs, ...bad, ...constraints, ...recurring, ...fairness, ...covers];
}

export const observedLiterals = (circuit: Observed): Literal[] =>
  observedSignals(circuit).map(({ literal }) => literal);

/** The observed literals, then the next-state functions: all that one clock cycle computes. */
export const rootsOf = (circuit: Circuit): Literal[] => [
  ...observedLiterals(circuit),
  ...circuit.latches.map(({ next }) => next),
];

/** The same signals with other literals, given in the order of `observedLiterals`. */
export function withObserved(circuit: Observed, literals: readonly Literal[]): Observed {
  let at = 0;
  const moved = (signals: readonly Signal[]): Signal[] =>
    signals.map((signal) => ({ ...signal, literal: literals[at++] }));
  return {
    outputs: moved(circuit.outputs),
    bad: moved(circuit.bad),
    constraints: moved(circuit.constraints),
    justice: circuit.justice.map((justice) => ({ ...justice, literals: justice.literals.map(() => literals[at++]) })),
    fairness: moved(circuit.fairness),
    covers: moved(circuit.covers),
  };
}

/** The constraints as plain outputs, so that what is proved of the circuit holds under every input. */
export function withoutAssumptions(circuit: Circuit): Circuit {
  return { ...circuit, outputs: [...circuit.outputs, ...circuit.constraints], constraints: [] };
}

/**
 * A copy with all the inputs, the latches given, and the gates that these and the observed signals read. A reader of
 * a node reads `standIn` of it, which is that node or an earlier one.
 */
export function copyWithLatches(circuit: Circuit, latches: readonly number[], standIn: Translation): Circuit {
  const builder = new CircuitBuilder(circuit.name);
  const kept = latches.map((index) => circuit.latches[index]);
  const copies = new Int32Array(nodeCount(circuit));
  const copyOf: Translation = (literal) => copies[nodeOf(standIn(literal))] ^ (standIn(literal) & 1);
  for (const { name, literal, position } of circuit.inputs) copies[nodeOf(literal)] = builder.input(name, position);
  for (const latch of kept) copies[nodeOf(latch.literal)] = builder.latch(latch.name, latch.reset, latch);

  const { gates } = circuit;
  const first = firstGateNode(circuit);
  const read = new Uint8Array(nodeCount(circuit));
  for (const root of [...observedLiterals(circuit), ...kept.map(({ next }) => next)]) read[nodeOf(standIn(root))] = 1;
  for (let at = gates.length - 1; at >= 0; at--) if (read[first + (at >> 1)]) read[nodeOf(standIn(gates[at]))] = 1;
  for (let at = 0, node = first; at < gates.length; at += 2, node++) {
    if (read[node]) copies[node] = builder.and(copyOf(gates[at]), copyOf(gates[at + 1]));
  }
  for (const { literal, next } of kept) builder.setNext(copies[nodeOf(literal)], copyOf(next));
  for (const { name, literal, position } of circuit.nets) {
    if (nodeOf(literal) >= first && read[nodeOf(literal)]) builder.net(name, copyOf(literal), position);
  }
  return { ...builder.finish(), ...withObserved(circuit, observedLiterals(circuit).map(copyOf)) };
}

/** By node: the most and-gates on a path to it from an input or a latch. */
export function levelsOf(circuit: Circuit): Int32Array {
  const { gates } = circuit;
  const levels = new Int32Array(nodeCount(circuit));
  for (let at = 0, node = firstGateNode(circuit); at < gates.length; at += 2, node++) {
    levels[node] = 1 + Math.max(levels[nodeOf(gates[at])], levels[nodeOf(gates[at + 1])]);
  }
  return levels;
}

/** The same circuit with the shallowest gates first. */
export function inLevelOrder(circuit: Circuit): Circuit {
  const levels = levelsOf(circuit);
  const order = Array.from(levels.keys()).sort((a, b) => levels[a] - levels[b]);
  const places = new Int32Array(order.length);
  for (const [place, node] of order.entries()) places[node] = place;
  const moved: Translation = (literal) => literalOf(places[nodeOf(literal)]) | (literal & 1);
  return {
    name: circuit.name,
    inputs: circuit.inputs,
    ...withObserved(circuit, observedLiterals(circuit).map(moved)),
    latches: circuit.latches.map((latch) => ({ ...latch, next: moved(latch.next) })),
    gates: Int32Array.from(order.slice(firstGateNode(circuit)).flatMap((gate) => operandsOf(circuit, gate).map(moved))),
    nets: circuit.nets.map((net) => ({ ...net, literal: moved(net.literal) })),
  };
}

export interface CircuitSize {
  readonly latches: number;
  /** And-gates. */
  readonly gates: number;
  /** The clock period, with one unit for an and-gate. */
  readonly levels: number;
}

export function sizeOf(circuit: Circuit): CircuitSize {
  const levels = levelsOf(circuit);
  return {
    latches: circuit.latches.length,
    gates: gateCount(circuit),
    levels: rootsOf(circuit).reduce((most, root) => Math.max(most, levels[nodeOf(root)]), 0),
  };
}
