import type { SourcePosition } from '../circuit.ts';
import { normalised } from '../paths.ts';
import type { SourceFile } from '../sources.ts';
import { plainText } from '../text.ts';

const COMMENT_OR_STRING = /\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"/g;

const blank = (part: string): string => part.replace(/[^\n]/g, ' ');

/** A Verilog file, for the few things that we must find in its text ourselves. */
export class VerilogFile {
  /** The text with its comments and the insides of its strings blanked, so that offsets agree. */
  readonly code: string;
  private readonly lineStarts = [0];

  static of({ name, content }: SourceFile, path?: string): VerilogFile {
    return new VerilogFile(name, plainText(content).replaceAll('\u00a0', ' '), path);
  }

  /** `name` is for messages. `path` is what the design calls it, which in a `.sby` project may differ. */
  constructor(
    readonly name: string,
    readonly text: string,
    readonly path = normalised(name),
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

  /** The first name in each `bind`. */
  bindTargets(): string[] {
    return [...this.code.matchAll(/\bbind\s+([A-Za-z_][\w$]*)/g)].map(([, name]) => name);
  }

  identifiers(): string[] {
    return this.code.replace(/\bend(module|interface|package)\s*:\s*\w+/g, '').match(/[A-Za-z_][\w$]*/g) ?? [];
  }

  /** The files that it includes, with the offsets of their names. */
  includes(): { path: string; offset: number }[] {
    return [...this.code.matchAll(/(`include\s*")( *)"/g)].map((match) => {
      const offset = match.index + match[1].length;
      return { path: this.text.slice(offset, offset + match[2].length), offset };
    });
  }

  positionAt(offset: number): SourcePosition {
    let index = 0;
    for (let step = 2 ** Math.floor(Math.log2(this.lineStarts.length)); step >= 1; step /= 2) {
      if (this.lineStarts[index + step] <= offset) index += step;
    }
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
