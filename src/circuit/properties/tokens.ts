import { quoted } from '../report.ts';

/** A stretch of a property's text, as offsets from 0. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export class PropertyError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

export interface Token extends Span {
  /** A word is a name, a number or a keyword, which only its place tells. A quoted word is always a name. */
  readonly kind: 'word' | 'quoted' | 'symbol' | 'end';
  readonly text: string;
}

const LETTER = String.raw`[\p{L}\p{N}_$.']`;
const WORD = String.raw`${LETTER}(?:${LETTER}|\[-?\d+(?::-?\d+)?\])*`;
const TOKEN = new RegExp(
  String.raw`(${WORD})|"((?:[^"\\]|\\.)*)"|(<->|->|[=!<>]=|&&|\|\||[!~&|^<>=()[\]{},])|\S`,
  'gsu',
);
const WHOLE_WORD = new RegExp(`^${WORD}$`, 'u');

/** Spellings that people bring from Verilog and SMV. */
const SYNONYMS: Readonly<Record<string, string>> = { '&&': '&', '||': '|', '~': '!', '=': '==' };

export function tokenise(text: string): Token[] {
  const tokens = Array.from(text.matchAll(TOKEN), (match): Token => {
    const [whole, word, inQuotes, symbol] = match;
    const span = { start: match.index, end: match.index + whole.length };
    if (word) return { kind: 'word', text: word, ...span };
    if (symbol) return { kind: 'symbol', text: SYNONYMS[symbol] ?? symbol, ...span };
    if (inQuotes !== undefined) return { kind: 'quoted', text: inQuotes.replace(/\\(["\\])/g, '$1'), ...span };
    if (whole === '"') throw new PropertyError('this quote is never closed', span);
    throw new PropertyError(`${quoted(whole)} is no operator; put a name that contains it in double quotes`, span);
  });
  return [...tokens, { kind: 'end', text: '', start: text.length, end: text.length }];
}

/** A net's name as it must be typed in a property. */
export function nameInProperty(name: string): string {
  const isPlain = WHOLE_WORD.test(name) && !/^(?:[\d']|[AE][XFG]?$|U$)/.test(name);
  return isPlain ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}
