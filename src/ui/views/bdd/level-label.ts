/** BDD variables in the user's names. A bit of a model's variable is told by the values that it tests. */
import { bitMeaning } from '../../../circuit/bus-values.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { Fixing } from '../../../engine/queries/sets/bdd-subject.ts';
import { variableName } from '../../../machine/variables.ts';
import { netOfVariable } from '../../stores/variables.ts';

export interface LevelLabel {
  readonly name: string;
  /** Such as `∈ {waiting, critical}`, which is true on the high edge. */
  readonly test?: string;
}

const LONGEST_TEST = 26;

export function levelLabel(circuit: Circuit, variable: number, value = 1): LevelLabel {
  const [name, net = ''] = [variableName(circuit, variable), netOfVariable(circuit, variable)];
  const meaning = bitMeaning(circuit, net, value);
  if (!meaning || meaning.test.length > LONGEST_TEST) return { name };
  const prime = name.slice(net.length);
  return { name: meaning.name + prime, test: meaning.test };
}

export function fixingText(circuit: Circuit, [variable, value]: Fixing): string {
  const { name, test } = levelLabel(circuit, variable, value);
  return test ? `${name} ${test}` : `${name}=${value}`;
}
