import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runHere } from '../../engine/run-here.ts';
import { propertiesOf } from '../../evidence/property.ts';
import { Random } from '../../support/random.ts';
import { mutated } from '../../testing/mutations.ts';
import { matchesCount, projectPath, sharedPath, sharedTable } from '../../testing/shared.ts';
import { firstGateNode, nodeOf } from '../circuit.ts';
import { detectFormat } from '../detect.ts';
import { LanguageService } from '../language/service.ts';
import { loadCircuit } from '../load.ts';

const example = (name) => readFileSync(projectPath('public/examples', name), 'utf8');
const SAMPLES = [
  { format: 'smv', comment: '--', text: example('mutex.smv') },
  {
    format: 'smv',
    comment: '--',
    text: `${example('lift.smv')}VAR w : word[3]; TRANS next(w) = w + 0ud3_1 SPEC E[w[0:0] = 0b_0 BU 1..2 above]\n`,
  },
  {
    format: 'btor2',
    comment: ';',
    text: '1 sort bitvec 2\n2 sort bitvec 1\n3 sort array 2 1\n4 state 3 m\n5 input 2 i\n6 read 1 4 5\n7 constd 1 -1\n8 mul 1 6 -7\n9 write 3 4 5 8\n10 next 3 4 9\n11 init 3 4 7\n12 slice 2 8 1 1\n13 bad 12 top\n14 justice 2 5 12\n',
  },
  { format: 'kiss2', comment: '#', text: '.i 2\n.o 1\n.r b\n0- a b 1\n11 a * -\n-1 b c 0\n1- * a 0\n.e\n' },
];

const VARIANTS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no final newline': (text) => text.trimEnd(),
  'blank lines and tabs': (text) => `\n\n${text.replaceAll('\n', ' \t\n\n')}`,
  'byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Latin-1 in a comment': (text, comment) => Buffer.from(`${comment} caf\xe9\n${text}`, 'latin1'),
};

const withoutPlaces = (circuit) =>
  JSON.stringify(circuit, (key, value) => (key === 'position' ? undefined : value)).replace(/line \d+/g, '');

describe.each(SAMPLES)('$format', ({ format, comment, text }) => {
  test.each(Object.keys(VARIANTS))('reads the same with %s, whatever its extension', async (variant) => {
    const clean = await loadCircuit([{ name: `t.${format}`, content: text }]);
    const other = await loadCircuit([{ name: 't.txt', content: VARIANTS[variant](text, comment) }]);
    expect([other.format, other.diagnostics]).toEqual([format, []]);
    expect(withoutPlaces(other.circuit)).toBe(withoutPlaces(clean.circuit));
  });

  test('when damaged gives a sound circuit or a located error', { timeout: 600_000 }, async () => {
    const random = new Random(11);
    const outcomes = new Set();
    for (let round = 0; round < 300 * Number(process.env.RINGSIDE_ROUNDS ?? 1); round++) {
      const content = Buffer.from(mutated(Buffer.from(text), random));
      if (detectFormat(`t.${format}`, content).format === 'verilog') continue;
      const { circuit, diagnostics } = await loadCircuit([{ name: `t.${format}`, content }]);
      const isLocated = ({ line, column, message }) => line >= 1 && column >= 1 && !/undefined|NaN/.test(message);
      expect(
        diagnostics.some(({ severity }) => severity === 'error'),
        `${content}`,
      ).toBe(!circuit);
      expect(diagnostics.filter((one) => !isLocated(one))).toEqual([]);
      expect(
        circuit?.gates.some((literal, at) => literal < 0 || nodeOf(literal) >= firstGateNode(circuit) + (at >> 1)),
      ).toBeFalsy();
      outcomes.add(!circuit);
      // The editor reads every state that a file passes through.
      const file = { name: `t.${format}`, text: `${content}` };
      (await LanguageService.open([file], file)).outline();
    }
    expect(outcomes.size).toBe(2);
  });
});

/** The larger ones belong to the benchmark `models`. */
const isQuick = ({ file }) =>
  !/^btor2\/(?!count|non|re|two|cnt|paper)|nusmv\/(prod-cons|reactor|brp|abp|.*gigamax|.*dme)/.test(file);

test.each(sharedTable('models/expected.tsv').filter(isQuick))('$file', async ({ file, states, depth, hold, fail }) => {
  const { circuit } = await loadCircuit([{ name: file, content: readFileSync(sharedPath('models', file)) }]);
  expect(!circuit).toBe(states === 'refused');
  if (circuit && states) {
    const result = await runHere({ circuit, verb: 'reach', strategy: 'bfs' });
    expect([matchesCount(result.answer.size.states, states), depth && `${result.depth}`]).toEqual([true, depth]);
  }
  if (hold) {
    const { findings } = await runHere({ circuit, verb: 'check', strategy: 'auto', properties: propertiesOf(circuit) });
    const count = (wanted) => `${findings.filter(({ verdict }) => verdict === wanted).length}`;
    expect([count('holds'), count('fails')]).toEqual([hold, fail]);
  }
});
