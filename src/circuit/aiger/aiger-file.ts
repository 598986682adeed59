/** An AIGER 1.9 file as it is written, with its own literals (Biere, Heljanko and Wieringa, "AIGER 1.9 and Beyond"). */

/** The letters of the symbol table, in the order of the sections that they name. */
export const SECTION_NOUNS = {
  i: 'input',
  l: 'latch',
  o: 'output',
  b: 'bad state',
  c: 'constraint',
  j: 'justice property',
  f: 'fairness condition',
} as const;
export type SectionLetter = keyof typeof SECTION_NOUNS;

/** One line of a section. */
export interface Entry {
  readonly literal: number;
  readonly line: number;
}

export interface LatchEntry extends Entry {
  readonly next: number;
  /** 0, 1, or the latch's own literal if it is uninitialised. */
  readonly reset: number;
}

export interface AigerSymbol {
  readonly name: string;
  readonly line: number;
  readonly column: number;
}

export interface AigerFile {
  readonly maxVariable: number;
  readonly inputs: readonly Entry[];
  readonly latches: readonly LatchEntry[];
  readonly outputs: readonly Entry[];
  readonly bad: readonly Entry[];
  readonly constraints: readonly Entry[];
  readonly justice: readonly { readonly line: number; readonly literals: readonly Entry[] }[];
  readonly fairness: readonly Entry[];
  /** Three literals a gate: its own and its two operands. */
  readonly ands: Int32Array;
  /** The line of each gate; a binary file has none. */
  readonly andLines?: Int32Array;
  /** By keys such as `i0` and `l12`. */
  readonly symbols: ReadonlyMap<string, AigerSymbol>;
  readonly comment: string;
}
