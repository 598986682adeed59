/**
 * The grammar of properties, by Dijkstra's shunting yard: operators wait on a stack until one that binds
 * less tightly comes. The result is in postfix order, so nothing recurses on a formula's depth.
 */
import { quoted } from '../report.ts';
import { BINDERS, readBoundNames, SET_FUNCTIONS } from './binders.ts';
import { PATH_OPERATORS } from './formula.ts';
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
}

/** From the loosest to the tightest. */
const LEVELS: readonly (readonly string[])[] = [
  BINDERS,
  ['<->'],
  ['->'],
  ['|'],
  ['^'],
  ['&'],
  PATH_OPERATORS,
  ['==', '!=', '<', '<=', '>', '>='],
  ['!'],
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
}

export function parseProperty(text: string): Item[] {
  return new Parser(tokenise(text)).parse();
}

/** A formula that may also have `img(S)`, `exists a, b . S`, `lfp Z . S` and the like. */
export function parseSetExpression(text: string): Item[] {
  return new Parser(tokenise(text), true).parse();
}

class Parser {
  private readonly output: Item[] = [];
  private readonly waiting: Waiting[] = [];
  private at = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly isOverSets = false,
  ) {}

  parse(): Item[] {
    if (this.tokens.length === 1) throw new PropertyError(`the ${this.noun} is empty`, this.tokens[0]);
    do this.readOperand();
    while (this.readOperator());
    return this.output;
  }

  private get noun(): string {
    return this.isOverSets ? 'expression' : 'property';
  }

  /** With the prefix operators and opening brackets before it. */
  private readOperand(): void {
    for (;;) {
      const token = this.tokens[this.at++];
      const { kind, text } = token;
      const next = this.tokens[this.at];
      if (this.isOverSets && kind === 'word' && this.readSetOperator(token, next)) continue;
      if (kind === 'word' && (text === 'E' || text === 'A') && isSymbol(next, '[', '(')) {
        this.wait(token, `${text}U`, 1, CLOSERS[this.tokens[this.at++].text]);
      } else if (isSymbol(token, '(', '{')) this.wait(token, text, 1, CLOSERS[text]);
      else if (isSymbol(token, '!') || (kind === 'word' && levelOf(text) > levelOf('lfp') && startsOperand(next))) {
        this.wait(token, text, 1);
      } else if (kind === 'word' || kind === 'quoted') return void this.output.push({ token, arity: 0 });
      else throw this.unexpected(token, "a net's name, a number or '('");
    }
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
      const level = token.kind === 'symbol' && token.text !== '!' ? levelOf(token.text) : -1;
      if (level >= 0) {
        this.release(token.text === '->' ? level + 1 : level);
        this.wait(token, token.text, 2);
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

/** Otherwise `AG` is the name of a net. */
function startsOperand(token: Token): boolean {
  return token.kind === 'word' || token.kind === 'quoted' || isSymbol(token, '(', '{', '!');
}
