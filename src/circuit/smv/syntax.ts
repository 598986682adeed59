/** The syntax tree of an SMV file. */
import type { Span } from '../properties/tokens.ts';

export type { Span };

export interface Name extends Span {
  readonly text: string;
}

export type Expression = Span & { readonly depth: number } & (
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'self' }
    | { readonly kind: 'boolean'; readonly value: boolean }
    | { readonly kind: 'number'; readonly value: bigint }
    | { readonly kind: 'word'; readonly text: string }
    | { readonly kind: 'field'; readonly base: Expression; readonly field: Name }
    | { readonly kind: 'index'; readonly base: Expression; readonly index: Expression }
    | Operation
  );

/**
 * `operator` is as it is written, or one of `negative`, `set`, `array`, `bits`, `?`, `EU` and `AU`. A binary operator
 * has all the operands of a chain such as `a & b & c`, and `case` has each condition followed by its value.
 */
export interface Operation extends Span {
  readonly kind: 'operation';
  readonly operator: string;
  readonly operands: Expression[];
  /** Of a bounded temporal operator, in cycles. */
  readonly bounds?: Bounds;
}

export type Bounds = readonly [number, number];

export type TypeSyntax = Span &
  (
    | { readonly kind: 'boolean' }
    | { readonly kind: 'word'; readonly signed: boolean; readonly width: Expression }
    | { readonly kind: 'range'; readonly min: Expression; readonly max: Expression }
    | { readonly kind: 'enumeration'; readonly values: readonly Name[] }
    | { readonly kind: 'array'; readonly min: Expression; readonly max: Expression; readonly element: TypeSyntax }
    | {
        readonly kind: 'instance';
        readonly module: Name;
        readonly actuals: readonly Expression[];
        readonly isProcess: boolean;
      }
  );

export type VariableSection = 'VAR' | 'IVAR' | 'FROZENVAR';
export type Phase = 'init' | 'next' | 'always';

export interface VariableDeclaration extends Span {
  readonly kind: 'variable';
  readonly section: VariableSection;
  readonly target: Expression;
  readonly type: TypeSyntax;
}

export interface Assignment extends Span {
  readonly kind: 'assignment';
  readonly phase: Phase;
  readonly target: Expression;
  readonly value: Expression;
}

export interface Constraint extends Span {
  readonly kind: 'constraint';
  readonly section: 'INIT' | 'INVAR' | 'TRANS' | 'JUSTICE' | 'COMPASSION';
  /** Two for `COMPASSION`, and else one. */
  readonly conditions: readonly Expression[];
}

export interface SpecificationSyntax extends Span {
  readonly kind: 'specification';
  readonly section: 'CTLSPEC' | 'LTLSPEC' | 'INVARSPEC' | 'COMPUTE';
  readonly name?: Expression;
  readonly formula: Expression;
  /** The instance after `IN`. */
  readonly context?: Expression;
}

export type Statement =
  | VariableDeclaration
  | Assignment
  | Constraint
  | SpecificationSyntax
  | (Span & { readonly kind: 'define'; readonly target: Expression; readonly value: Expression })
  | (Span & { readonly kind: 'constants'; readonly names: readonly Name[] })
  | (Span & { readonly kind: 'isa'; readonly module: Name });

export interface Heading {
  readonly name: Name;
  readonly parameters: readonly Name[];
}

export interface Module extends Heading {
  readonly statements: Statement[];
}

export interface Program {
  readonly modules: readonly Module[];
  /** The names in declarations that have a syntax error. It would only repeat the error to say that they are undeclared. */
  readonly doubtful: ReadonlySet<string>;
}

export function operandsOfExpression(expression: Expression): readonly Expression[] {
  if (expression.kind === 'operation') return expression.operands;
  if (expression.kind === 'index') return [expression.base, expression.index];
  return expression.kind === 'field' ? [expression.base] : [];
}
