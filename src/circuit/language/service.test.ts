import { describe, expect, test } from 'vitest';
import { LanguageService } from './service.ts';

/** `‸` marks the cursor in the first file. */
function at(marked, others = {}) {
  const before = marked.slice(0, marked.indexOf('‸')).split('\n');
  const files = Object.entries({ main: marked.replace('‸', ''), ...others }).map(([name, text]) => ({ name, text }));
  const service = new LanguageService(files, files[0]);
  const place = { file: 'main', line: before.length, column: before.at(-1).length + 1 };
  const renamed = (name) =>
    files.map((file) => {
      const lines = file.text.split('\n');
      const edits = service
        .rename(place, name)
        .filter((edit) => edit.file === file.name)
        .sort((a, b) => b.column - a.column);
      for (const { line, column, length, text } of edits)
        lines[line - 1] = lines[line - 1].slice(0, column - 1) + text + lines[line - 1].slice(column - 1 + length);
      return lines.join('\n');
    });
  const offered = (typed = '') => service.completions(place, typed).map(({ name }) => name);
  return { service, symbol: service.symbolAt(place), renamed, offered };
}

describe('.bench', () => {
  const TEXT = 'INPUT(en)\nOUTPUT(q)\nq = DFF(d) # q\nd = XOR(en, ‸q)\nqq = AND(q, q';

  test('a use leads to its definition and to every other use, despite errors', () => {
    const { symbol } = at(TEXT);
    expect(symbol).toMatchObject({ name: 'q', kind: 'latch', definition: { line: 3, column: 1 } });
    expect(symbol.occurrences.map(({ line }) => line)).toEqual([2, 3, 4, 5, 5]);
  });

  test('renaming spares comments and longer names, and refuses to change the meaning', () => {
    const { renamed } = at(TEXT);
    expect(renamed('s')).toEqual(['INPUT(en)\nOUTPUT(s)\ns = DFF(d) # q\nd = XOR(en, s)\nqq = AND(s, s']);
    expect(() => renamed('en')).toThrow('already used, on line 1');
    expect(() => renamed('a b')).toThrow("cannot hold ' '");
  });

  test('gates are offered after =, and nets among operands', () => {
    expect(at('INPUT(next)\ny = NA‸').offered('NA')).toEqual(['NAND']);
    expect(at('INPUT(enable)\nINPUT(open)\nINPUT(x)\ny = AND(en‸').offered('en')).toEqual(['enable', 'open']);
  });

  test('the outline follows the file', () => {
    expect(
      at(TEXT)
        .service.outline()
        .map(({ name, kind }) => `${kind} ${name}`),
    ).toEqual(['input en', 'latch q', 'gate d', 'gate qq']);
  });
});

describe('BLIF', () => {
  const CELL = '.model inv\n.inputs a\n.outputs y\n.names a y\n0 1';

  test("a port is renamed in its model and at each instance, but another model's namesake is not", () => {
    expect(at('.model top\n.inputs a\n.subckt inv ‸a=a y=z', { cell: CELL }).renamed('in')).toEqual([
      '.model top\n.inputs a\n.subckt inv in=a y=z',
      '.model inv\n.inputs in\n.outputs y\n.names in y\n0 1',
    ]);
  });

  test('a model is defined in its own file, and a net where an instance drives it', () => {
    expect(at('.model top\n.subckt i‸nv a=a y=z', { cell: CELL }).symbol.definition).toMatchObject({
      file: 'cell',
      line: 1,
    });
    expect(at('.model top\n.outputs ‸z\n.subckt inv a=a y=z', { cell: CELL }).symbol.definition).toMatchObject({
      line: 3,
      column: 19,
    });
  });

  test.each([
    ['.la‸', '.la', ['.latch']],
    ['.subckt ‸', '', ['top', 'inv']],
    ['.subckt inv ‸', '', ['a', 'y']],
    ['.subckt inv a=‸', '', ['go']],
  ])('%s is completed', (line, typed, names) => {
    expect(at(`.model top\n.inputs go\n${line}`, { cell: CELL }).offered(typed)).toEqual(names);
  });
});

describe('AIGER', () => {
  test('both literals of a variable are its uses', () => {
    const { symbol } = at('aag 3 1 1 1 1\n2\n4 7\n‸6\n6 2 5\ni0 en\n');
    expect([symbol.detail, symbol.definition.line, symbol.occurrences.length]).toEqual(['AND(en, !l0)', 5, 3]);
  });

  test('renaming writes the symbol table', () => {
    expect(at('aag 1 1 0 0 0\n‸2\ni0 en\n').renamed('go')).toEqual(['aag 1 1 0 0 0\n2\ni0 go\n']);
    expect(at('aag 1 1 0 0 0\n‸2\nc\nnote').renamed('go')).toEqual(['aag 1 1 0 0 0\n2\ni0 go\nc\nnote']);
    expect(() => at('aag 2 1 0 0 1\n2\n‸4 2 2').renamed('g')).toThrow('no names for gates');
  });
});
