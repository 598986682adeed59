import { type AigerFile, type Entry, SECTION_NOUNS, type SectionLetter } from '../aiger/aiger-file.ts';
import { parseAiger } from '../aiger/parse.ts';
import { nodeOf } from '../circuit.ts';
import { Report } from '../report.ts';
import { plainText } from '../text.ts';
import type { Edit, SourceIndex, SourceSymbol, Span, SymbolKind, TextFile } from './symbols.ts';

const HEADER_HELP = new Map([
  [
    'aag',
    'aag M I L O A B C J F: the last variable, then how many inputs, latches, outputs, and-gates, bad states, constraints, justice properties and fairness conditions.',
  ],
]);

/** A symbol is a variable, written as either of its literals, or else one of the outputs and properties. */
export function indexAiger({ name: file, text }: TextFile): SourceIndex {
  const plain = plainText(text).replaceAll('\u00a0', ' ');
  const aiger = parseAiger(file, new TextEncoder().encode(plain), new Report());
  const indexer = aiger && new AigerIndexer(file, plain.split('\n'), aiger);
  return {
    symbols: indexer?.index() ?? [],
    keywords: HEADER_HELP,
    illegal: /\p{Cc}/u,
    renameEdits: (symbol, name) => indexer?.rename(symbol, name) ?? [],
  };
}

class AigerIndexer {
  private readonly symbols: SourceSymbol[] = [];
  private readonly variables = new Map<number, SourceSymbol>();
  /** The key that each symbol has, or would have, in the symbol table. */
  private readonly keys = new Map<SourceSymbol, string>();
  private readonly names = new Map<number, string>();

  constructor(
    private readonly file: string,
    private readonly lines: readonly string[],
    private readonly aiger: AigerFile,
  ) {}

  index(): SourceSymbol[] {
    const { inputs, latches, outputs, bad, constraints, justice, fairness, ands, andLines = [] } = this.aiger;
    for (const [index, { literal }] of inputs.entries()) this.names.set(nodeOf(literal), this.nameOf(`i${index}`));
    for (const [index, { literal }] of latches.entries()) this.names.set(nodeOf(literal), this.nameOf(`l${index}`));

    for (const [index, input] of inputs.entries()) this.defineVariable(input, 'input', 'input', `i${index}`);
    for (const [index, latch] of latches.entries()) {
      const detail = `latch: next ${this.spell(latch.next)}, reset ${latch.reset > 1 ? 'left open' : latch.reset}`;
      this.defineVariable(latch, 'latch', detail, `l${index}`);
    }
    for (const [gate, line] of andLines.entries()) {
      this.defineVariable(
        { literal: ands[3 * gate], line },
        'gate',
        `AND(${this.spell(ands[3 * gate + 1])}, ${this.spell(ands[3 * gate + 2])})`,
      );
    }
    const sinks: [SectionLetter, readonly Entry[]][] = [
      ['o', outputs],
      ['b', bad],
      ['c', constraints],
      ['f', fairness],
    ];
    for (const [letter, entries] of sinks) {
      for (const [index, { literal, line }] of entries.entries())
        this.add(line, 'output', `${SECTION_NOUNS[letter]}: ${this.spell(literal)}`, letter + index);
    }
    for (const [index, { line }] of justice.entries()) this.add(line, 'output', SECTION_NOUNS.j, `j${index}`);

    const entries = [
      inputs,
      latches,
      outputs,
      bad,
      constraints,
      fairness,
      ...justice.map(({ literals }) => literals),
    ].flat();
    for (const line of [...entries.map((entry) => entry.line), ...andLines]) {
      for (const { literal, span } of this.numbersOn(line)) this.variables.get(nodeOf(literal))?.occurrences.push(span);
    }
    return this.symbols;
  }

  /** Changes the symbol table, or adds to it; a gate cannot be in it. */
  rename(symbol: SourceSymbol, name: string): Edit[] {
    const { file, lines } = this;
    const key = this.keys.get(symbol);
    if (key === undefined) return [];
    const entry = this.entrySpan(key);
    if (entry) return [{ ...entry, text: name }];
    const comment = lines.findIndex((line) => /^\s*c(?!\d)/i.test(line));
    const line = (comment < 0 ? lines : lines.slice(0, comment)).findLastIndex((text) => text.trim() !== '') + 1;
    return [{ file, line, column: lines[line - 1].length + 1, length: 0, text: `\n${key} ${name}` }];
  }

  private defineVariable({ literal, line }: Entry, kind: SymbolKind, detail: string, key?: string): void {
    if (literal > 1) this.variables.set(nodeOf(literal), this.add(line, kind, detail, key, `n${literal}`));
  }

  private add(line: number, kind: SymbolKind, detail: string, key?: string, unkeyedName = ''): SourceSymbol {
    const entry = key === undefined ? undefined : this.entrySpan(key);
    const name = key === undefined ? unkeyedName : this.nameOf(key);
    const symbol = { name, kind, detail, definition: this.numbersOn(line)[0].span, occurrences: entry ? [entry] : [] };
    if (key !== undefined) this.keys.set(symbol, key);
    this.symbols.push(symbol);
    return symbol;
  }

  private nameOf(key: string): string {
    return this.aiger.symbols.get(key)?.name ?? key;
  }

  private entrySpan(key: string): Span | undefined {
    const entry = this.aiger.symbols.get(key);
    return entry && { file: this.file, line: entry.line, column: entry.column, length: entry.name.length };
  }

  private spell(literal: number): string {
    return literal < 2
      ? String(literal)
      : (literal & 1 ? '!' : '') + (this.names.get(nodeOf(literal)) ?? `n${literal & ~1}`);
  }

  private numbersOn(line: number): { literal: number; span: Span }[] {
    return [...this.lines[line - 1].matchAll(/\d+/g)].map(({ 0: digits, index }) => ({
      literal: Number(digits),
      span: { file: this.file, line, column: index + 1, length: digits.length },
    }));
  }
}
