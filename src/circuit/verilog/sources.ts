/** The files of a Verilog design, and the tokens that they come to. */
import type { SourcePosition } from '../circuit.ts';
import { detectFormat, isSby } from '../detect.ts';
import { normalised, resolvedFrom } from '../paths.ts';
import { quoted, type Report } from '../report.ts';
import type { Project } from './project.ts';
import { VerilogFile } from './source-file.ts';
import { type Origin, Preprocessor, type Root } from './syntax/preprocess.ts';
import { positionOf, type Token, tokenize } from './syntax/tokens.ts';

export class VerilogSources {
  readonly files: VerilogFile[] = [];
  /** What `$readmemh` and `$readmemb` read, under names of our own. */
  readonly data: Record<string, string> = {};
  private readonly opened = new Map<string, VerilogFile | undefined>();

  constructor(
    private readonly project: Project,
    readonly start: SourcePosition,
    private readonly report: Report,
  ) {}

  /** Of the project's sources, all that they include, and each file of its library that the design needs. */
  async tokens(): Promise<Token[]> {
    const preprocessor = new Preprocessor((path, from) => this.find(path, from), this.report);
    const roots = await this.roots();
    if (!this.report.failed) await preprocessor.read(roots);
    if (this.report.failed) return [];
    const tokens = tokenize(preprocessor.pieces);
    for (const [at, token] of tokens.entries()) {
      if (token.kind !== 'string' || !/^\$readmem[hb]$/.test(tokens[at - 2]?.text)) continue;
      const file = await this.find(token.text.slice(1, -1), token);
      if (!file) continue;
      const alias = `data${at}`;
      this.data[alias] = file.text;
      tokens[at] = { ...token, text: `"${alias}"` };
    }
    return tokens;
  }

  private async roots(): Promise<Root[]> {
    const { project, report } = this;
    const roots: Root[] = [];
    for (const source of project.sources) {
      const errors = report.errorCount;
      const file = await this.openWithIncludes(source.path, source.position);
      if (file) roots.push({ ...source, file });
      else if (report.errorCount === errors)
        report.error(source.position, `${quoted(source.path)} is not among the project's files`);
    }
    const unread = project.library
      .filter((file) => detectFormat(file.name, file.content).format === 'verilog' && !isSby(file))
      .map((source) => VerilogFile.of(source))
      .map((file) => ({ path: file.path, declared: file.declarations(), bound: file.bindTargets() }));
    for (;;) {
      const declared = new Set(this.files.flatMap((file) => file.declarations()).map(({ name }) => name));
      const named = new Set([project.top, ...this.files.flatMap((file) => file.identifiers())]);
      const at = unread.findIndex(
        (file) =>
          !this.opened.has(file.path) &&
          (file.declared.some(({ name }) => named.has(name) && !declared.has(name)) ||
            file.bound.some((name) => declared.has(name))),
      );
      if (at < 0) return roots;
      const file = await this.openWithIncludes(unread.splice(at, 1)[0].path, this.start);
      // Its macros and types must be read before their users.
      if (file) roots.unshift({ file, before: roots[0]?.before });
    }
  }

  /** What it includes is looked at before any macro is known, only to tell which other files the design needs. */
  private async openWithIncludes(path: string, from: SourcePosition): Promise<VerilogFile | undefined> {
    const known = this.files.length;
    const file = await this.open(path, from);
    for (let at = known; at < this.files.length && this.project.library.length > 0; at++) {
      for (const { path, offset } of this.files[at].includes()) await this.find(path, { file: this.files[at], offset });
    }
    return file;
  }

  private async find(path: string, from: Origin): Promise<VerilogFile | undefined> {
    const folders = this.project.includes.map((folder) => `${folder || '.'}/`);
    for (const place of [from.file.path, ...folders]) {
      const file = await this.open(resolvedFrom(place, path), positionOf(from));
      if (file) return file;
    }
    return undefined;
  }

  private async open(asked: string, from: SourcePosition): Promise<VerilogFile | undefined> {
    const path = normalised(asked);
    if (this.opened.has(path)) return this.opened.get(path);
    const found = await this.project.open(path, from);
    const file = found && (this.opened.get(found.path) ?? found);
    if (file && !this.files.includes(file)) this.files.push(file);
    this.opened.set(path, file).set(file?.path ?? path, file);
    return file;
  }
}
