import { counted } from '../../support/format-count.ts';
import {
  type Circuit,
  firstGateNode,
  type Literal,
  literalOf,
  nodeCount,
  nodeOf,
  operandsOf,
  type Signal,
} from '../circuit.ts';
import { combinationalCone } from '../cone.ts';
import { warnOfRenamings } from '../netlist/losses.ts';
import { quoted, quotedList } from '../report.ts';
import type { AigerFile, AigerSymbol, Entry } from './aiger-file.ts';

/** Numbers the circuit as binary AIGER demands, leaving out the gates that nothing reads. */
export function toAigerFile(circuit: Circuit, warnings: string[]): AigerFile {
  const { inputs, latches, outputs, constraints, justice, fairness } = circuit;
  const bad = outputsAreTheBadStates(circuit) ? [] : circuit.bad;
  const { gates } = combinationalCone(circuit, [
    ...latches.map(({ next }) => next),
    ...[...outputs, ...bad, ...constraints, ...fairness].map(({ literal }) => literal),
    ...justice.flatMap(({ literals }) => literals),
  ]);
  const firstGate = firstGateNode(circuit);
  const numbers = new Int32Array(nodeCount(circuit)).map((_, node) => node);
  const renumber = (literal: Literal): Literal => literalOf(numbers[nodeOf(literal)]) | (literal & 1);
  const entryFor = (literal: Literal): Entry => ({ literal: renumber(literal), line: 0 });
  const entries = (signals: readonly Signal[]): Entry[] => signals.map(({ literal }) => entryFor(literal));

  const ands = new Int32Array(3 * gates.length);
  gates.forEach((node, index) => {
    const [a, b] = operandsOf(circuit, node).map(renumber);
    numbers[node] = firstGate + index;
    ands.set([literalOf(firstGate + index), Math.max(a, b), Math.min(a, b)], 3 * index);
  });
  warnOfLosses(circuit, warnings);
  return {
    maxVariable: firstGate - 1 + gates.length,
    inputs: entries(inputs),
    latches: latches.map(({ literal, next, reset }) => ({
      ...entryFor(literal),
      next: renumber(next),
      reset: reset === 'free' ? literal : reset,
    })),
    outputs: entries(outputs),
    bad: entries(bad),
    constraints: entries(constraints),
    justice: justice.map(({ literals }) => ({ line: 0, literals: literals.map(entryFor) })),
    fairness: entries(fairness),
    ands,
    symbols: symbolsFor(
      { i: inputs, l: latches, o: outputs, b: bad, c: constraints, j: justice, f: fairness },
      warnings,
    ),
    comment: '',
  };
}

/** Then the older form, with no bad section, says the same. */
function outputsAreTheBadStates({ outputs, bad, justice }: Circuit): boolean {
  const isOutput = ({ name, literal }: Signal, index: number): boolean =>
    outputs[index].name === name && outputs[index].literal === literal;
  return justice.length === 0 && bad.length === outputs.length && bad.every(isOutput);
}

/** A name that a reader would give anyway is left out. */
function symbolsFor(
  sections: Record<string, readonly { name: string }[]>,
  warnings: string[],
): Map<string, AigerSymbol> {
  const symbols = new Map<string, AigerSymbol>();
  const renamings: string[] = [];
  for (const [letter, items] of Object.entries(sections)) {
    items.forEach(({ name }, index) => {
      const legal = name.replace(/\p{Cc}|^\s|\s$/gu, '_') || '_';
      if (legal !== name) renamings.push(`${quoted(name)} as ${quoted(legal)}`);
      if (legal !== letter + index) symbols.set(letter + index, { name: legal, line: 0, column: 0 });
    });
  }
  warnOfRenamings(renamings, 'AIGER', warnings);
  return symbols;
}

function warnOfLosses(circuit: Circuit, warnings: string[]): void {
  const { inputs, latches, outputs, bad, constraints, justice, fairness, covers, nets } = circuit;
  const kept = new Set([inputs, latches, outputs, bad, constraints, fairness].flat().map(({ name }) => name));
  // Names like `n12` are those that the reader gives to the gates of an AIGER file.
  const inner = nets.filter(({ name }) => !kept.has(name) && !/^n\d+$/.test(name)).length;
  if (inner > 0) warnings.push(`AIGER has no names for inner nets, so ${counted(inner, 'name')} will be lost`);
  if (covers.length > 0) {
    warnings.push(`AIGER has no cover goals, so these are left out: ${quotedList(covers.map(({ name }) => name))}`);
  }
  if (outputs.length > 0 && bad.length === 0 && justice.length === 0) {
    warnings.push('the circuit has no property, and in such an AIGER file the outputs are read as bad states');
  }
}
