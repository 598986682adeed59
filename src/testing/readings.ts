/** What the tests of the readers and writers look at. */
import type { Circuit, Literal, Signal } from '../circuit/circuit.ts';
import { formatDiagnostic } from '../circuit/diagnostic.ts';
import { type LoadOptions, loadCircuit } from '../circuit/load.ts';
import { evaluate, literalValue } from '../circuit/simulator.ts';
import { range } from '../support/numbers.ts';
import { decode } from './explicit-search.ts';

/** A literal's value in every row. The inputs and then the latches are the row's bits, lowest first. */
export function truthTable(circuit: Circuit, literal: Literal): string {
  const { length: inputs } = circuit.inputs;
  const width = inputs + circuit.latches.length;
  const valueIn = (bits: Uint8Array): number =>
    literalValue(evaluate(circuit, bits.slice(inputs), bits.slice(0, inputs)), literal);
  return range(2 ** width)
    .map((row) => valueIn(decode(row, width)))
    .join('');
}

export function netTable(circuit: Circuit, name: string): string {
  const net = circuit.nets.find((candidate) => candidate.name === name);
  if (!net) throw new Error(`no net ${name}`);
  return truthTable(circuit, net.literal);
}

/** All that a small circuit means, in a form that does not depend on its gates or its source. */
export function meaningOf(circuit: Circuit): Record<string, unknown> {
  const tables = (signals: readonly Signal[]): string[][] =>
    signals.map(({ name, literal }) => [name, truthTable(circuit, literal)]);
  return {
    inputs: circuit.inputs.map(({ name }) => name),
    latches: circuit.latches.map(({ name, reset, next }) => [name, reset, truthTable(circuit, next)]),
    outputs: tables(circuit.outputs),
    bad: tables(circuit.bad),
    constraints: tables(circuit.constraints),
    justice: circuit.justice.map(({ name, literals }) => [
      name,
      literals.map((literal) => truthTable(circuit, literal)),
    ]),
    fairness: tables(circuit.fairness),
  };
}

/** Each message about a file, as the command line prints it. */
export async function messagesFor(
  name: string,
  content: string | Uint8Array,
  options?: LoadOptions,
): Promise<string[]> {
  return (await loadCircuit([{ name, content }], options)).diagnostics.map(formatDiagnostic);
}
