/**
 * The BDD variable that stands for each latch and input. The numbers depend on the circuit alone, so
 * a set made in one table means the same in any other, whatever their orders.
 */
import type { Circuit } from '../circuit/circuit.ts';

export const presentVariable = (latch: number): number => 2 * latch;
export const nextVariable = (latch: number): number => 2 * latch + 1;
export const latchOfVariable = (variable: number): number => variable >> 1;
export const inputVariable = (circuit: Circuit, input: number): number => 2 * circuit.latches.length + input;

/** Numbers from here on are free for a method's own use, such as cut points. */
export const firstSpareVariable = (circuit: Circuit): number => inputVariable(circuit, circuit.inputs.length);

export function variableName(circuit: Circuit, variable: number): string {
  const input = variable - inputVariable(circuit, 0);
  if (input < 0) return circuit.latches[latchOfVariable(variable)].name + (variable & 1 ? '′' : '');
  return circuit.inputs[input]?.name ?? `cut ${variable - firstSpareVariable(circuit)}`;
}
