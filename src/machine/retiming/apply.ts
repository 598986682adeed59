/** Builds the circuit that lags and reset values describe. It has one gate for each of the original's. */
import {
  type Circuit,
  firstLatchNode,
  type Latch,
  type Literal,
  latchOf,
  literalOf,
  nodeOf,
} from '../../circuit/circuit.ts';
import { observedLiterals, observedSignals, withObserved } from '../../circuit/observed.ts';
import { UniqueNames } from '../../circuit/unique-names.ts';
import type { HeldValue, Lags, RetimingGraph } from './graph.ts';

export interface Retimed {
  readonly after: Circuit;
  readonly lags: Lags;
  /** By node of the original: the node that it became, for all but the latches that were free to move. */
  readonly counterparts: Int32Array;
}

/** A latch of the result that is on a wire. */
interface Stage {
  readonly source: number;
  readonly previous?: Stage;
  /** It holds the value of the source this many cycles ago, by the original's clock. */
  readonly delay: number;
  readonly value: number;
  /** The stages that follow it, by their values. */
  readonly following: Stage[];
  /** The latch that held the same before, whose name and sign it keeps. */
  original?: HeldValue;
  /** The literal that is its source's value. */
  literal: Literal;
}

export function applyLags(graph: RetimingGraph, lags: Lags, values: readonly (readonly number[])[]): Retimed {
  const { circuit, wires, fixed } = graph;
  const { stages, lastStages } = shareStages(graph, lags, values);
  const placeOf = (slot: Stage | number): number =>
    typeof slot === 'number' ? slot : (slot.original?.latch ?? circuit.latches.length);
  const slots = [...fixed, ...stages].sort((a, b) => placeOf(a) - placeOf(b));

  const firstLatch = firstLatchNode(circuit);
  const counterparts = graph.noLags().map((_, node) => (node < firstLatch ? node : -1));
  for (const [index, slot] of slots.entries()) {
    if (typeof slot === 'number') counterparts[firstLatch + slot] = firstLatch + index;
    else slot.literal = literalOf(firstLatch + index) ^ (slot.original?.sign ?? 0);
  }
  const { order } = graph.timing(lags);
  for (const [index, gate] of order.entries()) counterparts[gate] = firstLatch + slots.length + index;
  const after = (source: number, stage?: Stage): Literal => stage?.literal ?? literalOf(counterparts[source]);
  const endOf = (at: number): Literal => {
    const { source, reader, weight, sign } = wires[at];
    let read = literalOf(source);
    for (let ahead = lags[source] - lags[reader] - weight; ahead > 0 && source !== 0; ahead--) {
      read = circuit.latches[latchOf(circuit, read)].next ^ (read & 1);
    }
    return after(nodeOf(read), lastStages[at]) ^ (read & 1) ^ sign;
  };

  const firstObserved = circuit.gates.length;
  const observed = observedLiterals(circuit).map((_, index) => endOf(firstObserved + index));
  const intoFixed = new Map(fixed.map((latch, index) => [latch, firstObserved + observed.length + index]));
  const nameFor = namer(circuit);
  const latches = slots.map((slot, index): Latch => {
    const literal = literalOf(firstLatch + index);
    if (typeof slot === 'number') return { ...circuit.latches[slot], literal, next: endOf(intoFixed.get(slot) ?? 0) };
    const next = after(slot.source, slot.previous) ^ (slot.literal & 1);
    if (slot.original) return { ...circuit.latches[slot.original.latch], literal, next };
    return { name: nameFor(slot), literal, next, reset: slot.value ? 1 : 0, resetIsOpen: true };
  });
  const result: Circuit = {
    name: circuit.name,
    inputs: circuit.inputs,
    latches,
    gates: Int32Array.from(order.flatMap((gate) => graph.faninsOf(gate).map(endOf))),
    ...withObserved(circuit, observed),
    nets: [...circuit.inputs, ...latches].map(({ name, literal, position }) => ({ name, literal, position })),
  };
  return { after: result, lags, counterparts };
}

/** The wires from one source share their latches for as long as the reset values agree. */
function shareStages(
  graph: RetimingGraph,
  lags: Lags,
  values: readonly (readonly number[])[],
): { stages: Stage[]; lastStages: (Stage | undefined)[] } {
  const stages: Stage[] = [];
  const firstStages = graph.fanouts.map((): Stage[] => []);
  const lastStages = graph.wires.map((wire, at) => {
    const { source } = wire;
    const held = graph.heldOn(wire);
    let previous: Stage | undefined;
    for (const [place, value] of values[at].entries()) {
      const choices: Stage[] = previous?.following ?? firstStages[source];
      const delay = place + 1 + lags[source];
      if (!choices[value]) {
        choices[value] = { source, previous, delay, value, following: [], literal: 0 };
        stages.push(choices[value]);
      }
      previous = choices[value];
      previous.original ??= held[delay - 1];
    }
    return previous;
  });
  return { stages, lastStages };
}

/** A new latch is named after the net that it follows: `sum_r1` holds what `sum` was a cycle ago. */
function namer(circuit: Circuit): (stage: Stage) => string {
  const signals = [...circuit.inputs, ...circuit.latches, ...circuit.nets, ...observedSignals(circuit)];
  const names = new UniqueNames(signals.map(({ name }) => name));
  const ofNode = new Map(signals.toReversed().map(({ name, literal }) => [literal, name]));
  return ({ source, previous }) => {
    let place = 1;
    for (let stage = previous; stage; stage = stage.previous) place++;
    const negated = ofNode.get(literalOf(source) ^ 1);
    const net = ofNode.get(literalOf(source)) ?? (negated ? `not_${negated}` : `n${source}`);
    return names.claim(`${net}_r${place}`);
  };
}
