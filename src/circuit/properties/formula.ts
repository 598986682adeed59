import type { Literal } from '../circuit.ts';

export const PATH_OPERATORS = ['EX', 'EF', 'EG', 'AX', 'AF', 'AG'] as const;
export type PathOperator = (typeof PATH_OPERATORS)[number];

export const UNARY_LTL_OPERATORS = ['X', 'F', 'G', 'Y', 'Z', 'O', 'H'] as const;
export const BINARY_LTL_OPERATORS = ['U', 'V', 'S', 'T'] as const;

/** A formula over the circuit's literals. `text` is how the user wrote it, and is empty for a part that nobody wrote. */
type FormulaOf<Unary, Binary> = { readonly text: string } & (
  | { readonly op: 'atom'; readonly literal: Literal }
  | { readonly op: 'not' | Unary; readonly operand: FormulaOf<Unary, Binary> }
  | {
      readonly op: 'and' | 'or' | 'xor' | Binary;
      readonly left: FormulaOf<Unary, Binary>;
      readonly right: FormulaOf<Unary, Binary>;
    }
);

type UnaryLtl = (typeof UNARY_LTL_OPERATORS)[number];
type BinaryLtl = (typeof BINARY_LTL_OPERATORS)[number];

/** Of CTL. */
export type Formula = FormulaOf<PathOperator, 'EU' | 'AU'>;
export type LtlFormula = FormulaOf<UnaryLtl, BinaryLtl>;
export type AnyFormula = FormulaOf<PathOperator | UnaryLtl, 'EU' | 'AU' | BinaryLtl>;

export function operandsOfFormula<Kind extends AnyFormula>(formula: Kind): Kind[] {
  if (formula.op === 'atom') return [];
  return ('operand' in formula ? [formula.operand] : [formula.left, formula.right]) as Kind[];
}

/** Each once, and after its operands, so the formula itself is last. */
export function subformulas<Kind extends AnyFormula>(formula: Kind): Kind[] {
  const done = new Set<Kind>();
  const pending = [formula];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const missing = operandsOfFormula(part).filter((operand) => !done.has(operand));
    if (missing.length === 0) done.add(part);
    else pending.push(part, ...missing.reverse());
  }
  return [...done];
}

export function atomsOf(formula: AnyFormula): Literal[] {
  return subformulas(formula).flatMap((part) => (part.op === 'atom' ? [part.literal] : []));
}

export function mapAtoms<Kind extends AnyFormula>(formula: Kind, map: (literal: Literal) => Literal): Kind {
  const copies = new Map<AnyFormula, AnyFormula>();
  const copyOf = (part: AnyFormula): AnyFormula => copies.get(part) ?? part;
  for (const part of subformulas<AnyFormula>(formula)) {
    if (part.op === 'atom') copies.set(part, { ...part, literal: map(part.literal) });
    else if ('operand' in part) copies.set(part, { ...part, operand: copyOf(part.operand) });
    else copies.set(part, { ...part, left: copyOf(part.left), right: copyOf(part.right) });
  }
  return copyOf(formula) as Kind;
}

/** `operator` is as the property language spells it. `right` is for a binary one. */
export function connect(text: string, operator: string, left: AnyFormula, right?: AnyFormula): AnyFormula {
  if (!right) return { text, op: operator === '!' ? 'not' : (operator as PathOperator | UnaryLtl), operand: left };
  const notLeft: AnyFormula = { text: `!(${left.text})`, op: 'not', operand: left };
  switch (operator) {
    case '&':
      return { text, op: 'and', left, right };
    case '|':
      return { text, op: 'or', left, right };
    case '->':
      return { text, op: 'or', left: notLeft, right };
    case '^':
    case '!=':
      return { text, op: 'xor', left, right };
    case '<->':
    case '==':
      return { text, op: 'xor', left: notLeft, right };
    default:
      return { text, op: operator as 'EU' | 'AU' | BinaryLtl, left, right };
  }
}

/** For each bounded operator, the one that moves by a cycle, and how the cycles within the bounds are joined. */
const BOUNDED: Readonly<Record<string, readonly [string, '&' | '|']>> = {
  EBF: ['EX', '|'],
  ABF: ['AX', '|'],
  EBG: ['EX', '&'],
  ABG: ['AX', '&'],
  EU: ['EX', '|'],
  AU: ['AX', '|'],
  F: ['X', '|'],
  G: ['X', '&'],
  O: ['Y', '|'],
  H: ['Z', '&'],
};

/** An operator over the cycles from `first` to `last`, unrolled. As in NuSMV, `p BU q` needs `p` from now on. */
export function bounded(
  text: string,
  operator: string,
  [first, last]: readonly [number, number],
  operands: readonly AnyFormula[],
): AnyFormula {
  const [shift, join] = BOUNDED[operator];
  const goal = operands[operands.length - 1];
  let formula = goal;
  for (let cycle = last - 1; cycle >= 0; cycle--) {
    formula = connect('', shift, formula);
    if (operands.length === 2) formula = connect('', '&', operands[0], formula);
    if (cycle >= first) formula = connect('', join, goal, formula);
  }
  return { ...formula, text };
}
