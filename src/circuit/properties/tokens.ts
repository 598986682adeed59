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
  String.raw`(${WORD})|"((?:[^"\\]|\\.)*)"|(<->|->|[=!<>]=|&&|\|\||[-+*/%!~&|^<>=()[\]{},])|\S`,
  'gsu',
);
/** SMV's names may also have `-` and `#`. */
const DASHED_PART = new RegExp(`[-#]+(?:${WORD})?`, 'yu');
const MOST_DASHES = 16;
const WHOLE_WORD = new RegExp(`^${WORD}$`, 'u');

/** Spellings that people bring from Verilog and SMV. */
const SYNONYMS: Readonly<Record<string, string>> = { '&&': '&', '||': '|', '~': '!', '=': '==', '%': 'mod' };

/** `a-b` is one word where `isName` says so, and else a subtraction. */
export function tokenise(text: string, isName: (word: string) => boolean = () => false): Token[] {
  const tokens: Token[] = [];
  const pattern = new RegExp(TOKEN);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [whole, word, inQuotes, symbol] = match;
    const start = match.index;
    DASHED_PART.lastIndex = pattern.lastIndex;
    for (let parts = 0; word && parts < MOST_DASHES && DASHED_PART.test(text); parts++) {
      if (isName(text.slice(start, DASHED_PART.lastIndex))) pattern.lastIndex = DASHED_PART.lastIndex;
    }
    const span = { start, end: pattern.lastIndex };
    if (word) tokens.push({ kind: 'word', text: text.slice(start, span.end), ...span });
    else if (symbol) tokens.push({ kind: 'symbol', text: SYNONYMS[symbol] ?? symbol, ...span });
    else if (inQuotes !== undefined)
      tokens.push({ kind: 'quoted', text: inQuotes.replace(/\\(["\\])/g, '$1'), ...span });
    else if (whole === '"') throw new PropertyError('this quote is never closed', span);
    else throw new PropertyError(`${quoted(whole)} is no operator; put a name that contains it in double quotes`, span);
  }
  return [...tokens, { kind: 'end', text: '', start: text.length, end: text.length }];
}

/** A net's name as it must be typed in a property. */
export function nameInProperty(name: string): string {
  const isPlain = WHOLE_WORD.test(name) && !/^(?:[\d']|[AE][XFG]?$|U$)/.test(name);
  return isPlain ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}
