/** Hover, completion, definitions, uses, renaming and outline, for .bench, BLIF, ASCII AIGER and SMV. They work on files with errors too. */
import { UsageError } from '../../support/usage-error.ts';
import type { SourcePosition } from '../circuit.ts';
import { detectFormat } from '../detect.ts';
import { quoted } from '../report.ts';
import { indexAiger } from './aiger-index.ts';
import { indexBench, indexBlif } from './netlist-index.ts';
import type { Edit, SourceIndex, SourceSymbol, Span, SymbolKind, TextFile } from './symbols.ts';

const MAX_COMPLETIONS = 200;
/** Past this many entries an outline leaves out the gates, and then the rest. */
const MAX_OUTLINE = 3000;
const NOTHING: SourceIndex = { symbols: [], keywords: new Map(), illegal: /$^/ };

export interface Completion {
  readonly name: string;
  readonly kind: SymbolKind | 'keyword';
  readonly detail: string;
}

export type OutlineEntry = Omit<SourceSymbol, 'occurrences'>;

export class LanguageService {
  private readonly index: SourceIndex;
  private readonly lines: string[];
  private readonly format: string | undefined;

  /** For the places in one file. The others are there for it to name. */
  constructor(
    files: readonly TextFile[],
    private readonly file: TextFile,
    index?: SourceIndex,
  ) {
    const formatOf = ({ name, text }: TextFile): string | undefined => detectFormat(name, text).format;
    this.format = formatOf(file);
    this.lines = file.text.split(/\r\n?|\n/);
    if (index) this.index = index;
    else if (this.format === 'bench') this.index = indexBench(file);
    else if (this.format === 'blif') this.index = indexBlif(files.filter((other) => formatOf(other) === 'blif'));
    else this.index = this.format === 'aag' ? indexAiger(file) : NOTHING;
  }

  /** Likewise, for any format. SMV's parser is loaded only when it is needed. */
  static async open(files: readonly TextFile[], file: TextFile): Promise<LanguageService> {
    const isSmv = detectFormat(file.name, file.text).format === 'smv';
    return new LanguageService(files, file, isSmv ? (await import('./smv-index.ts')).indexSmv(file) : undefined);
  }

  /** `span` is the occurrence at that place. */
  symbolAt({ file, line, column }: SourcePosition): (SourceSymbol & { span: Span }) | undefined {
    const isHere = (span: Span): boolean =>
      span.line === line && span.file === file && span.column <= column && column <= span.column + span.length;
    for (const symbol of this.index.symbols) {
      const span = symbol.occurrences.find(isHere);
      if (span) return { ...symbol, span };
    }
    return undefined;
  }

  keywordHelp(word: string): string | undefined {
    const { keywords } = this.index;
    if (this.format === 'smv') return keywords.get(word);
    return keywords.get(word.toUpperCase()) ?? keywords.get(word.toLowerCase());
  }

  /** What could stand at a place, where `typed` has been written of it. Those that begin with it come first. */
  completions(place: SourcePosition, typed: string): Completion[] {
    const before = (this.lines[place.line - 1] ?? '').slice(0, place.column - 1 - typed.length);
    const lower = typed.toLowerCase();
    const fitting = this.candidatesAfter(before, place).filter(({ name }) => name.toLowerCase().includes(lower));
    const rank = ({ name }: Completion): number => (name.toLowerCase().startsWith(lower) ? 0 : 1);
    fitting.sort((a, b) => rank(a) - rank(b) || a.name.length - b.name.length);
    return fitting.slice(0, MAX_COMPLETIONS).map(({ name, kind, detail }) => ({ name, kind, detail }));
  }

  /** Throws a `UsageError` for a name that would change the circuit's meaning. */
  rename(place: SourcePosition, name: string): Edit[] {
    const { symbols, illegal } = this.index;
    const definition = this.symbolAt(place)?.definition;
    const symbol = symbols.find((candidate) => candidate.definition === definition);
    if (!symbol) throw new UsageError('There is no name here to change.');
    if (name === symbol.name) return [];
    const [stray] = name.match(illegal) ?? [];
    if (name.trim() === '' || stray)
      throw new UsageError(stray ? `A name cannot hold ${quoted(stray)}.` : 'A name cannot be empty.');
    const isReserved =
      this.format === 'blif' ? /^nil$/i.test(name) : this.format === 'bench' && /^(gnd|vdd)$/i.test(name);
    const isImplicitConstant = this.format === 'bench' && /^(gnd|vdd)$/i.test(symbol.name);
    if (isReserved || isImplicitConstant)
      throw new UsageError(`${quoted(isReserved ? name : symbol.name)} has a meaning of its own in this format.`);
    const clash = symbols.find((other) => other.name === name && other.scope === symbol.scope);
    if (clash) throw new UsageError(`${quoted(name)} is already used, on line ${clash.definition.line}.`);
    const edits = this.index.renameEdits?.(symbol, name) ?? symbol.occurrences.map((span) => ({ ...span, text: name }));
    if (edits.length === 0) throw new UsageError('AIGER has no names for gates.');
    return edits;
  }

  outline(): OutlineEntry[] {
    const own = this.index.symbols.filter(
      ({ definition, kind }) => definition.file === this.file.name && kind !== 'undriven' && kind !== 'constant',
    );
    const listed = own.length > MAX_OUTLINE ? own.filter(({ kind }) => kind !== 'gate').slice(0, MAX_OUTLINE) : own;
    return listed.map(({ occurrences: _, ...entry }) => entry).sort((a, b) => a.definition.line - b.definition.line);
  }

  private candidatesAfter(before: string, place: SourcePosition): Completion[] {
    const { symbols, keywords, scopeAt } = this.index;
    const own = this.index.candidates?.(before, place);
    if (own)
      return own.map((one) =>
        typeof one === 'string' ? { name: one, kind: 'keyword', detail: keywords.get(one) ?? '' } : one,
      );
    const words = [...keywords].map(([name, detail]): Completion => ({ name, kind: 'keyword', detail }));
    const isPort = ({ name }: Completion): boolean => name === 'INPUT' || name === 'OUTPUT';
    // The word that is being typed is a net too, though only by being typed.
    const isBeingTyped = ({ occurrences: [only, other] }: SourceSymbol): boolean =>
      !other && only?.line === place.line && only.column === before.length + 1;
    const netsOf = (scope: string | undefined): SourceSymbol[] =>
      symbols.filter((symbol) => symbol.kind !== 'model' && symbol.scope === scope && !isBeingTyped(symbol));
    const atStart = before.trim() === '';
    if (before.includes('#')) return [];
    if (this.format === 'aag') return atStart ? [] : this.literals();
    if (this.format === 'bench') {
      if (atStart) return [...words.filter(isPort), ...netsOf(undefined).filter(({ kind }) => kind === 'undriven')];
      return /=\s*$/.test(before) ? words.filter((word) => !isPort(word)) : netsOf(undefined);
    }
    if (atStart && !/\\\s*$/.test(this.lines[place.line - 2] ?? '')) return words;
    const [, model] = /^\s*\.subckt\s+(\S*)/i.exec(before) ?? [];
    if (model === '') return symbols.filter(({ kind }) => kind === 'model');
    if (model === undefined || before.endsWith('=')) return netsOf(scopeAt?.(place));
    return netsOf(model).filter(({ kind, detail }) => kind === 'input' || detail.endsWith('an output'));
  }

  /** In AIGER one writes a signal's literal, so each is offered with its name beside it. */
  private literals(): Completion[] {
    return this.index.symbols.flatMap(({ name, kind, definition: { line, column, length } }) => {
      const literal = Number(this.lines[line - 1].slice(column - 1, column - 1 + length));
      return kind === 'output'
        ? []
        : [
            { name: `${literal}`, kind, detail: name },
            { name: `${literal + 1}`, kind, detail: `!${name}` },
          ];
    });
  }
}
