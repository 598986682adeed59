import type { SourcePosition } from '../circuit.ts';

const COMMENT_OR_STRING = /\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"/g;

const blank = (part: string): string => part.replace(/[^\n]/g, ' ');

/** `inside` is just past an opening parenthesis, and the result just past the one that closes it. */
function endOfParentheses(code: string, inside: number): number {
  let at = inside;
  for (let depth = 1; depth > 0 && at < code.length; at++) depth += Number(code[at] === '(') - Number(code[at] === ')');
  return at;
}

/** A Verilog file, for the few things that we must find in its text ourselves. */
export class VerilogFile {
  /** The text with its comments and the insides of its strings blanked, so that offsets agree. */
  readonly code: string;
  private readonly lineStarts = [0];

  /** `alias` is its name inside Yosys. */
  constructor(
    readonly name: string,
    readonly alias: string,
    readonly text: string,
  ) {
    this.code = text.replace(COMMENT_OR_STRING, (part) =>
      part.startsWith('"') ? `"${blank(part.slice(1, -1))}"` : blank(part),
    );
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.lineStarts.push(at + 1);
  }

  /** The modules, interfaces and packages that it declares. */
  declarations(): { kind: string; name: string; offset: number }[] {
    const pattern =
      /\b(module|interface|package)\s+(?:(?:automatic|static)\s+)?\\?((?<=\\)[^\s;#"]+(?=\s)|[A-Za-z_][\w$]*)/g;
    return [...this.code.matchAll(pattern)].map((match) => ({
      kind: match[1],
      name: match[2],
      offset: match.index + match[0].length - match[2].length,
    }));
  }

  identifiers(): string[] {
    return this.code.replace(/\bend(module|interface|package)\s*:\s*\w+/g, '').match(/[A-Za-z_][\w$]*/g) ?? [];
  }

  /** The files that it names in `include`, `$readmemh` and `$readmemb`, with the offsets of their names. */
  references(): { path: string; offset: number }[] {
    return [...this.code.matchAll(/(`include\s*"|\$readmem[hb]\s*\(\s*")( *)"/g)].map((match) => {
      const offset = match.index + match[1].length;
      return { path: this.text.slice(offset, offset + match[2].length), offset };
    });
  }

  /** The text without the `else $error(…)` of its assertions, which Yosys cannot read and which decides nothing. */
  withoutFailureMessages(): string {
    const { code } = this;
    let { text } = this;
    for (const { 0: opening, index } of code.matchAll(/\b(?:assert|assume)(?:\s+property)?\s*\(/g)) {
      const start = endOfParentheses(code, index + opening.length);
      const end = code.indexOf(';', start);
      const action = code.slice(start, end);
      if (end > 0 && /^\s*else\s*\$\w+\s*(\(.*\))?\s*$/s.test(action))
        text = text.slice(0, start) + blank(action) + text.slice(end);
    }
    return text;
  }

  offsetOf(line: number, column: number): number {
    return (this.lineStarts[line - 1] ?? this.text.length) + column - 1;
  }

  positionAt(offset: number): SourcePosition {
    const index = this.lineStarts.findLastIndex((start) => start <= offset);
    return { file: this.name, line: index + 1, column: offset - this.lineStarts[index] + 1 };
  }

  /** A whole line, without its indentation. */
  spanOfLine(wanted: number): { position: SourcePosition; length: number } {
    const line = Math.min(Math.max(wanted, 1), this.lineStarts.length);
    const code = this.code.slice(this.lineStarts[line - 1], this.lineStarts[line]);
    return {
      position: { file: this.name, line, column: Math.max(code.search(/\S/), 0) + 1 },
      length: code.trim().length,
    };
  }
}
