/** Checks that the literals of an AIGER file fit together, and turns it into a circuit. */
import { CircuitBuilder } from '../builder.ts';
import { type Circuit, type Literal, nodeOf, type SourcePosition } from '../circuit.ts';
import { evaluationOrder } from '../netlist/evaluation-order.ts';
import { stemOf } from '../paths.ts';
import { quotedList, type Report } from '../report.ts';
import { UniqueNames } from '../unique-names.ts';
import type { AigerFile, Entry, SectionLetter } from './aiger-file.ts';

export function elaborateAiger(file: string, aiger: AigerFile, report: Report): Circuit | undefined {
  const at = (line: number): SourcePosition => ({ file, line, column: 1 });
  // A binary file defines every variable once and in order, by its very form.
  const order = aiger.andLines && orderGates(aiger, aiger.andLines, (line, message) => report.error(at(line), message));
  return report.failed ? undefined : build(stemOf(file), aiger, order, at);
}

function orderGates(aiger: AigerFile, andLines: Int32Array, fail: (line: number, message: string) => void): Int32Array {
  const { ands, inputs, latches } = aiger;
  const definedOn = new Int32Array(aiger.maxVariable + 1);
  const gateOf = new Int32Array(aiger.maxVariable + 1).fill(-1);
  const define = (literal: Literal, line: number): void => {
    if (literal === 0) return;
    if (definedOn[nodeOf(literal)])
      fail(line, `literal ${literal} is already defined on line ${definedOn[nodeOf(literal)]}`);
    else definedOn[nodeOf(literal)] = line;
  };
  const use = (literal: Literal, line: number): void => {
    if (literal > 1 && !definedOn[nodeOf(literal)]) fail(line, `literal ${literal} belongs to no input, latch or gate`);
  };

  for (const { literal, line } of [...inputs, ...latches]) define(literal, line);
  andLines.forEach((line, gate) => {
    define(ands[3 * gate], line);
    if (ands[3 * gate] > 0) gateOf[nodeOf(ands[3 * gate])] = gate;
  });
  for (const { next, line } of latches) use(next, line);
  const justice = aiger.justice.flatMap(({ literals }) => literals);
  for (const { literal, line } of [aiger.outputs, aiger.bad, aiger.constraints, justice, aiger.fairness].flat())
    use(literal, line);
  andLines.forEach((line, gate) => {
    use(ands[3 * gate + 1], line);
    use(ands[3 * gate + 2], line);
  });

  const operand = (gate: number, place: number): number => {
    const first = gateOf[nodeOf(ands[3 * gate + 1])];
    const second = gateOf[nodeOf(ands[3 * gate + 2])];
    if (place === 0) return first < 0 ? second : first;
    return place === 1 && first >= 0 ? second : -1;
  };
  return evaluationOrder({ size: andLines.length, operand }, (loop) => {
    const path = [...loop, loop[0]].map((gate) => String(ands[3 * gate]));
    fail(andLines[loop[0]], `combinational loop: ${quotedList(path, ' → ')}`);
  });
}

function build(
  name: string,
  aiger: AigerFile,
  order: Int32Array | undefined,
  at: (line: number) => SourcePosition,
): Circuit {
  const { ands, andLines, symbols } = aiger;
  const builder = new CircuitBuilder(name);
  const built = new Int32Array(aiger.maxVariable + 1);
  const translate = (literal: Literal): Literal => built[nodeOf(literal)] ^ (literal & 1);
  const nameOf = (letter: SectionLetter, index: number): string => symbols.get(letter + index)?.name ?? letter + index;
  const netNames = new UniqueNames();

  aiger.inputs.forEach(({ literal, line }, index) => {
    built[nodeOf(literal)] = builder.input(netNames.claim(nameOf('i', index)), at(line));
  });
  aiger.latches.forEach(({ literal, reset, line }, index) => {
    const value = reset === 0 || reset === 1 ? reset : 'free';
    const options = { resetIsOpen: value === 'free', position: at(line) };
    built[nodeOf(literal)] = builder.latch(netNames.claim(nameOf('l', index)), value, options);
  });
  for (let step = 0; step < ands.length / 3; step++) {
    const gate = 3 * (order ? order[step] : step);
    built[nodeOf(ands[gate])] = builder.and(translate(ands[gate + 1]), translate(ands[gate + 2]));
  }
  for (const { literal, next } of aiger.latches) builder.setNext(translate(literal), translate(next));

  type Role = 'output' | 'bad' | 'constraint' | 'fairness';
  const declare = (role: Role, letter: SectionLetter, entries: readonly Entry[]): void => {
    entries.forEach(({ literal, line }, index) => {
      const signal = nameOf(letter, index);
      builder[role](signal, translate(literal), at(line));
      if (!netNames.has(signal)) builder.net(netNames.claim(signal), translate(literal), at(line));
    });
  };
  declare('output', 'o', aiger.outputs);
  if (aiger.bad.length === 0 && aiger.justice.length === 0) declare('bad', 'o', aiger.outputs);
  declare('bad', 'b', aiger.bad);
  declare('constraint', 'c', aiger.constraints);
  declare('fairness', 'f', aiger.fairness);
  aiger.justice.forEach(({ literals, line }, index) => {
    builder.justice(
      nameOf('j', index),
      literals.map(({ literal }) => translate(literal)),
      at(line),
    );
  });
  // The gates of an ASCII file are nets too, named after their literals, so that views can point at their lines.
  andLines?.forEach((line, gate) => {
    const net = `n${ands[3 * gate]}`;
    if (!netNames.has(net)) builder.net(net, translate(ands[3 * gate]), at(line));
  });
  return builder.finish();
}
