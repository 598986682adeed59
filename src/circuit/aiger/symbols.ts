import { quoted, type Report } from '../report.ts';
import { plainText } from '../text.ts';
import { type AigerFile, type AigerSymbol, SECTION_NOUNS, type SectionLetter } from './aiger-file.ts';
import type { AigerScanner } from './scanner.ts';

/** The symbol table and the comment, which end the file. */
export function readSymbols(
  scanner: AigerScanner,
  counts: Record<SectionLetter, number>,
  report: Report,
): Pick<AigerFile, 'symbols' | 'comment'> {
  const symbols = new Map<string, AigerSymbol>();
  while (scanner.nextLine()) {
    const text = scanner.lineText().trimEnd();
    const match = /^(\s*([ilobcjf])(\d+)(?:\s+|$))(.*)$/is.exec(text);
    if (!match && /^\s*c/i.test(text)) return { symbols, comment: readComment(scanner, text) };
    if (!match) {
      const hint = /^[\s\d]+$/.test(text) ? '; the header counts too few lines' : '';
      report.error(scanner.position(), `expected a symbol such as 'i0 name', or 'c', but found ${quoted(text)}${hint}`);
      continue;
    }
    const [, head, anyCaseLetter, digits, name] = match;
    const letter = anyCaseLetter.toLowerCase() as SectionLetter;
    const key = letter + Number(digits);
    const what = `${SECTION_NOUNS[letter]} ${Number(digits)}`;
    if (Number(digits) >= counts[letter]) {
      report.error(scanner.position(), `there is no ${what}: the header counts ${counts[letter]}, numbered from 0`);
    } else if (symbols.has(key)) report.error(scanner.position(), `${what} already has a name`);
    else if (name !== '') symbols.set(key, { name, line: scanner.line, column: head.length + 1 });
  }
  return { symbols, comment: '' };
}

/** ABC puts binary records of its own straight after the `c`; those are no text to keep. */
function readComment(scanner: AigerScanner, firstLine: string): string {
  const rest = scanner.rest();
  return firstLine.trim().length > 1 || rest.includes(0) ? '' : plainText(rest);
}
