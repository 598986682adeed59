import type { Circuit } from '../../circuit/circuit.ts';
import { inputVariable, latchOfVariable } from '../../machine/variables.ts';
import { selectNets } from './selection.ts';

/** The net to select for a BDD variable; a cut point has none. */
export function netOfVariable(circuit: Circuit, variable: number): string | undefined {
  const input = variable - inputVariable(circuit, 0);
  return (input < 0 ? circuit.latches[latchOfVariable(variable)] : circuit.inputs[input])?.name;
}

export function selectVariable(circuit: Circuit, variable: number): void {
  const net = netOfVariable(circuit, variable);
  selectNets(net === undefined ? [] : [net]);
}

/** Whether states and BDD variables mean the same in two circuits, as they do after an edit of the logic alone. */
export function hasSameVariables(one: Circuit, other: Circuit | undefined): boolean {
  const alike = (kind: 'latches' | 'inputs'): boolean =>
    one[kind].length === other?.[kind].length && one[kind].every(({ name }, at) => name === other[kind][at].name);
  return one === other || (alike('latches') && alike('inputs'));
}
