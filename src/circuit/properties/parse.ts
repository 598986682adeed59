/**
 * The grammar of properties, by Dijkstra's shunting yard: operators wait on a stack until one that binds
 * less tightly comes. The result is in postfix order, so nothing recurses on a formula's depth.
 */
import { quoted } from '../report.ts';
import { BINDERS, readBoundNames, SET_FUNCTIONS } from './binders.ts';
import { BINARY_LTL_OPERATORS, PATH_OPERATORS, UNARY_LTL_OPERATORS } from './formula.ts';
import { PropertyError, type Token, tokenise } from './tokens.ts';

export const MAX_NESTING = 1000;
export const TOO_DEEP = 'the formula is nested more deeply than the limit of 1,000';

/** An operand, or an operator on the `arity` results before it. A bracket is an operator too: `(`, `{`, `EU` or `AU`. */
export interface Item {
  readonly token: Token;
  readonly operator?: string;
  readonly arity: number;
  /** Where its closing bracket ends. */
  readonly end?: number;
  /** The names between a quantifier, `lfp` or `gfp` and its dot. */
  readonly binds?: readonly Token[];
  /** The first and last cycle of a bounded temporal operator. */
  readonly bounds?: readonly [number, number];
}

export interface Dialect {
  readonly isLtl?: boolean;
  readonly isOverSets?: boolean;
  /** Whether a word with dashes in it is one name. */
  readonly isName?: (word: string) => boolean;
}

const BOUNDED_CTL_OPERATORS = ['EBF', 'ABF', 'EBG', 'ABG'];
const TEMPORAL_PREFIXES: readonly string[] = [...PATH_OPERATORS, ...BOUNDED_CTL_OPERATORS, ...UNARY_LTL_OPERATORS];
/** Where an operator is due, these words are operators. */
const OPERATOR_WORDS: Readonly<Record<string, string>> = { mod: 'mod', in: 'in', xor: '^', xnor: '<->' };

/** From the loosest to the tightest. */
const LEVELS: readonly (readonly string[])[] = [
  BINDERS,
  ['<->'],
  ['->'],
  ['|'],
  ['^'],
  ['&'],
  BINARY_LTL_OPERATORS,
  TEMPORAL_PREFIXES,
  ['==', '!=', '<', '<=', '>', '>='],
  ['in'],
  ['+', '-'],
  ['*', '/', 'mod'],
  ['!', 'negative'],
];
const levelOf = (operator: string): number => LEVELS.findIndex((level) => level.includes(operator));
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

interface Waiting {
  readonly token: Token;
  readonly operator: string;
  arity: number;
  readonly closer?: string;
  readonly depth: number;
  binds?: readonly Token[];
  bounds?: readonly [number, number];
}

export function parseProperty(text: string, dialect: Dialect = {}): Item[] {
  return new Parser(tokenise(text, dialect.isName), dialect).parse();
}

/** A formula that may also have `img(S)`, `exists a, b . S`, `lfp Z . S` and the like. */
export function parseSetExpression(text: string, isName?: Dialect['isName']): Item[] {
  return new Parser(tokenise(text, isName), { isOverSets: true }).parse();
}

class Parser {
  private readonly output: Item[] = [];
  private readonly waiting: Waiting[] = [];
  private at = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly dialect: Dialect,
  ) {}

  parse(): Item[] {
    if (this.tokens.length === 1) throw new PropertyError(`the ${this.noun} is empty`, this.tokens[0]);
    do this.readOperand();
    while (this.readOperator());
    return this.output;
  }

  private get noun(): string {
    return this.dialect.isOverSets ? 'expression' : 'property';
  }

  /** With the prefix operators and opening brackets before it. */
  private readOperand(): void {
    for (;;) {
      const token = this.tokens[this.at++];
      const { kind, text } = token;
      const next = this.tokens[this.at];
      if (this.dialect.isOverSets && kind === 'word' && this.readSetOperator(token, next)) continue;
      if (kind === 'word' && (text === 'E' || text === 'A') && isSymbol(next, '[', '(')) {
        if (this.dialect.isLtl) throw new PropertyError(`an LTL formula has no '${text}'; write p U q`, token);
        this.wait(token, `${text}U`, 1, CLOSERS[this.tokens[this.at++].text]);
      } else if (isSymbol(token, '(', '{')) this.wait(token, text, 1, CLOSERS[text]);
      else if (isSymbol(token, '!', '-')) this.wait(token, text === '-' ? 'negative' : text, 1);
      else if (kind === 'word' && this.isTemporalPrefix(text, next)) {
        this.wait(token, text, 1).bounds = this.readBounds(token);
      } else if (kind === 'word' || kind === 'quoted') return void this.output.push({ token, arity: 0 });
      else throw this.unexpected(token, "a net's name, a number or '('");
    }
  }

  /** Otherwise `AG` or `X` is the name of a net. */
  private isTemporalPrefix(word: string, next: Token): boolean {
    if (!TEMPORAL_PREFIXES.includes(word)) return false;
    const isBeforeOperator = this.binaryOperator(next) !== undefined || (next.kind === 'word' && next.text === 'U');
    const isFollowed = isBeforeOperator && next.kind === 'word' && startsOperand(this.tokens[this.at + 1]);
    return isSymbol(next, '[') ? 'FGOH'.includes(word) : startsOperand(next) && !isFollowed;
  }

  /** The `2..5` after `EBF`, or the `[2, 5]` that may follow `F`. */
  private readBounds({ text }: Token): [number, number] | undefined {
    const isCtl = BOUNDED_CTL_OPERATORS.includes(text);
    const first = this.tokens[this.at];
    if (!isCtl && !isSymbol(first, '[')) return undefined;
    const written = this.tokens.slice(this.at, this.at + (isCtl ? 1 : 5)).map((token) => token.text);
    const [, from, to] = (isCtl ? /^(\d+)\.\.(\d+)$/ : /^\[(\d+),(\d+)\]$/).exec(written.join('')) ?? [];
    if (!(Number(from) <= Number(to)))
      throw this.unexpected(first, `a range of cycles, such as ${isCtl ? '0..3' : '[0, 3]'}`);
    if (Number(to) > MAX_NESTING) throw new PropertyError('this bound is past the limit of 1,000', first);
    this.at += written.length;
    return [Number(from), Number(to)];
  }

  private binaryOperator({ kind, text }: Token): string | undefined {
    if (kind === 'symbol') return text !== '!' && levelOf(text) >= 0 ? text : undefined;
    if (kind !== 'word') return undefined;
    if (Object.hasOwn(OPERATOR_WORDS, text)) return OPERATOR_WORDS[text];
    return this.dialect.isLtl ? BINARY_LTL_OPERATORS.find((operator) => operator === text) : undefined;
  }

  /** False if the word is a name here. A binder reaches as far to the right as it can. */
  private readSetOperator(token: Token, next: Token): boolean {
    if (SET_FUNCTIONS.includes(token.text) && isSymbol(next, '(')) {
      this.at++;
      this.wait(token, token.text, 1, ')');
    } else if (BINDERS.includes(token.text) && startsOperand(next)) {
      this.wait(token, token.text, 1).binds = readBoundNames(token, this.tokens, this.at);
    } else return false;
    return true;
  }

  /** With the closing brackets before it. False at the end of the text. */
  private readOperator(): boolean {
    for (;;) {
      const token = this.tokens[this.at++];
      const operator = this.binaryOperator(token);
      if (operator) {
        this.release(levelOf(operator) + (operator === '->' ? 1 : 0));
        this.wait(token, operator, 2);
        return true;
      }
      this.release(0);
      const bracket = this.waiting.at(-1);
      if (!bracket && token.kind === 'end') return false;
      if (!bracket) throw this.unexpected(token, "an operator such as '&'");
      const awaitsUntil = bracket.operator.endsWith('U') && bracket.arity === 1;
      if (
        awaitsUntil ? token.kind === 'word' && token.text === 'U' : bracket.operator === '{' && isSymbol(token, ',')
      ) {
        bracket.arity++;
        return true;
      }
      if (awaitsUntil) throw this.unexpected(token, "'U'");
      if (token.kind === 'end') throw new PropertyError(`this bracket has no '${bracket.closer}'`, bracket.token);
      if (!isSymbol(token, bracket.closer)) throw this.unexpected(token, `an operator or '${bracket.closer}'`);
      this.waiting.pop();
      this.output.push({ ...bracket, end: token.end });
    }
  }

  private wait(token: Token, operator: string, arity: number, closer?: string): Waiting {
    const outer = this.waiting.at(-1);
    // `AG (…)` is one level, and so is `a & (…)`.
    const isDeeper = closer ? !outer || outer.closer !== undefined || outer.arity === 2 : arity === 1;
    const depth = (outer?.depth ?? 0) + (isDeeper ? 1 : 0);
    if (depth > MAX_NESTING) throw new PropertyError(TOO_DEEP, token);
    const waiting = { token, operator, arity, closer, depth };
    this.waiting.push(waiting);
    return waiting;
  }

  private unexpected(token: Token, expected: string): PropertyError {
    const found = token.kind === 'end' ? `the ${this.noun} ends here` : `found ${quoted(token.text)}`;
    return new PropertyError(`expected ${expected}, but ${found}`, token);
  }

  /** Lets out the operators of at least some level, as far as the innermost bracket. */
  private release(level: number): void {
    for (
      let top = this.waiting.at(-1);
      top && !top.closer && levelOf(top.operator) >= level;
      top = this.waiting.at(-1)
    ) {
      this.output.push(top);
      this.waiting.pop();
    }
  }
}

function isSymbol(token: Token | undefined, ...texts: (string | undefined)[]): boolean {
  return token?.kind === 'symbol' && texts.includes(token.text);
}

function startsOperand(token: Token): boolean {
  return token.kind === 'word' || token.kind === 'quoted' || isSymbol(token, '(', '{', '!');
}
