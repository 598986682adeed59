/** What a circuit that encodes a higher-level model has beside its gates. `assemble.ts` says how the encoding works. */
import type { Literal, SourcePosition } from '../circuit.ts';
import type { Formula, LtlFormula } from '../properties/formula.ts';

interface Named {
  readonly name: string;
  readonly position?: SourcePosition;
}

export type Specification = Named &
  ({ readonly kind: 'ctl'; readonly formula: Formula } | { readonly kind: 'ltl'; readonly formula: LtlFormula });

/** On a fair path, if `request` is true again and again, so is `response`. Only LTL heeds it. */
export interface Compassion {
  readonly request: Literal;
  readonly response: Literal;
}

/** The shortest or the longest path from a state of `start` to one of `final`. */
export interface Computation extends Named {
  readonly extreme: 'MIN' | 'MAX';
  readonly start: Formula;
  readonly final: Formula;
}

/** A condition that the author must have meant to be true in some reachable state. */
export interface Expectation {
  readonly kind: 'premise' | 'arm';
  readonly text: string;
  readonly literal: Literal;
  readonly position?: SourcePosition;
  /** The name of the property that a premise is in. */
  readonly property?: string;
}

export interface Model {
  /** Over latches. Together they are true of exactly those values of the latches that stand for a state of the model. */
  readonly valid: readonly Literal[];
  /** In a model that may have dead ends: the input that is true where no transition is taken. */
  readonly halt?: Literal;
  /** Of BTOR2: the latches, by index, whose first values are computed from the rest of the first state. */
  readonly initialValues?: readonly { readonly latch: number; readonly literal: Literal }[];
  /** True in every state but the void ones. Its latches are in every cone of influence. */
  readonly isNotVoid: Literal;
  readonly specifications: readonly Specification[];
  readonly compassion: readonly Compassion[];
  readonly computations: readonly Computation[];
  readonly expectations: readonly Expectation[];
}
