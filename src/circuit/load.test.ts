import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { mutated } from '../testing/mutations.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { meaningOf, messagesFor } from '../testing/readings.ts';
import { hasShared, sharedCircuit, sharedPath } from '../testing/shared.ts';
import { firstGateNode, nodeOf } from './circuit.ts';
import { loadCircuit, readCircuit } from './load.ts';
import { writeCircuit } from './save.ts';

const SAMPLES = {
  bench: '# toggle\nINPUT(en)\nOUTPUT(q)\nq = DFF1(d)\nd = XOR(en, m)\nm = LUT 0x2 (q, en)\n',
  blif: '# toggle\n.model t\n.inputs en \\\n c\n.outputs q\n.latch d q re c 1\n.subckt x a=en b=q y=d\n.end\n.model x\n.inputs a b\n.outputs y\n.names a b y\n10 1\n01 1\n.end\n',
  aag: 'aag 4 1 1 1 2\n2\n4 9 1\n4\n6 2 5\n8 7 4\ni0 en\nl0 q\no0 q\nc\ntoggle\n',
};
const KEYWORDS = /INPUT|OUTPUT|DFF1|XOR|LUT 0x|\.\w+| re |^aag|^[ilo]0|^c$/gm;
const utf32 = (text) => new Uint8Array(Uint32Array.from(text, (letter) => letter.charCodeAt(0)).buffer);

const VARIANTS = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'UTF-32': (text) => utf32(`\ufeff${text}`),
  'Latin-1 in a comment': (text) => Buffer.from(text.replace('toggle', 'caf\xe9 \x85 \xff'), 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'CR CR LF': (text) => text.replaceAll('\n', '\r\r\n'),
  'blank lines': (text) => `\n \n${text.replaceAll('\n', '\n\n')}`,
  'no final newline': (text) => text.trimEnd(),
  "DOS's end mark": (text) => `${text}\x1a`,
  'loose spacing': (text) => text.replaceAll(' ', ' \t').replaceAll('\n', ' \t\n  '),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'upper-case keywords': (text) => text.replace(KEYWORDS, (word) => word.toUpperCase()),
  'lower-case keywords': (text) => text.replace(KEYWORDS, (word) => word.toLowerCase()),
};

describe.each(Object.entries(SAMPLES))('a .%s file', (format, text) => {
  const clean = meaningOf(readCircuit(`t.${format}`, text));

  test.each(Object.keys(VARIANTS))('means the same with %s, whatever its extension', (variant) => {
    for (const name of [`t.${format}`, 'no-extension', 't.aig', 't.v']) {
      expect(meaningOf(readCircuit(name, VARIANTS[variant](text)))).toEqual(clean);
    }
  });
});

test('a Latin-1 comment does not garble a UTF-8 name', () => {
  const bytes = Buffer.concat([Buffer.from('# \xe9\n', 'latin1'), Buffer.from('INPUT(größe)\n')]);
  expect(readCircuit('t.bench', bytes).inputs[0].name).toBe('größe');
});

test('the content decides after a very long comment too', () => {
  expect(readCircuit('t.blif', '# licence\n'.repeat(10_000) + SAMPLES.bench).latches).toHaveLength(1);
});

test.each(
  [
    ['.model m\n.inputs a\n.mv a 3\n.table a -> b\n', 'BLIF-MV'],
    ['.i 2\n.o 1\n11 1\n.e\n', 'PLA'],
    ['-- counter\nlibrary ieee;\nentity c is end;', 'VHDL'],
    [Uint8Array.of(0x1f, 0x8b, 8, 0), 'compressed'],
    [' \n# nothing\n', 'empty'],
    ['Dear reader,', 'not a netlist'],
    [new Uint8Array(200_000_001), 'limit of 200 MB'],
  ].map(([content, cause]) => ({ content, cause })),
)('$cause is refused by name', async ({ content, cause }) => {
  expect(await messagesFor('f.txt', content)).toEqual([
    expect.stringMatching(new RegExp(`^f.txt:1:1: error: .*${cause}`)),
  ]);
});

const BINARY = writeCircuit(randomCircuit(5, { justice: 1, fairness: 1, constraints: 1 }), 'aig').bytes;

test.each([...Object.entries(SAMPLES), ['aig', BINARY]].map(([format, content]) => ({ format, content })))(
  'a damaged .$format file gives a sound circuit or a located error',
  async ({ format, content }) => {
    const random = new Random(7);
    const outcomes = new Set();
    for (const _ of range(2000)) {
      const { circuit, diagnostics } = await loadCircuit([
        { name: `t.${format}`, content: mutated(Buffer.from(content), random) },
      ]);
      expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(!circuit);
      expect(
        diagnostics.every(({ line, column, message }) => line >= 1 && column >= 1 && !/undefined|NaN/.test(message)),
      ).toBe(true);
      if (circuit)
        expect(
          circuit.gates.every((literal, at) => literal >= 0 && nodeOf(literal) < firstGateNode(circuit) + (at >> 1)),
        ).toBe(true);
      outcomes.add(!circuit);
    }
    expect(outcomes.size).toBe(2);
  },
);

test.skipIf(!hasShared)('every shared circuit loads', async () => {
  const refused = [];
  for (const file of readdirSync(sharedPath('circuits'), { recursive: true })) {
    if (/\.(bench|blif|aag|aig)$/.test(file)) await sharedCircuit(file).catch(({ message }) => refused.push(message));
  }
  expect(refused).toEqual([]);
});
