/** The files of a Verilog design, and the tokens that they come to. */
import type { SourcePosition } from '../circuit.ts';
import { detectFormat } from '../detect.ts';
import { resolvedFrom } from '../paths.ts';
import { type Report, startOf } from '../report.ts';
import { checkSize, findFile, type LoadHost, type LoadOptions, type SourceFile } from '../sources.ts';
import { plainText } from '../text.ts';
import { VerilogFile } from './source-file.ts';
import { type Origin, Preprocessor } from './syntax/preprocess.ts';
import { positionOf, type Token, tokenize } from './syntax/tokens.ts';

export class VerilogSources {
  /** The main file first. */
  readonly files: VerilogFile[] = [];
  /** What `$readmemh` and `$readmemb` read, under names of our own. */
  readonly data: Record<string, string> = {};
  readonly start: SourcePosition;

  constructor(
    private readonly given: readonly SourceFile[],
    private readonly options: LoadOptions,
    private readonly host: LoadHost,
    private readonly report: Report,
  ) {
    this.start = startOf(given[0].name);
  }

  /** Of the main file, all that it includes, and each other given file that declares something it needs. */
  async tokens(): Promise<Token[]> {
    const preprocessor = new Preprocessor({}, (path, from) => this.find(path, from), this.report);
    await preprocessor.read(await this.roots());
    if (this.report.failed) return [];
    const tokens = tokenize(preprocessor.pieces);
    for (const [at, token] of tokens.entries()) {
      if (token.kind !== 'string' || !/^\$readmem[hb]$/.test(tokens[at - 2]?.text)) continue;
      const path = token.text.slice(1, -1);
      const file = await this.find(path, token);
      if (!file) continue;
      const alias = `data${at}`;
      this.data[alias] = file.text;
      tokens[at] = { ...token, text: `"${alias}"` };
    }
    return tokens;
  }

  private async roots(): Promise<VerilogFile[]> {
    const roots = [await this.addWithIncludes(this.given[0])];
    const others = this.given.slice(1).filter(({ name, content }) => detectFormat(name, content).format === 'verilog');
    const declaredBy = new Map(
      others.map((file) => [file, new VerilogFile(file.name, plainText(file.content)).declarations()]),
    );
    for (;;) {
      const missing = new Set([this.options.top, ...this.files.flatMap((file) => file.identifiers())]);
      for (const { name } of this.files.flatMap((file) => file.declarations())) missing.delete(name);
      const needed = others.find((file) => declaredBy.get(file)?.some(({ name }) => missing.has(name)));
      if (!needed) return roots;
      declaredBy.delete(needed);
      // A package must be read before its users.
      roots.unshift(await this.addWithIncludes(needed));
    }
  }

  /** What it includes is looked at before any macro is known, only to tell which other files the design needs. */
  private async addWithIncludes(source: SourceFile): Promise<VerilogFile> {
    const known = this.files.length;
    const file = this.add(source);
    for (let at = known; at < this.files.length; at++) {
      for (const { path, offset } of this.files[at].includes()) await this.find(path, { file: this.files[at], offset });
    }
    return file;
  }

  private async find(path: string, from: Origin): Promise<VerilogFile | undefined> {
    const resolved = resolvedFrom(from.file.name, path);
    const known = this.files.find(({ name }) => name === resolved);
    if (known) return known;
    const found = await findFile(resolved, this.given, this.host);
    return found && checkSize(found, positionOf(from), this.report) ? this.add(found) : undefined;
  }

  private add({ name, content }: SourceFile): VerilogFile {
    const known = this.files.find((file) => file.name === name);
    if (known) return known;
    const file = new VerilogFile(name, plainText(content).replaceAll('\u00a0', ' '));
    this.files.push(file);
    return file;
  }
}
