/**
 * Under free clocks a register's value depends on its clock, which is an input. A formula about states alone takes
 * the value that the state has stored instead: that of the step before.
 */
import type { CircuitBuilder } from '../builder.ts';
import { type Circuit, type Literal, literalOf, nodeOf, operandsOf } from '../circuit.ts';
import { combinationalCone } from '../cone.ts';

/** The same signals with each register's stored value for its present one. */
export function withStoredValues(builder: CircuitBuilder, circuit: Circuit, signals: readonly Literal[]): Literal[] {
  const nets = new Map(circuit.nets.map(({ name, literal }) => [name, literal]));
  const copies = new Map<number, Literal>();
  const { gates } = combinationalCone(circuit, signals);
  const isGate = new Set(gates);
  for (const { remembers, literal } of circuit.latches) {
    const present = nets.get(remembers?.net ?? '');
    if (present !== undefined && isGate.has(nodeOf(present))) copies.set(nodeOf(present), literal ^ (present & 1));
  }
  const copyOf = (literal: Literal): Literal =>
    (copies.get(nodeOf(literal)) ?? literalOf(nodeOf(literal))) ^ (literal & 1);
  for (const gate of gates) {
    const [a, b] = operandsOf(circuit, gate);
    if (!copies.has(gate)) copies.set(gate, builder.and(copyOf(a), copyOf(b)));
  }
  return signals.map(copyOf);
}

/** Whether the signals read a register of the global clock, whose stored value is its present one. */
export function readsGlobalRegister(circuit: Circuit, latches: readonly number[]): boolean {
  return latches.some(
    (at) => !circuit.latches[at].remembers && circuit.latches[at].next !== circuit.latches[at].literal,
  );
}
