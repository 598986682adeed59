/** The text that Yosys reads. It has one token on each line, so that a line in Yosys's answer leads back to the user's word. */
import type { SourcePosition } from '../circuit.ts';
import { isName, positionOf, type Token } from './syntax/tokens.ts';

export const LISTING_FILE = 'design.sv';

const SPAN = /design\.sv:(\d+)(?:\.(\d+)-(\d+)\.\d+)?/;

export class Listing {
  readonly text: string;
  /** The first token of each line. */
  private readonly tokens: Token[] = [];
  private readonly lines: string[] = [];

  constructor(
    tokens: readonly Token[],
    readonly start: SourcePosition,
  ) {
    const isPlainName = (at: number): boolean => isName(tokens[at]) && !tokens[at].text.startsWith('\\');
    // Yosys's lexer must see `a.b` and `p::t` whole, to tell them from the names of types.
    const joins = (at: number): boolean =>
      /^(\.|::)$/.test(tokens[at]?.text) && isPlainName(at - 1) && isPlainName(at + 1);
    tokens.forEach((token, at) => {
      if (joins(at) || joins(at - 1)) this.lines[this.lines.length - 1] += token.text;
      else {
        this.lines.push(token.text);
        this.tokens.push(token);
      }
    });
    // Without the directive, Yosys counts lines from 1 in some places and from 0 in others.
    this.text = `\`line 1 "${LISTING_FILE}" 0\n${this.lines.join('\n')}\n`;
  }

  /** The tokens from the first to the last of the place in a `src` attribute, a message or a name that Yosys made. */
  tokensAt(place: string | undefined): Token[] {
    const [first, last] = this.spanOf(place);
    return this.tokens.slice(first, last + 1);
  }

  /** The token at the start of a place, or one that follows it. */
  firstAt(place: string | undefined, skip = 0): Token | undefined {
    const [first, last] = this.spanOf(place);
    return last < 0 ? undefined : this.tokens[Math.min(first + skip, this.tokens.length - 1)];
  }

  lastAt(place: string | undefined): Token | undefined {
    return this.tokens[this.spanOf(place)[1]];
  }

  positionOf(place: string | undefined, fallback: SourcePosition = this.start): SourcePosition {
    const token = this.firstAt(place);
    return token ? positionOf(token) : fallback;
  }

  private spanOf(place: string | undefined): [number, number] {
    const [, line = '0', column = '1', end = line] = SPAN.exec(place ?? '') ?? [];
    if (line === '0') return [0, -1];
    // A construct that could have attributes begins, for Yosys, at the end of the token before it.
    const isPastToken = Number(column) > (this.lines[Number(line) - 1]?.length ?? Infinity);
    return [Number(line) - Number(!isPastToken), Number(end) - 1];
  }
}
