import type { SourcePosition } from '../circuit.ts';
import type { Netlist } from '../netlist/netlist.ts';

/** `formal=actual` on a `.subckt` line. */
export interface Binding {
  readonly formal: string;
  readonly formalPosition: SourcePosition;
  readonly actual: number;
  readonly position: SourcePosition;
}

export interface Instance {
  readonly model: string;
  readonly position: SourcePosition;
  readonly bindings: readonly Binding[];
  /** How many of its parent's own latches the file lists before it. */
  readonly latchesBefore: number;
  /** From Yosys's `.cname`. */
  name?: string;
}

/** The type and control of a `.latch`. */
export interface Clocking {
  readonly latch: number;
  readonly type: string;
  /** Undefined for `NIL`, the global clock. */
  readonly control: number | undefined;
  readonly position: SourcePosition;
}

export interface Model {
  readonly netlist: Netlist;
  readonly position: SourcePosition;
  /** If not, it is named after its file. */
  readonly isNamed: boolean;
  readonly instances: Instance[];
  readonly clockings: Clocking[];
  /** The nets of its `.clock` lines. */
  readonly clocks: Set<number>;
  /** Why it has no logic to read, should it be used. */
  refusal?: { readonly position: SourcePosition; readonly message: string };
}

export interface Search {
  readonly path: string;
  readonly position: SourcePosition;
}

export interface BlifFile {
  readonly models: Model[];
  readonly searches: Search[];
}
