import { expect, test } from 'vitest';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { CircuitBuilder } from '../builder.ts';
import { readCircuit } from '../load.ts';
import { writeCircuit } from '../save.ts';
import { evaluate, literalValue } from '../simulator.ts';
import { SchematicSource } from './schematic.ts';

const ones = (bits) => bits.filter(Boolean).length;
const SYMBOLS = {
  AND: (bits) => ones(bits) === bits.length,
  NAND: (bits) => ones(bits) < bits.length,
  OR: (bits) => ones(bits) > 0,
  NOR: (bits) => ones(bits) === 0,
  XOR: (bits) => ones(bits) % 2 === 1,
  XNOR: (bits) => ones(bits) % 2 === 0,
  MUX: ([select, high, low]) => (select ? high : low),
  bad: ([bit]) => bit,
  output: ([bit]) => bit,
};

test('each symbol recovered from an and-inverter graph, bubbles included, computes the value that it shows', () => {
  const seen = new Set();
  for (const seed of range(100)) {
    const random = new Random(seed);
    const circuit = readCircuit('t', writeCircuit(randomCircuit(seed), seed % 2 ? 'aag' : 'aig').bytes);
    const { parts } = new SchematicSource(circuit).around([], 1000);
    const literals = new Map(parts.map(({ key, literal }) => [key, literal]));
    for (const _ of range(8)) {
      const values = evaluate(
        circuit,
        Uint8Array.from(circuit.latches, () => random.bit()),
        circuit.inputs.map(() => random.bit()),
      );
      const gates = parts.filter(({ type }) => type in SYMBOLS);
      const read = ({ part, inverted }) => literalValue(values, literals.get(part)) ^ inverted;
      expect(gates.map(({ type, pins }) => Number(SYMBOLS[type](pins.map(read))))).toEqual(
        gates.map(({ literal }) => literalValue(values, literal)),
      );
      for (const { type } of gates) seen.add(type);
    }
  }
  expect([...seen].sort()).toEqual(Object.keys(SYMBOLS).sort());
});

test('a wide or, and an exclusive or, are one symbol each', () => {
  const builder = new CircuitBuilder('t');
  const [a, b, c, d] = [...'abcd'].map((name) => builder.input(name));
  builder.output('y', builder.orAll([a, b, builder.xor(c, d)]));
  const types = new SchematicSource(builder.finish())
    .around([], 50)
    .parts.map(({ type, pins }) => `${type}/${pins.length}`);
  expect(types.slice(4)).toEqual([expect.stringMatching(/^XN?OR\/2$/), 'OR/3', 'output/1']);
});

test('of a large circuit come the parts around a net, ended by stubs', () => {
  const chain = range(1000).map((at) => `g${at + 1} = NAND(g${at}, a)`);
  const source = new SchematicSource(readCircuit('t.bench', `INPUT(a)\nINPUT(g0)\nOUTPUT(g1000)\n${chain.join('\n')}`));
  const { parts, total, isWhole } = source.around(['g500'], 10);
  expect([total, isWhole, parts.length]).toEqual([1003, false, 10]);
  expect(parts.filter(({ type }) => type === 'stub').map(({ label }) => label)).toEqual(['g493']);
  expect(parts.map(({ label }) => label)).toEqual(expect.arrayContaining(['g499', 'g500', 'g501']));
  expect(parts.flatMap(({ pins }) => pins).every((pin) => parts.some(({ key }) => key === pin.part))).toBe(true);
});
