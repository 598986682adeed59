import type { Literal } from '../circuit.ts';

export const PATH_OPERATORS = ['EX', 'EF', 'EG', 'AX', 'AF', 'AG'] as const;
export type PathOperator = (typeof PATH_OPERATORS)[number];

/** A CTL formula over the circuit's literals. `text` is how the user wrote it. */
export type Formula = { readonly text: string } & (
  | { readonly op: 'atom'; readonly literal: Literal }
  | { readonly op: 'not' | PathOperator; readonly operand: Formula }
  | { readonly op: 'and' | 'or' | 'xor' | 'EU' | 'AU'; readonly left: Formula; readonly right: Formula }
);

export function operandsOfFormula(formula: Formula): Formula[] {
  if (formula.op === 'atom') return [];
  return 'operand' in formula ? [formula.operand] : [formula.left, formula.right];
}

/** Each after its operands, so the formula itself is last. */
export function subformulas(formula: Formula): Formula[] {
  const outermostFirst = [formula];
  for (const outer of outermostFirst) outermostFirst.push(...operandsOfFormula(outer).reverse());
  return outermostFirst.reverse();
}

export function atomsOf(formula: Formula): Literal[] {
  return subformulas(formula).flatMap((part) => (part.op === 'atom' ? [part.literal] : []));
}
