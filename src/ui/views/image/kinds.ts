import type { Circuit } from '../../../circuit/circuit.ts';
import { firstSpareVariable, inputVariable } from '../../../machine/variables.ts';
import { seriesColour } from '../../design/tones.ts';

export const VARIABLE_KINDS = [
  { label: 'present', colour: seriesColour(0), hint: 'A latch before the transition' },
  { label: 'input', colour: seriesColour(1), hint: 'An input of the circuit' },
  { label: 'next′', colour: seriesColour(2), hint: 'A latch after the transition' },
  { label: 'cut point', colour: seriesColour(3), hint: 'A variable that stands for a large inner function' },
] as const;

/** A place in `VARIABLE_KINDS`. */
export function kindOfVariable(circuit: Circuit, variable: number): number {
  if (variable >= firstSpareVariable(circuit)) return 3;
  return variable >= inputVariable(circuit, 0) ? 1 : 2 * (variable & 1);
}
