import type { SourcePosition } from '../circuit.ts';

const NEWLINE = 0x0a;
const HASH = 0x23;
const BACKSLASH = 0x5c;

enum Kind {
  Letter,
  Space,
  Punctuation,
  Break,
}

/** Besides ASCII's, the spaces that come with text pasted from a page or a PDF. */
const isWideSpace = (code: number): boolean =>
  code === 0xa0 || code === 0xfeff || code === 0x3000 || code === 0x202f || (code >= 0x2000 && code <= 0x200b);

export interface Syntax {
  /** Characters that are a word each, whatever stands beside them. */
  readonly punctuation: string;
  /** Whether a `\` at the end of a line joins the next to it. */
  readonly continuation: boolean;
}

/** Walks a line-based netlist one statement at a time, splitting it into words and dropping `#` comments. */
export class Statements {
  /** How many words the current statement has. The arrays are reused, so entries past it are stale. */
  count = 0;
  private readonly words: string[] = [];
  private readonly lines: number[] = [];
  private readonly columns: number[] = [];
  private readonly kinds = new Uint8Array(128).fill(Kind.Space, 0, 33);
  private at = 0;
  private line = 0;

  constructor(
    private readonly file: string,
    private readonly text: string,
    private readonly syntax: Syntax,
  ) {
    for (const mark of syntax.punctuation) this.kinds[mark.charCodeAt(0)] = Kind.Punctuation;
    this.kinds[NEWLINE] = this.kinds[HASH] = Kind.Break;
  }

  /** Moves to the next statement; false at the end of the file. */
  next(): boolean {
    this.count = 0;
    while (this.at < this.text.length) {
      const { at, line, count } = this;
      this.readLine();
      if (this.count === count) continue;
      // A stray `\` before a blank line must not swallow the directive that follows.
      if (count > 0 && line > this.lines[count - 1] && /^\.[a-z_]+$/i.test(this.words[count])) {
        Object.assign(this, { at, line, count });
        break;
      }
      if (!this.takeContinuation()) break;
    }
    return this.count > 0;
  }

  /** Empty past the end of the statement. */
  word(index: number): string {
    return index < this.count ? this.words[index] : '';
  }

  /** Past the end of the statement, the place just after its last word. */
  position(index: number): SourcePosition {
    if (index < this.count) return { file: this.file, line: this.lines[index], column: this.columns[index] };
    const last = this.count - 1;
    return { file: this.file, line: this.lines[last], column: this.columns[last] + this.words[last].length };
  }

  private kindAt(at: number): Kind {
    const code = this.text.charCodeAt(at);
    if (code < 128) return this.kinds[code];
    return isWideSpace(code) ? Kind.Space : Kind.Letter;
  }

  private readLine(): void {
    const { text, at: lineStart } = this;
    this.line++;
    let at = lineStart;
    while (at < text.length) {
      const kind = this.kindAt(at);
      if (kind === Kind.Break) break;
      const start = at++;
      if (kind === Kind.Space) continue;
      if (kind === Kind.Letter) while (at < text.length && this.kindAt(at) === Kind.Letter) at++;
      this.words[this.count] = text.slice(start, at);
      this.lines[this.count] = this.line;
      this.columns[this.count++] = start - lineStart + 1;
    }
    this.at = text.indexOf('\n', at) + 1 || text.length;
  }

  /** Removes a final `\`, and tells whether there was one. */
  private takeContinuation(): boolean {
    const last = this.words[this.count - 1];
    if (!this.syntax.continuation || last.charCodeAt(last.length - 1) !== BACKSLASH) return false;
    if (last.length === 1) this.count--;
    else this.words[this.count - 1] = last.slice(0, -1);
    return true;
  }
}
