import type { Literal, SourcePosition } from '../circuit/circuit.ts';

/** A CTL formula over the circuit's literals. `text` is how the user wrote it. */
export type Formula = { readonly text: string } & (
  | { readonly op: 'atom'; readonly literal: Literal }
  | { readonly op: 'not' | 'EX' | 'EF' | 'EG' | 'AX' | 'AF' | 'AG'; readonly operand: Formula }
  | { readonly op: 'and' | 'or' | 'xor' | 'EU' | 'AU'; readonly left: Formula; readonly right: Formula }
);

interface Named {
  readonly name: string;
  readonly position?: SourcePosition;
}

/** Fails when `bad` and the constraints hold at the end of some path. For a cover goal that is the good news. */
export interface SafetyProperty extends Named {
  readonly kind: 'safety';
  readonly bad: Literal;
  readonly isCover?: boolean;
}

export interface JusticeProperty extends Named {
  readonly kind: 'justice';
  readonly literals: readonly Literal[];
}

export interface CtlProperty extends Named {
  readonly kind: 'ctl';
  readonly formula: Formula;
}

export type Property = SafetyProperty | JusticeProperty | CtlProperty;
