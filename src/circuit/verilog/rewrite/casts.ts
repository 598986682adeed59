/**
 * Yosys takes a cast such as `3'(n + 1)` to be as wide as its operand, and so does the arithmetic around it in too many
 * bits. A call has just the width of its function, so each such cast becomes one. So does a cast to a named type,
 * whose sign Yosys ignores.
 */
import { type Construct, simple } from '../syntax/constructs.ts';
import { code, holding, inside, type Node, namesIn, OURS, textOf } from '../syntax/tokens.ts';

export class Casts {
  /** To be declared in the module. */
  readonly functions: Construct[] = [];
  private readonly names = new Map<string, string>();

  /** `parameters` are those of the module itself, which a function there can see; and so are the types. */
  constructor(
    private readonly parameters: ReadonlySet<string>,
    private readonly isType: (name: Node) => boolean,
  ) {}

  /** What the cast at this place becomes, if there is one. It takes three nodes: the width, `'` and the operand. */
  at(nodes: readonly Node[], at: number, read: (nodes: readonly Node[]) => Node[]): Node[] | undefined {
    const [width, tick, operand] = nodes.slice(at, at + 3);
    if (tick?.text !== "'" || operand?.text !== '(' || tick.isGenerated || /^(\.|::|\$\w+)$/.test(nodes[at - 1]?.text))
      return undefined;
    const isFixed = (part: Node): boolean =>
      namesIn([part]).every((name) => this.parameters.has(name) || name === '$clog2');
    const isType = this.isType(width);
    if (!isType && (!isFixed(width) || isFixed(operand) || !/^(name|number|group)$/.test(width.kind))) return undefined;
    const v = code(tick);
    const key = textOf([width]);
    const name = this.names.get(key) ?? `${OURS}cast${this.names.size}`;
    if (!this.names.has(key)) {
      const [type, value] = [isType ? [width] : v`signed [${width} - 1:0]`, `${OURS}value`];
      this.functions.push(simple(v`function ${type} ${name}(input ${type} ${value}); ${name} = ${value}; endfunction`));
      this.names.set(key, name);
    }
    if (isType) return v`${name}(${read(inside(operand))})`;
    // The second operand is a 0 of one bit that has the sign of the cast's operand.
    return v`(${name}(${read(inside(operand))}) | 1'(1'b1 ? 1'sb0 : ${operand}))`;
  }
}

/**
 * `Casts` leaves alone the casts in parameter values, indices and `$bits`. Here, one to a named type is wrapped in
 * `$signed` or `$unsigned`. In `$bits`, where Yosys would take the operand's width, the operand becomes a single bit.
 */
export function withConstantCasts(
  construct: Construct,
  signOf: (name: Node) => '$signed' | '$unsigned' | undefined,
): Construct {
  function mended(nodes: readonly Node[], isInBits: boolean): Node[] {
    const result: Node[] = [];
    for (const [at, node] of nodes.entries()) {
      const inner = holding(node, mended(inside(node), isInBits || nodes[at - 1]?.text === '$bits'));
      const [width, tick] = [nodes[at - 2], nodes[at - 1]];
      if (node.text !== '(' || tick?.text !== "'" || tick.isGenerated || !width || /^(un)?signed$/.test(width.text)) {
        result.push(inner);
        continue;
      }
      const v = code(tick);
      const sign = signOf(width);
      result.push(isInBits ? holding(node, v`1'b0`) : inner);
      if (sign) result.push(...v`${sign}(${result.splice(nodes[at - 3]?.text === '::' ? -5 : -3)})`);
    }
    return result;
  }
  const body = construct.body.map((child) => withConstantCasts(child, signOf));
  return { ...construct, head: mended(construct.head, false), body };
}
