import { expect, test } from 'vitest';
import { range } from '../../support/numbers.ts';
import { messagesFor, netTable } from '../../testing/readings.ts';
import { gateCount } from '../circuit.ts';
import { readCircuit } from '../load.ts';

const withGate = (gate) => `INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\ny = ${gate}\n`;

test.each([
  ['AND(a, b, c)', '00000001'],
  ['NAND(a, b)', '11101110'],
  ['OR(a, c)', '01011111'],
  ['nor(a b c)', '10000000'],
  ['XOR(a, b, c)', '01101001'],
  ['XNOR(a, b, c)', '10010110'],
  ['NXOR(a, b)', '10011001'],
  ['NOT(b)', '11001100'],
  ['BUF(c)', '00001111'],
  ['BUFF(a)', '01010101'],
  ['MUX(a, b, c)', '00011011'],
  ['LUT 0x4 ( a, b )', '00100010'],
  ['LUT 0xE8 ( a, b, c )', '00010111'],
  ['LUT 0x2 ( a, b, c )', '01000000'],
  ['LUT 0x0001 ( a )', '10101010'],
  ['gnd', '00000000'],
  ['VDD()', '11111111'],
  ['AND(a, vdd)', '01010101'],
  ['OR(GND, b)', '00110011'],
])('y = %s', (gate, table) => {
  expect(netTable(readCircuit('t.bench', withGate(gate)), 'y')).toBe(table);
});

test('only a plain DFF leaves its reset to --init', () => {
  const text = 'INPUT(d)\np = DFF(d)\nq = DFF0(d)\nr = dff1(d)\ns = DFFRSE( d, gnd, gnd, gnd, gnd )';
  const resets = (init) => readCircuit('t.bench', text, { init }).latches.map(({ reset }) => reset);
  expect([resets(undefined), resets(1), resets('free')]).toEqual([
    [0, 0, 1, 0],
    [1, 0, 1, 1],
    ['free', 0, 1, 'free'],
  ]);
});

test('nets keep their places and their gates, and may be named like keywords', () => {
  const { nets } = readCircuit('t.bench', 'INPUT(AND)\nOUTPUT(INPUT)\n  INPUT = NOT(AND)');
  expect(nets[1]).toMatchObject({
    name: 'INPUT',
    position: { line: 3, column: 3 },
    driver: { type: 'NOT', operands: [0] },
  });
});

test('all the errors of a file come together, each once and at its place', async () => {
  const text = [
    'INPUT(enable)',
    'OUTPUT(y)',
    'y = AND(enabel, p, q, r, s, t)',
    'p = NADN(enable, y)',
    'q = NOT(enable, p)',
    'r = OR(enable, p',
    's = OR(t, enable)',
    't = NOT(s)',
    'enable = NOT(p)',
    'u = LUT 0x1F (p, q)',
    'v = AND(p,, q)',
    'w = NOT(p) NOT(q)',
    'OUPUT(w)',
  ].join('\n');
  expect(await messagesFor('t.bench', text)).toEqual([
    "t.bench:3:9: error: net 'enabel' has no driver; did you mean 'enable'?",
    "t.bench:4:5: error: unknown gate 'NADN'; did you mean 'NAND'?",
    't.bench:5:5: error: NOT takes 1 operand, but has 2',
    "t.bench:6:17: error: expected ',' or ')', but the line ends",
    "t.bench:7:1: error: combinational loop: 's' → 't' → 's'",
    "t.bench:9:1: error: net 'enable' has two drivers: it is also an input, declared on line 1",
    't.bench:10:9: error: this table has more rows than 2 operands can select',
    "t.bench:11:11: error: expected a net's name, but found ','",
    "t.bench:12:12: error: expected the end of the line, but found 'NOT'",
    "t.bench:13:1: error: expected INPUT(name), OUTPUT(name) or name = GATE(…), but found 'OUPUT'; did you mean 'OUTPUT'?",
  ]);
});

test('what is ignored is warned of', async () => {
  expect(await messagesFor('t.bench', 'INPUT(d)\nq = DFFRSE(d, d, gnd, gnd, gnd)\nspare = NOT(floating)')).toEqual([
    "t.bench:2:15: warning: 'd' is ignored: as in ABC, DFFRSE reads only its first operand",
    "t.bench:3:13: warning: net 'floating' has no driver, but feeds no latch or output",
  ]);
});

test('a file that is wrong on every line gets a bounded list', async () => {
  const messages = await messagesFor(
    't.bench',
    range(1000)
      .map((line) => `g${line} = ADN(a)`)
      .join('\n'),
  );
  expect(messages.length).toBeLessThan(210);
  expect(messages.at(-1)).toContain('800 more errors not shown');
});

test('a chain 100,000 gates deep, written last gate first', () => {
  const gates = range(100_000).map((depth) => `g${depth} = NAND(g${depth + 1}, ${depth % 2 ? 'a' : 'b'})`);
  expect(gateCount(readCircuit('t.bench', `INPUT(a)\nINPUT(b)\nINPUT(g100000)\nOUTPUT(g0)\n${gates.join('\n')}`))).toBe(
    100_000,
  );
});
