import type { Circuit } from '../circuit/circuit.ts';
import { type WritableFormat, type Written, writeCircuit } from '../circuit/save.ts';

/**
 * An AIGER file without symbols has only positions for names, and its optimised form gets none either: given a few
 * symbols, other tools make up different names for the ports, and can no longer match the two files.
 */
export function writeOptimized(input: Circuit, result: Circuit, format: WritableFormat): Written {
  const sections = Object.entries({ i: input.inputs, l: input.latches, o: input.outputs });
  const hasSymbols = sections.some(([letter, signals]) => signals.some(({ name }, index) => name !== letter + index));
  if (hasSymbols || (format !== 'aig' && format !== 'aag')) return writeCircuit(result, format);
  const latches = result.latches.map((latch, index) => ({ ...latch, name: `l${index}` }));
  return writeCircuit({ ...result, latches, nets: [] }, format);
}
