/** Groups the operands and operators of one expression, by Dijkstra's shunting yard, so that brackets cost no recursion. */
import { MAX_NESTING, TOO_DEEP } from '../properties/parse.ts';
import { SmvError } from './source.ts';
import type { Bounds, Expression, Span } from './syntax.ts';

/** From the loosest to the tightest. */
const LEVELS = [
  '->',
  '<->',
  '?',
  '| xor xnor',
  '&',
  'U V S T',
  'EX AX EF AF EG AG EBF ABF EBG ABG X F G Y Z O H',
  '= != < > <= >=',
  'in',
  'union',
  '..',
  '<< >>',
  '+ -',
  '* / mod',
  '::',
  '! negative positive',
];
const LEVEL_OF = new Map(
  LEVELS.flatMap((operators, level) => operators.split(' ').map((one) => [one, level] as const)),
);
const GROUPS_RIGHT = ['->', '?'];
/** A long chain of one of these is one node, and so is not deep. */
const CHAINS = ['&', '|', 'xor', 'xnor', 'union', '+', '-', '*', '::'];

interface Waiting {
  readonly operator: string;
  readonly start: number;
  readonly arity: number;
  readonly bounds?: Bounds;
  /** A `(` until its `)`, and a `?` until its `:`. */
  isOpen: boolean;
}

export function operation(span: Span, operator: string, operands: Expression[], bounds?: Bounds): Expression {
  const depth = 1 + operands.reduce((deepest, operand) => Math.max(deepest, operand.depth), 0);
  return checked({ start: span.start, end: span.end, depth, kind: 'operation', operator, operands, bounds });
}

export function checked(expression: Expression): Expression {
  if (expression.depth > MAX_NESTING) throw new SmvError(expression, TOO_DEEP);
  return expression;
}

export class Yard {
  private readonly operands: Expression[] = [];
  private readonly waiting: Waiting[] = [];
  private readonly open: Waiting[] = [];

  /** `(` or `?`, whichever was last left open. */
  get innermost(): string | undefined {
    return this.open.at(-1)?.operator;
  }

  operand(expression: Expression): void {
    this.operands.push(expression);
  }

  /** For a field, an index or a selection of bits, which bind most tightly of all. */
  replaceOperand(replace: (operand: Expression) => Expression): void {
    this.operands.push(checked(replace(this.operands.splice(-1)[0])));
  }

  prefix({ start }: Span, operator: string, bounds?: Bounds): void {
    this.waiting.push({ operator, start, arity: 1, bounds, isOpen: false });
  }

  binary({ start }: Span, operator: string): void {
    this.release((LEVEL_OF.get(operator) ?? 0) + Number(GROUPS_RIGHT.includes(operator)));
    this.waiting.push({ operator, start, arity: operator === '?' ? 3 : 2, isOpen: operator === '?' });
    if (operator === '?') this.open.push(this.waiting[this.waiting.length - 1]);
  }

  openBracket(span: Span): void {
    if (this.open.length >= MAX_NESTING) throw new SmvError(span, TOO_DEEP);
    const bracket = { operator: '(', start: span.start, arity: 1, isOpen: true };
    this.waiting.push(bracket);
    this.open.push(bracket);
  }

  /** At the `)` or the `:` that the innermost waits for. */
  close({ end }: Span): void {
    this.release(0);
    const [opener] = this.open.splice(-1);
    opener.isOpen = false;
    if (opener.operator === '?') return;
    this.waiting.pop();
    this.replaceOperand((inner) => ({ ...inner, start: opener.start, end }));
  }

  finish(): Expression {
    this.release(0);
    return this.operands[0];
  }

  private release(level: number): void {
    const { waiting } = this;
    for (let top = waiting.at(-1); top && !top.isOpen; top = waiting.at(-1)) {
      if ((LEVEL_OF.get(top.operator) ?? 0) < level) return;
      waiting.pop();
      this.operands.push(applied(top, this.operands.splice(-top.arity)));
    }
  }
}

function applied({ operator, start, bounds }: Waiting, operands: Expression[]): Expression {
  const [first, second] = operands;
  const span = { start: Math.min(start, first.start), end: operands[operands.length - 1].end };
  if (operator === 'positive') return { ...first, ...span };
  if (first.kind === 'operation' && first.operator === operator && CHAINS.includes(operator)) {
    first.operands.push(second);
    return checked({ ...first, ...span, depth: Math.max(first.depth, second.depth + 1) });
  }
  return operation(span, operator, operands, bounds);
}
