/** What an editor knows of a netlist: each name, what it stands for, and every place where it is written. */
import type { SourcePosition } from '../circuit.ts';

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** A stretch of one line. */
export interface Span extends SourcePosition {
  readonly length: number;
}

export interface Edit extends Span {
  readonly text: string;
}

export type SymbolKind = 'input' | 'latch' | 'gate' | 'output' | 'undriven' | 'model' | 'instance' | 'constant';

export interface SourceSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  /** The model that holds it, in BLIF, or the module in SMV. */
  readonly scope?: string;
  /** What it is, in a line. */
  readonly detail: string;
  readonly definition: Span;
  /** The definition among them. */
  readonly occurrences: Span[];
}

export interface SourceIndex {
  readonly symbols: readonly SourceSymbol[];
  /** With a line of help each. */
  readonly keywords: ReadonlyMap<string, string>;
  /** Matches a character that no name can have. */
  readonly illegal: RegExp;
  /** The model in force at a place. */
  scopeAt?(place: SourcePosition): string | undefined;
  /** The symbols and keywords that could follow some text on a line. */
  candidates?(before: string, place: SourcePosition): (SourceSymbol | string)[];
  /** Where a name is not simply written at each of its occurrences. */
  renameEdits?(symbol: SourceSymbol, name: string): Edit[];
}
