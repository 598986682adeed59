import { expect, test } from 'vitest';
import { LanguageService } from './service.ts';

const TEXT = `MODULE base
VAR phase : {idle, busy};
MODULE worker(rival)
ISA base
ASSIGN next(phase) := (rival).phase = idle ? busy : (idle);
MODULE main
VAR a : worker(b); b : worker(a); phase : boolean;
DEFINE a.late := phase;
SPEC AG (a.phase = busy -> b.phase = idle | a.late)
`;

const open = (text = TEXT) => LanguageService.open([{ name: 'm.smv', text }], { name: 'm.smv', text });
const at = (line, word) => ({ file: 'm.smv', line, column: TEXT.split('\n')[line - 1].indexOf(word) + 1 });

function edited(edits) {
  const lines = TEXT.split('\n');
  for (const { line, column, length, text } of edits.toSorted((one, other) => other.column - one.column)) {
    lines[line - 1] = lines[line - 1].slice(0, column - 1) + text + lines[line - 1].slice(column - 1 + length);
  }
  return lines.join('\n');
}

test('a name leads to its declaration, through instances, parameters and ISA', async () => {
  const service = await open();
  expect(service.symbolAt(at(5, 'phase ='))).toMatchObject({
    detail: 'state variable, {idle, busy}',
    definition: { line: 2 },
  });
  expect(service.symbolAt(at(8, 'phase')).definition.line).toBe(7);
  expect(service.symbolAt(at(9, 'late'))).toMatchObject({ detail: 'defined as phase', definition: { line: 8 } });
  expect(service.keywordHelp('AG')).toContain('every path');
  expect(
    service
      .outline()
      .map(({ name }) => name)
      .join(' '),
  ).toBe('base phase worker rival main a b phase late');
});

test('a rename changes every use, and no namesake', async () => {
  const service = await open();
  expect(edited(service.rename(at(2, 'phase'), 'mode'))).toBe(TEXT.replace(/phase(?! : boolean|;)/g, 'mode'));
  expect(edited(service.rename(at(9, 'idle'), 'resting'))).toBe(TEXT.replaceAll('idle', 'resting'));
  expect(edited(service.rename(at(7, 'worker'), 'job'))).toBe(TEXT.replaceAll('worker', 'job'));
  for (const name of ['busy', 'next', '1st'])
    expect(() => service.rename(at(2, 'phase'), name)).toThrow(/already used|of its own|cannot hold/);
  const broken = await open(`${TEXT}SPEC a.phase = `);
  expect(() => broken.rename(at(2, 'phase'), 'mode')).toThrow('syntax errors');
});

test('completion offers what the module or the instance has', async () => {
  const offered = async (line, typed) => {
    const service = await open(TEXT + line + typed);
    return service
      .completions({ file: 'm.smv', line: 10, column: line.length + typed.length + 1 }, typed)
      .map(({ name }) => name);
  };
  expect((await offered('SPEC a.rival.', '')).sort()).toEqual(['late', 'phase', 'rival']);
  expect(await offered('SPEC ', 'bus')).toEqual(['busy']);
  expect(await offered('', 'LTL')).toEqual(['LTLSPEC']);
});
