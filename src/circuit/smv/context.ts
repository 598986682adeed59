/** Where an expression is evaluated, and what its evaluation finds beside a value. */
import { HIGH, type Literal } from '../circuit.ts';
import type { Instance, ModelVariable } from './symbols.ts';
import type { Expression, Span } from './syntax.ts';
import type { Single, Value } from './values.ts';

/** An error of the model, if any state makes `when` true. */
export interface Fault {
  readonly span: Span;
  readonly when: Literal;
  readonly message: string;
  /** The value that the message is about. */
  readonly culprit?: Single;
}

/** What evaluating an expression has found beside its value. */
export interface Effects {
  readonly faults: Map<Span, Fault>;
  /** The first input that it reads. */
  input?: string;
  readsNext?: boolean;
}

/** A moment in which variables have values: the present state, or a next one. */
export class Frame {
  /** The values of definitions; null while one is being worked out. */
  readonly known = new Map<object, { value: Value; effects: Effects } | null>();

  constructor(
    readonly read: (variable: ModelVariable, at: Span) => Value,
    readonly next?: Frame,
  ) {}
}

export interface Context {
  readonly scope: Instance;
  readonly frame: Frame;
  /** When the expression matters: the conditions of the `case` arms that it is in. */
  readonly guard: Literal;
  readonly effects: Effects;
  /** Hears of each implication's premise, outside definitions. */
  readonly onPremise?: (premise: Expression, literal: Literal) => void;
  /** Hears of each `case` arm with when its condition is true and when it is taken, in definitions too. */
  readonly onArm?: (condition: Expression, when: Literal, taken: Literal) => void;
}

export const contextOf = (scope: Instance, frame: Frame): Context => ({
  scope,
  frame,
  guard: HIGH,
  effects: { faults: new Map() },
});
