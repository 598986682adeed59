/** The ISCAS .bench format, with the additions that ABC reads and writes. */
import { counted } from '../../support/format-count.ts';
import { BROKEN, type Cell, INPUT, type Mention, Netlist } from '../netlist/netlist.ts';
import { Statements } from '../netlist/statements.ts';
import { stemOf } from '../paths.ts';
import { quoted, type Report } from '../report.ts';
import { BENCH_KEYWORDS, type BenchKeyword } from './gate-types.ts';

const PUNCTUATION = '(),=';
const isName = (word: string): boolean => word.length > 1 || !PUNCTUATION.includes(word);

export function parseBench(file: string, text: string, report: Report, mentions?: Mention[]): Netlist {
  const netlist = new Netlist(stemOf(file), mentions);
  const statements = new Statements(file, text, { punctuation: PUNCTUATION, continuation: false });
  const parser = new BenchParser(statements, netlist, report);
  while (statements.next()) parser.readStatement();
  driveSupplyNets(netlist);
  return netlist;
}

/** `gnd` and `vdd` may be used without being defined. */
function driveSupplyNets(netlist: Netlist): void {
  netlist.cells.forEach((cell, net) => {
    const type = cell ? '' : netlist.names[net].toUpperCase();
    if (type === 'GND' || type === 'VDD') netlist.drive(net, netlist.positions[net], { type, operands: [] });
  });
}

class BenchParser {
  constructor(
    private readonly line: Statements,
    private readonly netlist: Netlist,
    private readonly report: Report,
  ) {}

  readStatement(): void {
    const { line } = this;
    const first = line.word(0);
    if (!isName(first)) this.expected(0, "a net's name, INPUT or OUTPUT");
    else if (line.word(1) === '=') this.define(0, this.readCell() ?? BROKEN);
    else if (/^(in|out)put$/i.test(first)) this.readPorts(first.toUpperCase() === 'INPUT');
    else if (line.word(1) === '(') {
      const suggestion = this.report.suggest(first, ['INPUT', 'OUTPUT']);
      this.fail(0, `expected INPUT(name), OUTPUT(name) or name = GATE(…), but found ${quoted(first)}${suggestion}`);
      if (suggestion.includes('INPUT')) this.readPorts(true);
    } else {
      this.expected(1, `'=' after ${quoted(first)}`);
      if (this.netlist.cells[this.netlist.find(first) ?? -1] === undefined) this.define(0, BROKEN);
    }
  }

  private readPorts(areInputs: boolean): void {
    const { line, netlist, report } = this;
    const errors = report.errorCount;
    const places = this.readList(1);
    if (places.length === 0 && report.errorCount === errors) this.expected(2, "a net's name");
    for (const at of places) {
      if (areInputs) this.define(at, INPUT);
      else netlist.addOutput(this.use(at), line.position(at));
    }
  }

  private readCell(): Cell | undefined {
    const { line, report } = this;
    const word = line.word(2);
    const keyword = BENCH_KEYWORDS.get(word) ?? BENCH_KEYWORDS.get(word.toUpperCase());
    const errors = report.errorCount;
    if (!isName(word)) return this.expected(2, 'a gate');
    if (!keyword) this.fail(2, `unknown gate ${quoted(word)}${report.suggest(word, [...BENCH_KEYWORDS.keys()])}`);
    if (keyword?.type === 'LUT' && !/^0x[0-9a-f]+$/i.test(line.word(3))) return this.expected(3, 'a table such as 0x8');

    const listAt = keyword?.type === 'LUT' ? 4 : 3;
    const needsList = keyword ? keyword.fewestOperands > 0 || listAt < line.count : line.word(listAt) === '(';
    const places = needsList ? this.readList(listAt) : [];
    const isWhole = keyword && report.errorCount === errors && this.checkOperandCount(keyword, places.length);
    if (isWhole && keyword.type === 'DFF') return this.flipFlop(keyword, places);
    const operands = places.map((at) => this.use(at));
    if (!isWhole || keyword.type === 'DFF') return undefined;
    return keyword.type === 'LUT' ? this.lookUpTable(operands) : { type: keyword.type, operands };
  }

  private flipFlop({ reset }: BenchKeyword, [data, ...controls]: number[]): Cell {
    const control = controls.find((at) => this.line.word(at).toLowerCase() !== 'gnd');
    if (control !== undefined) {
      const name = this.line.word(control);
      const message = `${quoted(name)} is ignored: as in ABC, DFFRSE reads only its first operand`;
      this.report.warning(this.line.position(control), message, name.length);
    }
    return { type: 'DFF', operands: [this.use(data)], reset: reset ?? 0, resetIsOpen: reset === undefined };
  }

  private lookUpTable(operands: number[]): Cell | undefined {
    const table = this.line.word(3).replace(/^0x0*(?=.)/i, '');
    const rows = 4 * (table.length - 1) + 32 - Math.clz32(Number.parseInt(table[0], 16));
    if (rows <= 2 ** operands.length) return { type: 'LUT', operands, table };
    return this.fail(3, `this table has more rows than ${counted(operands.length, 'operand')} can select`);
  }

  private checkOperandCount({ fewestOperands, mostOperands }: BenchKeyword, count: number): boolean {
    if (count >= fewestOperands && count <= mostOperands) return true;
    const bound =
      count < fewestOperands
        ? `at least ${counted(fewestOperands, 'operand')}`
        : `at most ${counted(mostOperands, 'operand')}`;
    const wanted = fewestOperands === mostOperands ? counted(mostOperands, 'operand') : bound;
    this.fail(2, `${this.line.word(2).toUpperCase()} takes ${wanted}, but has ${count}`);
    return false;
  }

  /** Reads `(a, b, …)` to the end of the line, and returns the places of the names before any mistake. */
  private readList(start: number): number[] {
    const { line } = this;
    const places: number[] = [];
    let at = start + 1;
    if (line.word(start) !== '(') return this.expected(start, "'('") ?? places;
    while (line.word(at) !== ')') {
      if (places.length > 0 && line.word(at) === ',') at++;
      else if (places.length > 0 && !isName(line.word(at))) return this.expected(at, "',' or ')'") ?? places;
      if (!isName(line.word(at))) return this.expected(at, "a net's name") ?? places;
      places.push(at++);
    }
    if (at + 1 < line.count) this.expected(at + 1, 'the end of the line');
    return places;
  }

  private use(at: number): number {
    return this.netlist.use(this.line.word(at), this.line.position(at));
  }

  private define(at: number, cell: Cell): void {
    this.netlist.define(this.line.word(at), this.line.position(at), cell, this.report);
  }

  private expected(at: number, what: string): undefined {
    const found = this.line.word(at);
    return this.fail(at, `expected ${what}, but ${found ? `found ${quoted(found)}` : 'the line ends'}`);
  }

  private fail(at: number, message: string): undefined {
    this.report.error(this.line.position(at), message, this.line.word(at).length);
    return undefined;
  }
}
