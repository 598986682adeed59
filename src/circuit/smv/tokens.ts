/** SMV's tokens, as NuSMV's lexer has them. */
import { createToken, type IToken, Lexer, type TokenType } from 'chevrotain';
import {
  BINARY_LTL_HELP,
  BOUNDED_CTL_HELP,
  CTL_HELP,
  FUNCTION_HELP,
  OPERATOR_HELP,
  SECTION_HELP,
  SMV_KEYWORDS,
  UNARY_LTL_HELP,
} from './keywords.ts';
import type { Name } from './syntax.ts';

const category = (name: string, label: string): TokenType => createToken({ name, label, pattern: Lexer.NA });

export const Section = category('Section', 'a section');
export const Keyword = category('Keyword', 'a keyword');
export const Binary = category('Binary', 'an operator');
export const Prefix = category('Prefix', 'an operator');
export const BoundedPrefix = category('BoundedPrefix', 'an operator');
export const FunctionName = category('FunctionName', 'a function');

export const Identifier = createToken({ name: 'Identifier', label: 'a name', pattern: /[A-Za-z_][\w$#-]*|"[^"\n]*"/ });
export const WordConstant = createToken({ name: 'Word', label: 'a word', pattern: /0[us]?[bBoOdDhH]\d*_\w+/ });
export const Numeral = createToken({ name: 'Numeral', label: 'a number', pattern: /\d+/ });
/** These are in no rule, so each is an error where it stands. */
export const Real = createToken({ name: 'Real', pattern: /\d+\.\d+|[fF]'\d+\/\d+/ });
export const Directive = createToken({ name: 'Directive', pattern: /#[^\n]*/, group: 'directives' });
export const OpenComment = createToken({ name: 'OpenComment', pattern: /\/--[\s\S]*/, line_breaks: true });
export const Stray = createToken({ name: 'Stray', pattern: /[\s\S]/, line_breaks: true });
const Skipped = createToken({
  name: 'Skipped',
  pattern: /[ \t\n\r\f\u00a0]+|--[^\n]*|\/--[\s\S]*?--\//,
  group: Lexer.SKIPPED,
  line_breaks: true,
});

const BINARY_SYMBOLS = ['<->', '->', '<<', '>>', '<=', '>=', '!=', '::', '..', ...'+-*/=<>&|'];
const SYMBOLS = [...BINARY_SYMBOLS, ':=', ...'!?:;,.()[]{}'].sort((one, other) => other.length - one.length);

const CATEGORIES: readonly (readonly [TokenType, readonly string[]])[] = [
  [Keyword, [...SMV_KEYWORDS.keys()]],
  [Section, Object.keys(SECTION_HELP)],
  [Binary, [...BINARY_SYMBOLS, ...Object.keys({ ...OPERATOR_HELP, ...BINARY_LTL_HELP })]],
  [Prefix, ['!', '-', '+', ...Object.keys({ ...CTL_HELP, ...UNARY_LTL_HELP })]],
  [BoundedPrefix, Object.keys(BOUNDED_CTL_HELP)],
  [FunctionName, Object.keys(FUNCTION_HELP)],
];

function fixedToken(text: string, index: number): [string, TokenType] {
  const categories = CATEGORIES.filter(([, members]) => members.includes(text)).map(([type]) => type);
  const longer = SMV_KEYWORDS.has(text) ? { longer_alt: Identifier } : {};
  const pattern = text === 'word' ? /[wW]ord/ : text;
  return [text, createToken({ name: `Fixed${index}`, label: `'${text}'`, pattern, categories, ...longer })];
}

const longestFirst = [...SMV_KEYWORDS.keys()].sort((one, other) => other.length - one.length);
const FIXED = new Map([...longestFirst, ...SYMBOLS].map(fixedToken));

/** The token of a keyword or a symbol. */
export function fixed(text: string): TokenType {
  const type = FIXED.get(text);
  if (!type) throw new Error(`${text} is no token of SMV`);
  return type;
}

export const VOCABULARY: TokenType[] = [
  ...[Skipped, OpenComment, Directive, WordConstant, Real, Numeral],
  ...FIXED.values(),
  ...[Identifier, Stray],
  ...CATEGORIES.map(([type]) => type),
];

export const lexer = new Lexer(VOCABULARY, { positionTracking: 'onlyOffset', skipValidations: true });

export function nameOf({ image = '', startOffset }: IToken): Name {
  return { text: image, start: startOffset, end: startOffset + image.length };
}
