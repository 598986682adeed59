/**
 * What a value rests on. An and-gate at 1 needs both its operands, one at 0 needs only an operand at 0, and a
 * latch needs its next-state function a frame earlier. The inputs and resets at which this walk ends force
 * the value, whatever all the others are.
 */
import {
  type Circuit,
  firstGateNode,
  firstLatchNode,
  gateCount,
  type Literal,
  negate,
  nodeOf,
  operandsOf,
} from '../../circuit/circuit.ts';
import type { Budget } from '../../support/budget.ts';
import { bitAt, emptyGrid, flipBit, type Grid, valueAt } from './grid.ts';

/** A literal in one frame of a trace. */
export interface Moment {
  readonly literal: Literal;
  readonly frame: number;
}

const preferences = new WeakMap<Circuit, Uint8Array>();

/** The operands that give a gate its value. */
export function decidingOperands(circuit: Circuit, values: Grid, gate: number, frame: number): Literal[] {
  const operands = operandsOf(circuit, gate);
  if (bitAt(values, gate, frame)) return operands;
  const preferred = preferredOperands(circuit)[gate - firstGateNode(circuit)];
  return [operands[preferred ^ valueAt(values, operands[preferred], frame)]];
}

/** Marks all that the goals rest on, and the goals themselves. */
export function justify(circuit: Circuit, values: Grid, goals: readonly Moment[], budget: Budget): Grid {
  const [firstLatch, firstGate] = [firstLatchNode(circuit), firstGateNode(circuit)];
  const marked = emptyGrid(circuit, values.frames);
  const pending = Array.from({ length: values.frames }, (): Literal[] => []);
  for (const { literal, frame } of goals) pending[frame].push(literal);
  for (let frame = values.frames - 1; frame >= 0; frame--) {
    budget.check();
    for (let literal = pending[frame].pop(); literal !== undefined; literal = pending[frame].pop()) {
      const node = nodeOf(literal);
      if (node === 0 || bitAt(marked, node, frame)) continue;
      flipBit(marked, node, frame);
      if (node >= firstGate) pending[frame].push(...decidingOperands(circuit, values, node, frame));
      else if (node >= firstLatch && frame > 0) pending[frame - 1].push(circuit.latches[node - firstLatch].next);
    }
  }
  return marked;
}

/** By gate, which operand to blame when both are 0. In the unselected half of a multiplexer it is the select, never the data. */
function preferredOperands(circuit: Circuit): Uint8Array {
  const known = preferences.get(circuit);
  if (known) return known;
  const { gates } = circuit;
  const firstGate = firstGateNode(circuit);
  const preferred = new Uint8Array(gateCount(circuit));
  for (let at = 0; at < gates.length; at += 2) {
    const [one, other] = [nodeOf(gates[at]) - firstGate, nodeOf(gates[at + 1]) - firstGate];
    if (one < 0 || other < 0 || !(gates[at] & gates[at + 1] & 1)) continue;
    for (let sides = 0; sides < 4; sides++) {
      if (gates[2 * one + (sides & 1)] !== negate(gates[2 * other + (sides >> 1)])) continue;
      preferred[one] = sides & 1;
      preferred[other] = sides >> 1;
    }
  }
  preferences.set(circuit, preferred);
  return preferred;
}
