import { expect, test } from 'vitest';
import { runHere } from '../../engine/run-here.ts';
import { propertiesOf } from '../../evidence/property.ts';
import { readWitness, replayWitness, writeWitness } from '../../evidence/witness.ts';
import { range } from '../../support/numbers.ts';
import { formatDiagnostic } from '../diagnostic.ts';
import { loadCircuit } from '../load.ts';
import { evaluate, literalValue } from '../simulator.ts';

const load = (text) => loadCircuit([{ name: 'm.btor2', content: text }]);
const check = async (circuit) =>
  (await runHere({ circuit, verb: 'check', strategy: 'bfs', properties: propertiesOf(circuit) })).findings;

const signed = (a) => (a >= 4 ? a - 8 : a);
const outsideSigned = (value) => value < -4 || value > 3;
const onSigned = (operator) => (a, b) => operator(signed(a), signed(b));
const ORDERS = { lt: (a, b) => a < b, lte: (a, b) => a <= b, gt: (a, b) => a > b, gte: (a, b) => a >= b };
/** On three bits, as SMT-LIB defines them. */
const OPERATORS = {
  'not 2': (a) => ~a,
  'inc 2': (a) => a + 1,
  'dec 2': (a) => a - 1,
  'neg 2': (a) => -a,
  'redand 2': (a) => a === 7,
  'redor 2': (a) => a > 0,
  'redxor 2': (a) => ((a ^ (a >> 1) ^ (a >> 2)) & 1) === 1,
  'and -2 3': (a, b) => ~a & b,
  'nand 2 3': (a, b) => ~(a & b),
  'nor 2 3': (a, b) => ~(a | b),
  'xnor 2 3': (a, b) => ~(a ^ b),
  'add 2 3': (a, b) => a + b,
  'sub 2 3': (a, b) => a - b,
  'mul 2 3': (a, b) => a * b,
  'udiv 2 3': (a, b) => (b ? Math.trunc(a / b) : 7),
  'urem 2 3': (a, b) => (b ? a % b : a),
  'sdiv 2 3': onSigned((a, b) => (b ? Math.trunc(a / b) : a < 0 ? 1 : -1)),
  'srem 2 3': onSigned((a, b) => (b ? a % b : a)),
  'smod 2 3': onSigned((a, b) => (b ? a - b * Math.floor(a / b) : a)),
  'sll 2 3': (a, b) => a << b,
  'srl 2 3': (a, b) => a >> b,
  'sra 2 3': (a, b) => signed(a) >> b,
  'rol 2 3': (a, b) => (a << (b % 3)) | (a >> (3 - (b % 3))),
  'ror 2 3': (a, b) => (a >> (b % 3)) | (a << (3 - (b % 3))),
  'neq 2 3': (a, b) => a !== b,
  'uaddo 2 3': (a, b) => a + b > 7,
  'usubo 2 3': (a, b) => a < b,
  'umulo 2 3': (a, b) => a * b > 7,
  'saddo 2 3': onSigned((a, b) => outsideSigned(a + b)),
  'ssubo 2 3': onSigned((a, b) => outsideSigned(a - b)),
  'smulo 2 3': onSigned((a, b) => outsideSigned(a * b)),
  'sdivo 2 3': onSigned((a, b) => a === -4 && b === -1),
  ...Object.fromEntries(
    Object.entries(ORDERS).flatMap(([name, order]) => [
      [`u${name} 2 3`, order],
      [`s${name} 2 3`, onSigned(order)],
    ]),
  ),
};

test.each(Object.keys(OPERATORS))('%s', async (line) => {
  const sort = typeof OPERATORS[line](0, 1) === 'boolean' ? 4 : 1;
  const { circuit } = await load(
    `1 sort bitvec 3\n2 input 1\n3 input 1\n4 sort bitvec 1\n5 ${line.replace(' ', ` ${sort} `)}\n6 output 5`,
  );
  for (const code of range(64)) {
    const values = evaluate(
      circuit,
      [],
      range(6).map((bit) => (code >> bit) & 1),
    );
    const result = circuit.outputs.reduceRight((value, { literal }) => 2 * value + literalValue(values, literal), 0);
    expect(result, `${code & 7}, ${code >> 3}`).toBe(OPERATORS[line](code & 7, code >> 3) & 7);
  }
});

/** `copy` begins as `seed` plus one, `noise` has no next value, and the memory begins as all ones. */
const MEMORY = `1 sort bitvec 1
2 sort bitvec 2
3 sort array 1 2
4 state 2 seed
5 state 2 copy
6 inc 2 4
7 init 2 5 6
8 next 2 4 4
9 next 2 5 5
10 state 3 memory
11 constd 2 -1
12 init 3 10 11
13 input 1 address
14 state 2 noise
15 zero 2
16 init 2 14 15
17 write 3 10 13 14
18 next 3 10 17
19 one 1
20 read 2 10 19
21 eq 1 20 5
22 consth 2 1
23 eq 1 4 22
24 and 1 21 23
25 bad 24 stored
26 neq 1 5 6
27 bad 26 apart
28 justice 1 21 again
`;

test('arrays, computed initial values and states with no next value', async () => {
  const { circuit } = await load(MEMORY);
  const findings = await check(circuit);
  expect(findings.map(({ verdict }) => verdict)).toEqual(['fails', 'holds', 'fails']);
  expect(findings[0].trace.inputs).toHaveLength(3);
  const { answer, depth } = await runHere({ circuit, verb: 'reach', strategy: 'bfs' });
  expect([answer.size.states, depth]).toEqual([4n * 4n * 16n, 3]);
});

test('a witness is written in its own format, and replays', async () => {
  const { circuit } = await load(MEMORY);
  const [properties, findings] = [propertiesOf(circuit), await check(circuit)];
  const witnesses = [0, 2].map((at) => writeWitness(circuit, properties[at], findings[at].trace));
  expect(witnesses[0]).toMatch(
    /^sat\nb0\n#0\n0 01 seed#0\n@0\n0 [01] address@0\n#1\n3 10 noise#1\n@1\n0 1 address@1\n[\s\S]*\n\.\n$/,
  );
  const faults = [...witnesses, witnesses[0].replace('3 10', '3 00')].map(
    (text) => replayWitness(circuit, properties, readWitness(circuit, 'w', text))[0].fault,
  );
  expect(faults).toEqual([undefined, undefined, 'its last frame is not bad']);
  expect(formatDiagnostic(readWitness(circuit, 'w', 'sat\nb0\n@0\n0 11\n.'))).toBe(
    'w:4:3: error: expected a value of 1 bits',
  );
});

test.each([
  ['3 addd 1 2 2', "3:3: error: 'addd' is no operator of BTOR2; did you mean 'add'?"],
  ['3 add 1 2 9\n4 not 1 3', '3:11: error: there is no line 9 before this one'],
  ['3 bad 2', '3:7: error: expected bitvec 1, but this is bitvec 2'],
  ['3 const 1 101', "3:11: error: '101' is no value of bitvec 2"],
  ['3 next 1 2 2', '3:10: error: line 2 is no state'],
  ['3 state 1\n4 init 1 3 2', '4:3: error: an initial value cannot depend on an input'],
  ['3 sort bitvec 32\n4 sort array 3 3', '4:1: error: an array from bitvec 32 to bitvec 32 is larger than the limit'],
])('%j is refused', async (lines, message) => {
  const { diagnostics } = await load(`1 sort bitvec 2\n2 input 1\n${lines}`);
  expect(diagnostics.map(formatDiagnostic)).toEqual([expect.stringContaining(message)]);
});
