import type { Circuit } from '../circuit.ts';
import { warnOfRenamings, withoutProperties } from '../netlist/losses.ts';
import { type Definition, NamedLogic } from '../netlist/named-logic.ts';
import { UniqueNames } from '../unique-names.ts';

const ILLEGAL_IN_BLIF = /[\s\p{Cc}\u200b#]|\\$/gu;
const NAMES_PER_LINE = 12;

/** `dontCare` has an input for each latch, in order, and one output that is 1 on the states that do not matter. */
export function writeBlif(circuit: Circuit, warnings: string[], dontCare?: Circuit): string {
  const logic = new NamedLogic(withoutProperties(circuit, 'BLIF', warnings), ILLEGAL_IN_BLIF);
  warnOfRenamings(logic.renamings, 'BLIF', warnings);
  const lines = [
    `.model ${circuit.name.replace(ILLEGAL_IN_BLIF, '_') || 'top'}`,
    ...listing('.inputs', logic.inputs),
    ...listing('.outputs', logic.outputs),
    ...circuit.latches.map(
      ({ reset }, index) => `.latch ${logic.nextStates[index]} ${logic.latches[index]} ${reset === 'free' ? 2 : reset}`,
    ),
    ...logic.definitions.map(coverFor),
    ...(dontCare ? exdcFor(dontCare, logic) : []),
    '.end',
  ];
  return `${lines.join('\n')}\n`;
}

/** As SIS has it: a network over the inputs and latches, with a function for each output and next state. */
function exdcFor(dontCare: Circuit, main: NamedLogic): string[] {
  const sources = new Set([...main.inputs, ...main.latches]);
  const sinks = [...new Set([...main.outputs, ...main.nextStates])].filter((name) => !sources.has(name));
  const network: Circuit = {
    ...dontCare,
    inputs: dontCare.inputs.map((input, index) => ({ ...input, name: main.latches[index] })),
    outputs: sinks.map((name) => ({ name, literal: dontCare.outputs[0].literal })),
    nets: [],
  };
  const logic = new NamedLogic(network, ILLEGAL_IN_BLIF, new UniqueNames(main.inputs));
  return [
    '.exdc',
    ...listing('.inputs', [...sources]),
    ...listing('.outputs', sinks),
    ...logic.definitions.map(coverFor),
  ];
}

function listing(directive: string, names: readonly string[]): string[] {
  const lines: string[] = [];
  for (let at = 0; at < names.length; at += NAMES_PER_LINE) {
    lines.push(`${directive} ${names.slice(at, at + NAMES_PER_LINE).join(' ')}`);
  }
  return lines;
}

function coverFor({ name, inverted, operands }: Definition): string {
  if (operands.length === 0) return inverted ? `.names ${name}` : `.names ${name}\n1`;
  const row = operands.map((operand) => (operand.inverted ? 0 : 1)).join('');
  return `.names ${operands.map((operand) => operand.name).join(' ')} ${name}\n${row} ${inverted ? 0 : 1}`;
}
