/** The temporal layer of a concurrent assertion (IEEE 1800, 16.9 and 16.12). Its expressions stay nodes, for Yosys. */
import { isSequence, type Temporal, type Until } from '../../assertions/assertion.ts';
import { MAX_ASSERTION_PARTS } from '../../limits.ts';
import { quoted } from '../../report.ts';
import { code, colonIn, inside, type Node, textOf, tokensOf, unwrapped } from './tokens.ts';

export interface ParsedProperty {
  readonly formula: Temporal;
  readonly conditions: readonly (readonly Node[])[];
  /** With no `most` for `$`. */
  readonly ranges: readonly { readonly least: readonly Node[]; readonly most?: readonly Node[] }[];
  /** The clock that each condition is written under; undefined where there is none. */
  readonly clocks: readonly (readonly Node[] | undefined)[];
  readonly disable?: readonly Node[];
}

export class TemporalError extends Error {
  constructor(
    readonly at: Node,
    message: string,
  ) {
    super(message);
  }
}

type Binary = 'and' | 'or' | 'throughout' | '|->' | '|=>' | Until;

/** A higher one binds more tightly. All but `and` and `or` group to the right. */
const PRECEDENCE: Readonly<Record<Binary | '##' | 'not' | 's_eventually', number>> = {
  s_eventually: 0,
  '|->': 1,
  '|=>': 1,
  until: 2,
  s_until: 2,
  until_with: 2,
  s_until_with: 2,
  or: 3,
  and: 4,
  not: 5,
  throughout: 6,
  '##': 7,
};
const REFUSED = new Set(
  `intersect within first_match strong weak nexttime s_nexttime always s_always eventually implies iff if else case
   accept_on reject_on sync_accept_on sync_reject_on dist`.split(/\s+/),
);

const isOperator = (text: string): text is keyof typeof PRECEDENCE => Object.hasOwn(PRECEDENCE, text);
const isBinary = (text: string): text is Binary => isOperator(text) && !/^(##|not|s_eventually)$/.test(text);

/** The operator of a bracket such as `[*2]`, and the nodes of its range. */
function repetitionOf(node: Node | undefined): { op: '[*' | '[->' | '[='; range: readonly Node[] } | undefined {
  const nodes = node?.text === '[' ? inside(node) : [];
  const [first, second] = nodes;
  if (nodes.length === 1 && /^[*+]$/.test(first.text))
    return { op: '[*', range: code(first)`${first.text === '*' ? 0 : 1} : $` };
  if (first?.text === '*' || first?.text === '=') return { op: `[${first.text}`, range: nodes.slice(1) };
  return first?.text === '-' && second?.text === '>' ? { op: '[->', range: nodes.slice(2) } : undefined;
}

const endsExpression = (node: Node): boolean =>
  isOperator(node.text) || REFUSED.has(node.text) || /^(#|@|disable)$/.test(node.text) || !!repetitionOf(node);
const temporalIn = (nodes: readonly Node[]): Node | undefined =>
  nodes.reduce(
    (found: Node | undefined, node) => found ?? (endsExpression(node) ? node : temporalIn(inside(node))),
    undefined,
  );

/** Of what stands in the parentheses of `assert property`. Throws a `TemporalError`. */
export function parseProperty(group: Node): ParsedProperty {
  const parser = new Parser();
  const formula = parser.group(group, true);
  const { conditions, ranges, clocks, disable } = parser;
  return { formula, conditions, ranges, clocks, disable };
}

class Parser {
  readonly conditions: (readonly Node[])[] = [];
  readonly ranges: ParsedProperty['ranges'][number][] = [];
  readonly clocks: (readonly Node[] | undefined)[] = [];
  disable: readonly Node[] | undefined;
  private readonly indices = new Map<string, number>();
  private clock: readonly Node[] | undefined;
  /** Those of the innermost parentheses that are still to be read. */
  private rest: Node[] = [];
  private last!: Node;
  private size = 0;

  /** A clock holds to the end of its parentheses. `isWhole` is for those around the whole property. */
  group(group: Node, isWhole = false): Temporal {
    const outer = { rest: this.rest, clock: this.clock };
    [this.rest, this.last] = [[...inside(group)], group];
    const comma = this.rest.find(({ text }) => text === ',');
    if (comma) throw new TemporalError(comma, 'local variables and calls on a match are not supported in a sequence');
    while (isWhole && /^(@|disable)$/.test(this.peek())) this.peek() === '@' ? this.clocking() : this.disabling();
    const isWrapper = isWhole && this.rest.length === 1 && this.peek() === '(' && temporalIn(this.rest);
    const formula = isWrapper ? this.group(this.take(), true) : this.property(0);
    if (this.rest.length > 0) throw this.unexpected();
    Object.assign(this, outer);
    return formula;
  }

  private property(least: number): Temporal {
    let left = this.operand();
    for (let op = this.peek(); (op === '##' || isBinary(op)) && PRECEDENCE[op] >= least; op = this.peek()) {
      const word = this.take();
      if (op === '##') left = this.delayed(word, this.sequence(left, word));
      else {
        const right = this.property(PRECEDENCE[op] + Number(op === 'and' || op === 'or'));
        if (op === 'throughout') left = { op, left: this.condition(left, word), right: this.sequence(right, word) };
        else left = { op, left: op.startsWith('|') ? this.sequence(left, word) : left, right };
      }
    }
    return left;
  }

  private operand(): Temporal {
    if (++this.size > MAX_ASSERTION_PARTS)
      throw new TemporalError(this.last, `this assertion has more parts than the limit of ${MAX_ASSERTION_PARTS}`);
    if (this.peek() === '@') this.clocking();
    const op = this.peek();
    if (op === '##') return this.delayed(this.take(), undefined);
    if (op === 'not' || op === 's_eventually') {
      const word = this.take();
      if (this.peek() === '[') throw new TemporalError(word, `a range after ${quoted(op)} is not supported`);
      return { op, operand: this.property(PRECEDENCE[op]) };
    }
    const operand = this.primary();
    const repetition = repetitionOf(this.rest[0]);
    if (!repetition) return operand;
    const bracket = this.take();
    const word = { ...bracket, text: repetition.op };
    const checked = repetition.op === '[*' ? this.sequence(operand, word) : this.condition(operand, word);
    return { op: repetition.op, range: this.range(bracket, repetition.range), operand: checked };
  }

  private primary(): Temporal {
    const nodes: Node[] = [];
    while (this.rest.length > 0 && !endsExpression(this.rest[0])) nodes.push(this.take());
    if (nodes.length === 0) throw this.unexpected();
    const inner = temporalIn(nodes);
    const hasItems = inside(nodes[0]).some(({ text }) => text === ',');
    if (nodes.length === 1 && nodes[0].text === '(' && (inner || hasItems)) return this.group(nodes[0]);
    const method = tokensOf(nodes).find(
      ({ text }, at, all) =>
        /^(triggered|matched|ended)$/.test(text) && /^\)\.$/.test(`${all[at - 2]?.text}${all[at - 1]?.text}`),
    );
    if (method) throw new TemporalError(method, `the sequence method ${quoted(`.${method.text}`)} is not supported`);
    if (inner) throw this.unexpected(inner, 'in an expression');
    const expression = unwrapped(nodes);
    const index = this.indices.get(textOf(expression)) ?? this.conditions.push(expression) - 1;
    this.indices.set(textOf(expression), index);
    this.clocks.push(this.clock);
    return { op: 'condition', index };
  }

  private delayed(word: Node, left: Temporal | undefined): Temporal {
    if (this.rest.length === 0) throw this.unexpected();
    const count = this.take();
    const range = this.range(count, count.text === '[' ? (repetitionOf(count)?.range ?? inside(count)) : [count]);
    return { op: '##', range, left, right: this.sequence(this.operand(), word) };
  }

  private range(at: Node, nodes: readonly Node[]): number {
    const colon = colonIn(nodes);
    const [least, most] = (colon < 0 ? [nodes, nodes] : [nodes.slice(0, colon), nodes.slice(colon + 1)]).map(unwrapped);
    if (least.length === 0 || most.length === 0 || textOf(least) === '$')
      throw new TemporalError(at, 'expected a count, or a range such as [1:3] or [1:$]');
    return this.ranges.push({ least, most: textOf(most) === '$' ? undefined : most }) - 1;
  }

  private clocking(): void {
    this.take();
    if (this.rest.length === 0) throw this.unexpected();
    this.clock = unwrapped([this.take()]);
  }

  private disabling(): void {
    const word = this.take();
    if (this.disable) throw new TemporalError(word, "an assertion has only one 'disable iff'");
    if (this.peek() !== 'iff' || this.rest[1]?.text !== '(')
      throw new TemporalError(word, "expected 'disable iff (…)'");
    this.take();
    this.disable = inside(this.take());
  }

  private sequence(operand: Temporal, word: Node): Temporal {
    if (isSequence(operand)) return operand;
    throw new TemporalError(
      word,
      `${quoted(word.text)} takes a sequence here, and ${quoted(operand.op)} makes a property`,
    );
  }

  private condition(operand: Temporal, word: Node): Temporal {
    if (operand.op === 'condition') return operand;
    throw new TemporalError(word, `only an expression can come before ${quoted(word.text)}`);
  }

  private unexpected(node: Node | undefined = this.rest[0], place = 'here'): TemporalError {
    if (!node) return new TemporalError(this.last, `expected an expression after ${quoted(this.last.text)}`);
    const text =
      node.text === '#' && node === this.rest[0]
        ? this.rest
            .slice(0, 3)
            .map((each) => each.text)
            .join('')
        : node.text;
    if (REFUSED.has(text) || /^#[-=]#$/.test(text))
      return new TemporalError(node, `${quoted(text)} is not supported in a concurrent assertion`);
    if (text === 'disable') return new TemporalError(node, "'disable iff' must come before the whole property");
    return new TemporalError(node, `${quoted(repetitionOf(node)?.op ?? text)} cannot stand ${place}`);
  }

  private peek(): string {
    return this.rest[0]?.text ?? '';
  }

  private take(): Node {
    this.last = this.rest.shift() ?? this.last;
    return this.last;
  }
}
