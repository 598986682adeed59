/**
 * Macros, conditionals and includes (IEEE 1800, clause 22). Yosys could do this, but we must see the text that it sees,
 * and know where each word of it came from.
 */
import { MACRO_LIMIT, MAX_HIERARCHY_DEPTH, MAX_MACRO_TEXT } from '../../limits.ts';
import { quoted, type Report } from '../../report.ts';
import type { VerilogFile } from '../source-file.ts';

export interface Origin {
  readonly file: VerilogFile;
  readonly offset: number;
}

/** A stretch of the result. All of a macro's text has the origin of its use. */
export interface Piece extends Origin {
  readonly text: string;
  readonly isExpansion: boolean;
}

interface Macro {
  /** Undefined if it is used without parentheses. */
  readonly parameters?: readonly { readonly name: string; readonly fallback?: string }[];
  readonly body: string;
}

interface Conditional {
  isOn: boolean;
  /** No later branch can be taken. */
  isSettled: boolean;
  readonly origin: Origin;
}

/** By name, the text of each macro; undefined for one that is taken away. */
export type Macros = ReadonlyMap<string, string | undefined>;

export interface Root {
  readonly file: VerilogFile;
  /** What is defined or undefined before it is read, and stays so. */
  readonly before?: Macros;
  /** The macros that hold for this file alone. */
  readonly own?: Macros;
}

export type FindInclude = (path: string, from: Origin) => Promise<VerilogFile | undefined>;

const STRING = String.raw`"(?:[^"\\\n]|\\[\s\S])*"`;
const COMMENT = String.raw`//[^\n]*|/\*[\s\S]*?(?:\*/|$)`;
const NOTABLE = `${COMMENT}|${STRING}|\\\\\\S+|\`[A-Za-z_][\\w$]*`;
const TRANSLATE = /^\/[/*]\s*(?:synopsys|synthesis)\s*(translate_o(?:ff|n))\b/;
const IN_BODY = new RegExp(`\`\\\\\`"|\`"|\`\`|${STRING}|'[sS]?[bodhBODH]\\w+|\`?[A-Za-z_$][\\w$]*`, 'g');
const IN_ARGUMENTS = `${COMMENT}|${STRING}|[()[\\]{},]`;
const WITH_REST_OF_LINE = /^(line|pragma|protect|endprotect|unconnected_drive|begin_keywords|default_decay_time)$/;
const IGNORED = /^(celldefine|endcelldefine|nounconnected_drive|end_keywords|delay_mode_\w+)$/;
/** What a use costs beyond its text, so that macros which expand to nothing are bounded too. */
const COST_OF_USE = 32;

/** Ends the reading after an error that would only repeat. */
class Stopped extends Error {}

class Cursor {
  at = 0;

  constructor(readonly text: string) {}

  /** Passes the pattern, which must be sticky, if it is next. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  name(): string {
    return this.take(/\s*([A-Za-z_][\w$]*)/y)?.[1] ?? '';
  }

  /** The texts between the commas of a parenthesised list, or undefined if none is next. */
  list(): string[] | undefined {
    if (!this.take(/\s*\(/y)) return undefined;
    const pattern = new RegExp(IN_ARGUMENTS, 'g');
    const items = [''];
    for (let depth = 1; ; ) {
      const from = this.at;
      const match = this.take(pattern);
      if (!match) return undefined;
      const [found] = match;
      if (found.length === 1) depth += Number('([{'.includes(found)) - Number(')]}'.includes(found));
      items[items.length - 1] += this.text.slice(from, match.index);
      if (depth === 0) return items.map((item) => item.trim());
      if (found === ',' && depth === 1) items.push('');
      else items[items.length - 1] += found.startsWith('/') ? ' ' : found;
    }
  }
}

export class Preprocessor {
  readonly pieces: Piece[] = [];
  private readonly macros = new Map<string, Macro>([['YOSYS', { body: '1' }]]);
  private readonly conditionals: Conditional[] = [];
  private expanded = 0;

  constructor(
    private readonly findInclude: FindInclude,
    private readonly report: Report,
  ) {}

  /** Macros carry over from one file to the next. */
  async read(roots: readonly Root[]): Promise<void> {
    try {
      for (const root of roots) await this.readRoot(root);
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      return;
    }
    for (const { origin } of this.conditionals) this.fail(origin, 'this conditional has no `endif');
  }

  private get isOn(): boolean {
    return this.conditionals.at(-1)?.isOn ?? true;
  }

  private async readRoot({ file, before = new Map(), own = new Map() }: Root): Promise<void> {
    const { macros } = this;
    const set = (name: string, macro: Macro | undefined): unknown =>
      macro ? macros.set(name, macro) : macros.delete(name);
    const macroOf = (body: string | undefined): Macro | undefined => (body === undefined ? undefined : { body });
    for (const [name, body] of before) set(name, macroOf(body));
    const changes = Array.from(own, ([name, body]) => ({ name, outer: macros.get(name), inner: macroOf(body) }));
    for (const { name, inner } of changes) set(name, inner);
    await this.readFile(file, 0);
    for (const { name, outer, inner } of changes) if (macros.get(name) === inner) set(name, outer);
  }

  private async readFile(file: VerilogFile, depth: number): Promise<void> {
    await this.scan(file.text, { file, offset: 0 }, false, depth);
    this.emit('\n', { file, offset: file.text.length }, true);
  }

  private async scan(text: string, start: Origin, isExpansion: boolean, depth: number): Promise<void> {
    if (depth > MAX_HIERARCHY_DEPTH)
      this.stop(start, `macros and includes nest over the limit of ${MAX_HIERARCHY_DEPTH}; does one use itself?`);
    const cursor = new Cursor(text);
    const notable = new RegExp(NOTABLE, 'g');
    const originAt = (offset: number): Origin => (isExpansion ? start : { file: start.file, offset });
    let from = 0;
    for (let match = cursor.take(notable); match; match = cursor.take(notable)) {
      const [found] = match;
      if (found.startsWith('"') || found.startsWith('\\')) continue;
      const origin = originAt(match.index);
      this.emit(text.slice(from, match.index), originAt(from), isExpansion);
      if (found.startsWith('/')) {
        const pragma = TRANSLATE.exec(found)?.[1];
        this.emit(pragma ? ` \`${pragma} ` : ' ', origin, true);
      } else if (!this.conditional(found.slice(1), cursor, origin))
        await this.directive(found.slice(1), cursor, origin, depth);
      from = cursor.at;
    }
    this.emit(text.slice(from), originAt(from), isExpansion);
  }

  private conditional(word: string, cursor: Cursor, origin: Origin): boolean {
    const { conditionals } = this;
    if (word === 'ifdef' || word === 'ifndef') {
      const holds = this.macros.has(cursor.name()) === (word === 'ifdef');
      conditionals.push({ isOn: this.isOn && holds, isSettled: !this.isOn || holds, origin });
    } else if (word === 'else' || word === 'elsif' || word === 'endif') {
      const open = conditionals.at(-1);
      if (!open) this.fail(origin, `\`${word} has no \`ifdef before it`);
      else if (word === 'endif') conditionals.pop();
      else {
        open.isOn = (word === 'else' || this.macros.has(cursor.name())) && !open.isSettled;
        open.isSettled ||= open.isOn;
      }
    } else return false;
    return true;
  }

  private async directive(word: string, cursor: Cursor, origin: Origin, depth: number): Promise<void> {
    if (word === 'define') this.define(cursor);
    else if (!this.isOn || IGNORED.test(word)) return;
    else if (word === 'undef') this.macros.delete(cursor.name());
    else if (word === 'undefineall') this.macros.clear();
    else if (word === 'include') await this.include(cursor, origin, depth);
    else if (word === 'resetall') this.emit(' `default_nettype wire ', origin, true);
    else if (word === 'default_nettype') this.emit(` \`${word} ${cursor.name()} `, origin, true);
    else if (word === 'timescale') cursor.take(/[ \t]*[\d.]+[ \t]*\w*[ \t]*\/[ \t]*[\d.]+[ \t]*\w*|[^\n]*/y);
    else if (word === '__LINE__') this.emit(`${origin.file.positionAt(origin.offset).line}`, origin, true);
    else if (word === '__FILE__') this.emit(JSON.stringify(origin.file.name), origin, true);
    else if (WITH_REST_OF_LINE.test(word) && !this.macros.has(word)) cursor.take(/[^\n]*/y);
    else await this.scan(this.expansionOf(word, cursor, origin), origin, true, depth + 1);
  }

  private define(cursor: Cursor): void {
    const name = cursor.name();
    const listed = cursor.text[cursor.at] === '(' ? cursor.list() : undefined;
    const parameters = listed?.flatMap((item) => {
      const [, parameter, fallback] = /([\w$]+)\s*(?:=\s*([\s\S]*))?/.exec(item) ?? [];
      return parameter ? { name: parameter, fallback } : [];
    });
    const lines = cursor.take(
      /(?:\/\/[^\n]*\\\r?\n|\/\/[^\n]*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\[\s\S])*"|\\\r?\n|[^\n])*/y,
    );
    const body = (lines?.[0] ?? '')
      .replace(new RegExp(`${STRING}|${COMMENT}`, 'g'), (part) => (part.startsWith('"') ? part : ' '))
      .replace(/\\\r?\n/g, '\n');
    if (this.isOn) this.macros.set(name, { parameters, body: body.trim() });
  }

  private async include(cursor: Cursor, origin: Origin, depth: number): Promise<void> {
    const [, macro, named = ''] = cursor.take(/\s*(?:`([\w$]+)|("[^"\n]*"|<[^>\n]*>))/y) ?? [];
    const path = (macro ? this.expansionOf(macro, cursor, origin) : named).slice(1, -1);
    const file = await this.findInclude(path, origin);
    this.spend(file?.text.length ?? 0, origin, depth > 0);
    if (file) await this.readFile(file, depth + 1);
    else {
      const offset = Math.max(origin.file.text.indexOf(path, origin.offset), origin.offset);
      this.stop({ ...origin, offset }, `can't open include file ${quoted(path)}`);
    }
  }

  private expansionOf(name: string, cursor: Cursor, origin: Origin): string {
    const macro = this.macros.get(name);
    if (!macro) {
      const hint = this.report.suggest(name, [...this.macros.keys()]);
      this.fail(origin, `the macro ${quoted(name)} is not defined${hint}`);
      return '';
    }
    const { parameters, body } = macro;
    const given = parameters ? cursor.list() : [];
    const values = new Map(
      parameters?.map(({ name, fallback }, at) => [name, given?.[at] || (fallback ?? given?.[at])] as const),
    );
    if (!given || given.length > Math.max(values.size, 1) || [...values.values()].includes(undefined)) {
      this.fail(origin, `the macro ${quoted(name)} takes the arguments (${[...values.keys()].join(', ')})`);
      return '';
    }
    this.spend(body.length, origin);
    return body.replace(IN_BODY, (word) => {
      const value = values.get(word);
      if (value !== undefined) this.spend(value.length, origin);
      if (word.startsWith('`') && values.has(word.slice(1)) && !this.macros.has(word.slice(1)))
        return `\`${values.get(word.slice(1))}`;
      return value ?? (word === '``' ? '' : word === '`"' ? '"' : word === '`\\`"' ? '\\"' : word);
    });
  }

  private spend(length: number, origin: Origin, counts = true): void {
    if (counts) this.expanded += length + COST_OF_USE;
    if (this.expanded > MAX_MACRO_TEXT) this.stop(origin, `macros and nested includes expand to over ${MACRO_LIMIT}`);
  }

  private emit(text: string, { file, offset }: Origin, isExpansion: boolean): void {
    if (text !== '' && this.isOn) this.pieces.push({ text, file, offset, isExpansion });
  }

  private fail({ file, offset }: Origin, message: string): void {
    this.report.error(file.positionAt(offset), message);
  }

  private stop(origin: Origin, message: string): never {
    this.fail(origin, message);
    throw new Stopped();
  }
}
