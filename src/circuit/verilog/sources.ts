/** The files of a Verilog design under names of our own, and the way back from Yosys's places to the user's. */
import type { SourcePosition } from '../circuit.ts';
import { detectFormat } from '../detect.ts';
import { resolvedFrom } from '../paths.ts';
import { type Report, startOf } from '../report.ts';
import { checkSize, findFile, type LoadHost, type SourceFile } from '../sources.ts';
import { plainText } from '../text.ts';
import { VerilogFile } from './source-file.ts';

const SPAN = /(source\d+\.sv):(\d+)\.(\d+)-(\d+)\.(\d+)/;

export class VerilogSources {
  /** The main file first. */
  readonly files: VerilogFile[] = [];
  /** Those that Yosys is told to read; the rest are included by these. */
  readonly roots: VerilogFile[] = [];
  /** What Yosys sees, by alias. */
  readonly contents: Record<string, string> = {};
  readonly start: SourcePosition;

  constructor(
    private readonly given: readonly SourceFile[],
    private readonly host: LoadHost,
    private readonly report: Report,
  ) {
    this.start = startOf(given[0].name);
  }

  /** Takes the main file, all that it includes, and each other given file that declares something it needs. */
  async gather(top: string | undefined): Promise<void> {
    this.roots.push(await this.add(this.given[0]));
    const others = this.given.slice(1).filter(({ name, content }) => detectFormat(name, content).format === 'verilog');
    const declaredBy = new Map(
      others.map((file) => [file, new VerilogFile(file.name, '', plainText(file.content)).declarations()]),
    );
    for (;;) {
      const missing = new Set([top, ...this.files.flatMap((file) => file.identifiers())]);
      for (const { name } of this.files.flatMap((file) => file.declarations())) missing.delete(name);
      const needed = others.find((file) => declaredBy.get(file)?.some(({ name }) => missing.has(name)));
      if (!needed) return;
      declaredBy.delete(needed);
      // A package must be read before its users.
      this.roots.unshift(await this.add(needed));
    }
  }

  fileOf(alias: string): VerilogFile | undefined {
    return this.files.find((file) => file.alias === alias);
  }

  /** Of a `src` attribute. */
  positionOf(src: string | undefined, fallback: SourcePosition = this.start): SourcePosition {
    const [, alias, line, column] = SPAN.exec(src ?? '') ?? [];
    const file = this.fileOf(alias);
    return file && line !== '0' ? { file: file.name, line: Number(line), column: Number(column) } : fallback;
  }

  /** Yosys may begin an assertion's span at the end of the statement before it. */
  positionOfCheck(src: string | undefined): SourcePosition {
    const span = this.spanOf(src);
    const keyword = span?.code.search(/\b(assert|assume|cover|restrict)\b/) ?? -1;
    return span && keyword >= 0 ? span.file.positionAt(span.offset + keyword) : this.positionOf(src);
  }

  /** Without its comments. */
  codeOf(src: string | undefined): string {
    return this.spanOf(src)?.code ?? '';
  }

  private spanOf(src: string | undefined): { file: VerilogFile; offset: number; code: string } | undefined {
    const [, alias, ...numbers] = SPAN.exec(src ?? '') ?? [];
    const [line, column, endLine] = numbers.map(Number);
    const file = this.fileOf(alias);
    if (!file || line === 0) return undefined;
    // Macros shift the columns that Yosys reports, so the span runs to the end of its last line.
    const offset = file.offsetOf(line, column);
    return { file, offset, code: file.code.slice(offset, file.offsetOf(endLine + 1, 1)) };
  }

  private async add({ name, content }: SourceFile): Promise<VerilogFile> {
    const known = this.files.find((file) => file.name === name);
    if (known) return known;
    const file = new VerilogFile(name, `source${this.files.length}.sv`, plainText(content).replaceAll('\u00a0', ' '));
    this.files.push(file);
    let text = file.withoutFailureMessages();
    // A file that is not found may be under an `ifdef` that is off, so it is left for Yosys to miss.
    for (const { path, offset } of file.references().reverse()) {
      const found = await findFile(resolvedFrom(name, path), this.given, this.host);
      if (!found || !checkSize(found, file.positionAt(offset), this.report)) continue;
      text = text.slice(0, offset) + (await this.add(found)).alias + text.slice(offset + path.length);
    }
    this.contents[file.alias] = `${text}\n`;
    return file;
  }
}
