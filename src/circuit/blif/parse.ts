/** The models of one BLIF file ("Berkeley Logic Interchange Format", 1992), as SIS, ABC and Yosys write it. */
import { counted } from '../../support/format-count.ts';
import { BROKEN, type Cell, INPUT, Netlist } from '../netlist/netlist.ts';
import { Statements } from '../netlist/statements.ts';
import { stemOf } from '../paths.ts';
import { quoted, type Report } from '../report.ts';
import { gateOfCover } from './cover.ts';
import { BLIF_DIRECTIVES, KISS_REFUSAL, REFUSED_DIRECTIVES, SKIPPED_DIRECTIVES } from './directives.ts';
import type { Binding, BlifFile, Instance, Model } from './model.ts';

const LATCH_TYPES = ['re', 'fe', 'ah', 'al', 'as'];

export function parseBlif(file: string, text: string, report: Report, withMentions = false): BlifFile {
  const statements = new Statements(file, text, { punctuation: '', continuation: true });
  return new BlifParser(statements, stemOf(file), report, withMentions).readFile();
}

class BlifParser {
  private readonly file: BlifFile = { models: [], searches: [] };
  private open: Model | undefined;
  /** The `.subckt` that a `.cname` would name. */
  private lastInstance: Instance | undefined;

  constructor(
    private readonly line: Statements,
    private readonly defaultName: string,
    private readonly report: Report,
    private readonly withMentions: boolean,
  ) {}

  readFile(): BlifFile {
    this.line.next();
    while (this.line.count > 0) this.readDirective(this.line.word(0).toLowerCase());
    return this.file;
  }

  /** Leaves `line` at the first statement that it has not read. */
  private readDirective(directive: string): void {
    if (directive === '.names') this.readCover();
    else if (directive === '.exdc') this.skipUntil((word) => word === '.end' || word === '.model');
    else if (directive === '.start_kiss') this.skipKissTable();
    else if (this.readOneLine(directive)) this.line.next();
    else {
      this.fail(0, REFUSED_DIRECTIVES.get(directive) ?? this.describeUnknown(this.line.word(0)));
      this.skipUntil((word) => word.startsWith('.'));
    }
  }

  private readOneLine(directive: string): boolean {
    const { line } = this;
    if (directive === '.model') this.beginModel(line.word(1) || this.defaultName, Math.min(1, line.count - 1));
    else if (directive === '.end') this.open = undefined;
    else if (directive === '.inputs' || directive === '.input') for (const at of this.places()) this.define(at, INPUT);
    else if (directive === '.outputs' || directive === '.output') {
      for (const at of this.places()) this.model.netlist.addOutput(this.use(at), line.position(at));
    } else if (directive === '.clock') for (const at of this.places()) this.model.clocks.add(this.use(at));
    else if (directive === '.latch') this.readLatch();
    else if (directive === '.subckt') this.readInstance();
    else if (directive === '.search') this.readSearch();
    else if (directive === '.conn' || directive === '.barbuf') this.readConnection();
    else if (directive === '.cname') this.nameInstance();
    else if (directive === '.blackbox') this.refuseModel('a .blackbox model has no logic to read');
    else return SKIPPED_DIRECTIVES.has(directive);
    return true;
  }

  private describeUnknown(word: string): string {
    const suggestion = this.report.suggest(word, [...BLIF_DIRECTIVES.keys()]);
    if (word.startsWith('.')) return `unknown directive ${quoted(word)}${suggestion}`;
    return `expected a directive, but found ${quoted(word)}${suggestion || '; rows of a cover belong under .names'}`;
  }

  /** A file may begin its first model without `.model`. */
  private get model(): Model {
    if (this.open) return this.open;
    if (this.file.models.length > 0) this.fail(0, `${quoted(this.line.word(0))} comes after .end, outside any model`);
    return this.beginModel(this.file.models.length > 0 ? '' : this.defaultName, 0);
  }

  private beginModel(name: string, at: number): Model {
    const netlist = new Netlist(name, this.withMentions ? [] : undefined);
    this.open = {
      netlist,
      position: this.line.position(at),
      isNamed: at > 0,
      instances: [],
      clockings: [],
      clocks: new Set(),
    };
    this.file.models.push(this.open);
    return this.open;
  }

  private readCover(): void {
    const { line } = this;
    const { netlist } = this.model;
    const width = line.count - 2;
    const name = line.word(width + 1);
    const position = line.position(width + 1);
    const operands = this.places(width).map((at) => this.use(at));
    const rows: string[] = [];
    let value: string | undefined;
    this.lastInstance = undefined;
    if (width < 0) this.fail(0, '.names needs at least the name of its output');
    while (line.next() && !line.word(0).startsWith('.')) {
      if (width < 0 || !this.readRow(width, value, rows)) continue;
      value = line.word(line.count - 1);
    }
    if (width >= 0) netlist.define(name, position, gateOfCover(operands, rows, value === '0' ? 0 : 1), this.report);
  }

  /** A long row may come in pieces, over several lines. */
  private readRow(width: number, earlierValue: string | undefined, rows: string[]): boolean {
    const { line } = this;
    const last = line.count - 1;
    const value = line.word(last);
    let row = '';
    for (let at = 0; at < last; at++) row += line.word(at);
    const stray = /[^01-]/.exec(last === 0 && width > 0 ? value : row);
    if (stray) this.fail(0, `a row of a cover holds only 0, 1 and -, but this has ${quoted(stray[0])}`);
    else if (last === 0 && width > 0)
      this.fail(0, `a row needs ${counted(width, 'input')}, a space, and the output's value`);
    else if (row.length !== width)
      this.fail(0, `this row has ${counted(row.length, 'input')}, but its .names has ${width}`);
    else if (value !== '0' && value !== '1') this.fail(last, `the output of a row is 0 or 1, not ${quoted(value)}`);
    else if (earlierValue && value !== earlierValue)
      this.fail(last, 'a cover lists rows for 1 or rows for 0, never both');
    else return rows.push(row) > 0;
    return false;
  }

  private readLatch(): void {
    const { line } = this;
    const isClocked = line.count >= 5;
    const resetAt = isClocked ? 5 : 3;
    const reset = line.word(resetAt) || '3';
    const type = line.word(3).toLowerCase();
    const errors = this.report.errorCount;
    this.lastInstance = undefined;
    if (line.count < 3 || line.count > 6) this.fail(0, 'expected .latch NEXT STATE [TYPE CLOCK] [RESET]');
    else if (isClocked && !LATCH_TYPES.includes(type)) {
      this.fail(3, `a latch's type is one of ${LATCH_TYPES.join(', ')}, not ${quoted(line.word(3))}`);
    } else if (!/^[0-3]$/.test(reset)) this.fail(resetAt, `a latch's reset is 0, 1, 2 or 3, not ${quoted(reset)}`);
    if (this.report.errorCount > errors) {
      if (line.count >= 3) this.define(2, BROKEN);
      return;
    }
    const value = reset === '0' ? 0 : reset === '1' ? 1 : 'free';
    const latch = this.define(2, { type: 'DFF', operands: [this.use(1)], reset: value, resetIsOpen: value === 'free' });
    if (!isClocked) return;
    const control = line.word(4).toUpperCase() === 'NIL' ? undefined : this.use(4);
    this.model.clockings.push({ latch, type, control, position: line.position(3) });
  }

  private readInstance(): void {
    const { line } = this;
    const { netlist, instances } = this.model;
    const bindings: Binding[] = [];
    if (line.count < 2) this.fail(0, '.subckt needs the name of a model');
    for (let at = 2; at < line.count; at++) {
      const formalPosition = line.position(at);
      let text = line.word(at);
      if (line.word(at + 1).startsWith('=')) text += line.word(++at);
      if (text.endsWith('=') && !line.word(at + 1).includes('=')) text += line.word(++at);
      const [, formal, actual] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
      if (formal === undefined) this.fail(at, `expected FORMAL=ACTUAL, but found ${quoted(text)}`);
      if (!actual) continue;
      const word = line.position(at);
      const position = { ...word, column: word.column + line.word(at).length - actual.length };
      bindings.push({ formal, formalPosition, actual: netlist.use(actual, position), position });
    }
    this.lastInstance = {
      model: line.word(1),
      position: line.position(1),
      bindings,
      latchesBefore: netlist.latches.length,
    };
    if (line.count >= 2) instances.push(this.lastInstance);
  }

  private nameInstance(): void {
    if (this.lastInstance) this.lastInstance.name = this.line.word(1) || undefined;
  }

  private readSearch(): void {
    const path = this.places()
      .map((at) => this.line.word(at))
      .join(' ')
      .replace(/^"(.*)"$/, '$1');
    if (path === '') this.fail(0, '.search needs the name of a file');
    else this.file.searches.push({ path, position: this.line.position(1) });
  }

  private readConnection(): void {
    if (this.line.count === 3) this.define(2, { type: 'BUFF', operands: [this.use(1)] });
    else this.fail(0, `${this.line.word(0)} takes two nets`);
  }

  private skipKissTable(): void {
    const start = this.line.position(0);
    this.refuseModel(KISS_REFUSAL);
    this.skipUntil((word) => word === '.end_kiss');
    if (this.line.count === 0) this.report.error(start, '.start_kiss has no .end_kiss');
    this.line.next();
  }

  private refuseModel(message: string): void {
    this.model.refusal = { position: this.line.position(0), message };
  }

  private skipUntil(stopsAt: (firstWord: string) => boolean): void {
    while (this.line.next() && !stopsAt(this.line.word(0).toLowerCase()));
  }

  /** Those of the words after the directive. */
  private places(count = this.line.count - 1): number[] {
    const places: number[] = [];
    for (let at = 1; at <= count; at++) places.push(at);
    return places;
  }

  private use(at: number): number {
    return this.model.netlist.use(this.line.word(at), this.line.position(at));
  }

  private define(at: number, cell: Cell): number {
    return this.model.netlist.define(this.line.word(at), this.line.position(at), cell, this.report);
  }

  private fail(at: number, message: string): void {
    this.report.error(this.line.position(at), message, this.line.word(at).length);
  }
}
