/** From the syntax of a property to a formula over gates. Whatever has no temporal operator becomes one atom. */
import { type Literal, LOW } from '../circuit.ts';
import { type AnyFormula, bounded, connect } from '../properties/formula.ts';
import { MAX_NESTING } from '../properties/parse.ts';
import { quoted } from '../report.ts';
import { CTL_OPERATORS, LTL_OPERATORS } from './evaluator.ts';
import { SmvError, type Source } from './source.ts';
import { type Expression, operandsOfExpression } from './syntax.ts';

/** As the property language spells them. */
const CONNECTIVES: Readonly<Record<string, string>> = {
  '!': '!',
  '&': '&',
  '|': '|',
  '->': '->',
  '<->': '<->',
  '=': '<->',
  xnor: '<->',
  '!=': '^',
  xor: '^',
};

export interface Atoms {
  /** Undefined once its error has been reported. */
  literalOf(expression: Expression): Literal | undefined;
  onPremise(premise: Expression, literal: Literal): void;
}

export function formulaOf(source: Source, whole: Expression, logic: 'ctl' | 'ltl', atoms: Atoms): AnyFormula {
  const temporal = new Set<Expression>();
  const outermostFirst = [whole];
  for (const outer of outermostFirst) for (const operand of operandsOfExpression(outer)) outermostFirst.push(operand);
  for (const part of outermostFirst.reverse()) {
    const isOperator =
      part.kind === 'operation' && (CTL_OPERATORS.has(part.operator) || LTL_OPERATORS.has(part.operator));
    if (isOperator || operandsOfExpression(part).some((operand) => temporal.has(operand))) temporal.add(part);
  }

  const convert = (expression: Expression): AnyFormula => {
    const text = source.textOf(expression);
    if (expression.kind !== 'operation' || !temporal.has(expression)) {
      return { text, op: 'atom', literal: atoms.literalOf(expression) ?? LOW };
    }
    const { operator, bounds } = expression;
    const [own, other] = logic === 'ctl' ? [CTL_OPERATORS, LTL_OPERATORS] : [LTL_OPERATORS, CTL_OPERATORS];
    if (other.has(operator)) {
      const [kind, section] = logic === 'ctl' ? ['an LTL', 'LTLSPEC'] : ['a CTL', 'SPEC'];
      const hint = logic === 'ctl' && /^[XFG]$/.test(operator) ? `, or write A${operator} or E${operator}` : '';
      throw new SmvError(
        expression,
        `${quoted(operator)} is ${kind} operator; put the property under ${section}${hint}`,
      );
    }
    if (!own.has(operator) && !(operator in CONNECTIVES)) {
      throw new SmvError(expression, `a temporal formula cannot be an operand of ${quoted(operator)}`);
    }
    const operands = expression.operands.map(convert);
    const [first] = operands;
    if (operator === '->' && first.op === 'atom') atoms.onPremise(expression.operands[0], first.literal);
    if (!bounds) return joined(text, CONNECTIVES[operator] ?? operator, operands);
    if (bounds[0] < 0 || bounds[0] > bounds[1])
      throw new SmvError(expression, `${bounds.join(' to ')} is no range of cycles`);
    if (bounds[1] > MAX_NESTING) throw new SmvError(expression, 'this bound is past the limit of 1,000');
    return bounded(text, operator, bounds, operands);
  };
  return convert(whole);
}

/** The chains that occur are associative, so they can be balanced. */
function joined(text: string, operator: string, operands: readonly AnyFormula[]): AnyFormula {
  if (operands.length <= 2) return connect(text, operator, operands[0], operands[1]);
  const [left, right] = [operands.slice(0, operands.length >> 1), operands.slice(operands.length >> 1)].map((half) =>
    half.length === 1 ? half[0] : joined(half.map((one) => one.text).join(` ${operator} `), operator, half),
  );
  return connect(text, operator, left, right);
}
