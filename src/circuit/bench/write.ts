import type { Circuit, Latch } from '../circuit.ts';
import { warnOfRenamings, withoutProperties } from '../netlist/losses.ts';
import { type Definition, NamedLogic } from '../netlist/named-logic.ts';
import { quotedList } from '../report.ts';

export const ILLEGAL_IN_BENCH = /[\s\p{Cc}\u200b(),=#]/gu;

export function writeBench(circuit: Circuit, warnings: string[]): string {
  const logic = new NamedLogic(withoutProperties(circuit, '.bench', warnings), ILLEGAL_IN_BENCH);
  const gates: string[] = [];
  // Printing a gate may define an inverter, which this loop then reaches.
  for (const definition of logic.definitions) gates.push(`${definition.name} = ${gateFor(definition, logic)}`);

  warnOfRenamings(logic.renamings, '.bench', warnings);
  const free = logic.latches.filter((_, index) => circuit.latches[index].reset === 'free');
  if (free.length > 0) {
    warnings.push(
      `.bench has no free resets, so these latches reset to 0 unless read with --init free: ${quotedList(free)}`,
    );
  }
  const keywordLike = [...logic.latches, ...logic.definitions.map(({ name }) => name)].filter((name) =>
    /^(INPUT|OUTPU)/.test(name),
  );
  if (keywordLike.length > 0) warnings.push(`ABC takes these names in .bench for keywords: ${quotedList(keywordLike)}`);

  const paragraphs = [
    [`# ${circuit.name.replace(/\s/g, ' ')}`],
    logic.inputs.map((name) => `INPUT(${name})`),
    logic.outputs.map((name) => `OUTPUT(${name})`),
    circuit.latches.map(
      (latch, index) => `${logic.latches[index]} = ${keywordFor(latch, free.length > 0)}(${logic.nextStates[index]})`,
    ),
    gates,
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

/** Where some latches are free, only they are left open, so that `--init free` restores the circuit. */
function keywordFor({ reset, resetIsOpen }: Latch, someAreFree: boolean): string {
  return reset === 'free' || (reset === 0 && resetIsOpen && !someAreFree) ? 'DFF' : `DFF${reset}`;
}

function gateFor({ operands, inverted }: Definition, logic: NamedLogic): string {
  const [a, b] = operands;
  if (operands.length === 0) return inverted ? 'gnd' : 'vdd';
  if (operands.length === 1) return `${a.inverted === inverted ? 'BUFF' : 'NOT'}(${a.name})`;
  if (a.inverted && b.inverted) return `${inverted ? 'OR' : 'NOR'}(${a.name}, ${b.name})`;
  return `${inverted ? 'NAND' : 'AND'}(${logic.nameOf(a.literal)}, ${logic.nameOf(b.literal)})`;
}
