import { expect, test } from 'vitest';
import { runHere } from '../../engine/run-here.ts';
import { prepareProperties } from '../../evidence/prepare.ts';
import { formatDiagnostic } from '../diagnostic.ts';
import { loadCircuit } from '../load.ts';

const load = (text, name = 't.kiss2') => loadCircuit([{ name, content: text }]);

/** From `b`, input 1 leads to `c` or `101`. `c` has no row of its own, `101` has none that leads anywhere, and nothing leads to `z`. */
const TABLE = '.i 2\n.o 1\n-1 * * 0\n00 a a 0\n10 a b 0\n10 b c 1\n1- b 101 1\n-- z a -\n';

async function verdicts(circuit, ...texts) {
  const prepared = prepareProperties({ circuit, texts: texts.map(([kind, text]) => ({ kind, text })) });
  return (await runHere({ ...prepared, verb: 'check', strategy: 'bfs' })).findings.map(({ verdict }) => verdict);
}

test('rows may overlap or be missing, and states keep their names', async () => {
  const { circuit } = await load(TABLE);
  const { answer, depth } = await runHere({ circuit, verb: 'reach', strategy: 'bfs' });
  expect([answer.size.states, depth]).toEqual([4n, 2]);
  expect(
    await verdicts(
      circuit,
      ['bad', 'state = c'],
      ['bad', 'state = 101'],
      ['bad', 'state = z'],
      ['bad', 'o0 & state != b'],
      ['bad', 'i1 & state = a'],
      ['ctl', 'AG state = a'],
    ),
  ).toEqual(['fails', 'fails', 'holds', 'holds', 'holds', 'holds']);
});

test('a table in place of a BLIF model’s logic takes the model’s port names', async () => {
  const { circuit, format } = await load(
    `.model m\n.inputs go stop\n.outputs done\n.start_kiss\n.r z\n${TABLE}.end_kiss\n.end\n`,
    't.blif',
  );
  expect([format, circuit.inputs[0].name, circuit.outputs[0].name]).toEqual(['kiss2', 'go', 'done']);
  expect((await runHere({ circuit, verb: 'reach', strategy: 'bfs' })).depth).toBe(3);
});

test.each([
  ['1x a a 0', "11:2: error: expected 0, 1 or -, but found 'x'"],
  ['1 a a 0', '11:1: error: the table has 2 inputs, but this gives 1'],
  ['11 a a', '11:1: error: a row has 4 fields'],
  ['.r aa', "11:4: error: no row has the state 'aa'; did you mean 'a'?"],
  ['.s 9', '11:4: warning: the table has 5 states, not 9'],
])('%j draws a complaint', async (line, message) => {
  expect((await load(`${TABLE}\n\n${line}`)).diagnostics.map(formatDiagnostic)).toEqual([
    expect.stringContaining(message),
  ]);
});
