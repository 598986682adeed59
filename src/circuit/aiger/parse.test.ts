import { expect, test } from 'vitest';
import { range } from '../../support/numbers.ts';
import { meaningOf, truthTable } from '../../testing/readings.ts';
import { gateCount } from '../circuit.ts';
import { readCircuit, toEditableText } from '../load.ts';

const read = (content, options) => readCircuit('t.aag', content, options);
const bytes = (text) => Buffer.from(text, 'latin1');

test('every section, with gates out of order and gaps among the variables', () => {
  const text =
    'aag 9 1 1 1 2 1 1 1 1\n4\n2 18 1\n10\n19\n5\n2\n2\n11\n3\n18 10 4\n10 3 4\ni0 a b\nb0 boom\nc0 calm\nc\ni0 no symbol';
  expect(meaningOf(read(text))).toEqual({
    inputs: ['a b'],
    latches: [['l0', 1, '0100']],
    outputs: [['o0', '0100']],
    bad: [['boom', '1011']],
    constraints: [['calm', '1010']],
    justice: [['j0', ['0011', '1011']]],
    fairness: [['f0', '1100']],
  });
});

test('outputs are the bad states only where there is no bad or justice section', () => {
  expect(read('aag 1 1 0 1 0 0 1\n2\n3\n2\n').bad.map(({ literal }) => literal)).toEqual([3]);
  expect(read('aag 1 1 0 1 0 0 0 1\n2\n3\n1\n2\n').bad).toEqual([]);
});

test('only an uninitialised latch takes --init', () => {
  const resets = (init) => read('aag 3 0 3 0 0\n2 2\n4 4 1\n6 6 6\n', { init }).latches.map(({ reset }) => reset);
  expect([resets(undefined), resets(1)]).toEqual([
    [0, 1, 'free'],
    [0, 1, 1],
  ]);
});

test('inputs and latches never share a name', () => {
  expect(read('aag 3 2 1 0 0\n2\n4\n6 2\ni0 x\ni1 x\nl0 x\n').nets.map(({ name }) => name)).toEqual([
    'x',
    'x_2',
    'x_3',
  ]);
});

test('a binary file, whose gates hold bytes that look like line ends, opens as the same text', () => {
  const binary = bytes('aig 7 5 0 1 2\n14\n\x02\x08\x02\x0ai0 a\nc\nnote\n');
  const { name, text } = toEditableText('t.aig', binary);
  expect([name, text]).toEqual(['t.aag', 'aag 7 5 0 1 2\n2\n4\n6\n8\n10\n14\n12 10 2\n14 12 2\ni0 a\nc\nnote\n']);
  const circuit = read(binary);
  expect(truthTable(circuit, circuit.outputs[0].literal)).toBe('0'.repeat(16) + '01'.repeat(8));
});

test('a chain 100,000 gates deep, written last gate first', () => {
  const gates = range(100_000)
    .map((depth) => `${2 * depth + 6} ${2 * depth + 5} 2`)
    .reverse();
  expect(gateCount(read(`aag 100002 2 0 1 100000\n2\n4\n200004\n${gates.join('\n')}`))).toBe(100_000);
});

test.each([
  ['aag 1 1 0\n', '1:1: error: expected the header'],
  ['aag 1 2 0 0 0\n2\n4\n', '1:5: error: the header gives 1 as the last variable'],
  ['aag 99999999999 0 0 0 0\n', 'limit of 10 million gates'],
  ['aag 1 1 0 0 0\n3\n', '2:1: error: an input, latch or gate needs an even literal'],
  ['aag 2 2 0 0 0\n2\n2\n', '3:1: error: literal 2 is already defined on line 2'],
  ['aag 2 1 0 1 0\n2\n4\n', '3:1: error: literal 4 belongs to no input, latch or gate'],
  ['aag 1 1 0 1 0\n2\n9\n', "3:1: error: literal 9 is beyond the header's last variable"],
  ['aag 2 0 0 1 2\n2\n2 4 1\n4 2 1\n', "combinational loop: '2' → '4' → '2'"],
  ['aag 2 1 0 1 1\n2\n4 2 2\n', '3:1: error: expected an output (1 number)'],
  ['aag 2 1 0 0 0\n2\n4 2 2\n', 'the header counts too few lines'],
  ['aag 1 1 0 0 0\n2\ni1 x\n', '3:1: error: there is no input 1'],
  ['aag 0 0 0 0 0 0 0 1\n4000000000\n', 'the file ends where its header promises a justice literal'],
  ['aig 1 1 0 0 0\n', "ASCII AIGER begins with 'aag'"],
  [bytes('aig 2 1 0 0 1\n\x82'), 'the file ends inside and-gate 1 of 1'],
  [bytes('aig 2 1 0 0 1\n\x02\x07'), 'the file is damaged'],
])('%j is refused', (content, message) => {
  expect(() => read(content)).toThrow(message);
});
