/**
 * By the language, a read out of range is `x` and such a write is lost. Yosys cuts an address to the array's size, lets
 * one dimension spill into the next, and subtracts a range's offset in the index's own width. So each index is widened
 * to a signed number, and each access is put under the condition that it is in range.
 */
import { code, holding, inside, type Node, namesIn, OURS, tokensOf } from '../syntax/tokens.ts';
import type { Casts } from './casts.ts';
import { ONE } from './markers.ts';
import {
  type Assignment,
  type Index,
  indexOf,
  lengthOf,
  type Reference,
  referenceAt,
  soleReference,
  targetsIn,
} from './references.ts';
import type { Shape } from './shapes.ts';

/** These look only at the type of their argument. */
const QUERIES = /^\$(bits|size|left|right|low|high|increment|dimensions|unpacked_dimensions|readmem[hb])$/;

export const VALUE = `${OURS}value`;
export const STEP = `${OURS}step`;

interface Access {
  readonly nodes: Node[];
  /** Empty if Yosys needs none. */
  readonly condition: Node[];
  /** A last select with a variable base, which may run over the end of a dimension that has neighbours. */
  readonly part?: Part;
}

interface Part {
  /** All before the last select. */
  readonly whole: readonly Node[];
  readonly lowest: Node[];
  readonly count: Node[];
  /** The arguments of `$low` and its kin. */
  readonly dimension: Node[];
}

export class Selects {
  private blocks = 0;

  constructor(
    private readonly shapeOf: (name: string, isMember: boolean) => Shape,
    private readonly constants: ReadonlyMap<string, unknown>,
    private readonly casts?: Casts,
  ) {}

  /** An expression, with every read in it guarded. */
  read(nodes: readonly Node[], isIndex = false): Node[] {
    const result: Node[] = [];
    for (let at = 0; at < nodes.length; ) {
      // An index may have to be a constant, or to be tried with 0 for its nets, and a call would spoil that.
      const cast = isIndex ? undefined : this.casts?.at(nodes, at, (operand) => this.read(operand));
      if (cast) {
        result.push(...cast);
        at += 3;
        continue;
      }
      const reference = referenceAt(nodes, at);
      if (reference) result.push(...this.readOne(reference, isIndex));
      else if (nodes[at].kind !== 'group' || QUERIES.test(nodes[at - 1]?.text)) result.push(nodes[at]);
      else result.push(holding(nodes[at], this.read(inside(nodes[at]), isIndex)));
      at += reference ? lengthOf(reference) : 1;
    }
    return result;
  }

  /** One statement, or undefined if the target needs no change. `value` has been through `read`. */
  write({ target, operator }: Assignment, value: readonly Node[]): Node[] | undefined {
    const references = targetsIn(target);
    const accesses = references.map((reference) => this.access(reference, true));
    if (accesses.every((access) => !access)) return undefined;
    const v = code(target[0]);
    const [first] = accesses;
    if (first && !first.part && target[0].text !== '{') {
      const statement = v`${first.nodes} ${operator} ${value};`;
      return first.condition.length > 0 ? v`begin if (${first.condition}) ${statement} end` : statement;
    }

    // The value goes through a variable, from which each piece is written under its own condition.
    const assigns = operator.text === '<=' ? [operator] : v`=`;
    const operation = operator.text === '++' || operator.text === '--' ? operator.text[0] : operator.text.slice(0, -1);
    const whole =
      operator.text === '=' || operator.text === '<='
        ? value
        : v`${this.read(target)} ${operation} (${value.length > 0 ? value : 1})`;
    let offset = v`0`;
    const guarded: Node[] = [];
    const plain: Node[] = [];
    for (const [at, { path, selects }] of [...references.entries()].reverse()) {
      const { nodes = [...path, ...selects], condition = [], part } = accesses[at] ?? {};
      const width = widthOf([...path, ...selects]);
      let statement = v`${nodes} ${assigns} ${VALUE}[${offset} +: ${width}];`;
      if (part) {
        const descends = v`$increment(${part.dimension}) > 0`;
        const each = v`(${width} / ${part.count})`;
        statement = forEachElement(
          part,
          descends,
          (index) =>
            v`if (${inRange(index, part.dimension)}) ${part.whole}[${index}] ${assigns} ${VALUE}[${offset} + ${STEP} * ${each} +: ${each}];`,
        );
      }
      // An index is read before anything is written, so the pieces that have one go first.
      (selects.length > 0 ? guarded : plain).push(
        ...(condition.length > 0 ? v`if (${condition}) ${statement}` : statement),
      );
      offset = v`${offset} + ${width}`;
    }
    return this.throughVariable(widthOf(target), whole, [...guarded, ...plain]);
  }

  /** A block whose statements find the value in `VALUE`, and may count with `STEP`. */
  throughVariable(width: readonly Node[], value: readonly Node[], statements: readonly Node[]): Node[] {
    return code(width[0])`begin : ${this.blockName('write')}
      (* nosync *) reg [${width} - 1:0] ${VALUE};
      (* nosync *) integer ${STEP};
      ${VALUE} = ${value}; ${statements}
    end`;
  }

  /**
   * Yosys needs the width of a case's expression before it can find that of a select in several dimensions. For such
   * a select, this gives a variable to stand for it, and the start of a block that sets the variable.
   */
  held(expression: readonly Node[]): { start: Node[]; name: Node[] } | undefined {
    const reference = soleReference(expression);
    const shape = reference && this.shapeOf(reference.name, reference.path.length > 1);
    if (!reference || !shape || reference.selects.length <= Math.max(shape.unpacked, 1)) return undefined;
    const v = code(expression[0]);
    const name = v`${`${OURS}subject${this.blocks}`}`;
    const start = v`begin : ${this.blockName('case')}
      (* nosync *) reg [${widthOf(expression)} - 1:0] ${name}; ${name} = ${this.read(expression)};`;
    return { start, name };
  }

  private blockName(stem: string): string {
    return `${OURS}${stem}${this.blocks++}`;
  }

  /** Whether Yosys alone could get this reference wrong. */
  needsGuard(reference: Reference): boolean {
    return (this.access(reference, false)?.condition.length ?? 0) > 0;
  }

  isConstant(nodes: readonly Node[]): boolean {
    return namesIn(nodes).every((name) => this.constants.has(name) || /^\$(clog2|signed|unsigned)$/.test(name));
  }

  private readOne(reference: Reference, isIndex: boolean): Node[] {
    const { path, selects } = reference;
    const access = this.access(reference, false);
    if (!access) return [...path, ...selects];
    const { nodes, condition, part } = access;
    const v = code(path[0]);
    const width = widthOf([...path, ...selects]);
    // Yosys finds the width of a select by putting 0 for every net in its index, and an `x` would spoil that.
    const unknown = isIndex ? v`({${width}{1'bx}} & {${width}{${ONE}}})` : v`{${width}{1'bx}}`;
    const value = part ? partlyUnknown(nodes, width, unknown, part) : nodes;
    return condition.length > 0 ? v`(${condition} ? ${value} : $signed(${unknown}))` : value;
  }

  /** Undefined if it can stay as it is. */
  private access({ path, name, selects }: Reference, isWritten: boolean): Access | undefined {
    if (selects.length === 0) return undefined;
    const v = code(path[0]);
    const shape = this.shapeOf(name, path.length > 1);
    const isArray = shape.unpacked > 0 || shape.packed > 1 || selects.length > 1;
    const nodes = [...path];
    let condition: Node[] = [];
    let part: Part | undefined;
    let isChanged = false;
    for (const [at, select] of selects.entries()) {
      const index = indexOf(select);
      if (!index || this.isSafe(index, shape, at, isArray, isWritten)) {
        const inner = index ? this.read(inside(select), true) : inside(select);
        isChanged ||= tokensOf(inner).length !== tokensOf(inside(select)).length;
        nodes.push(holding(select, inner));
        continue;
      }
      isChanged = true;
      const base = this.asSigned(index.base);
      const dimension = v`${path}, ${at + 1}`;
      if (isArray && !index.operator)
        condition = v`${condition} ${condition.length > 0 ? '&&' : ''} ${inRange(base, dimension)}`;
      if (index.operator && (shape.packed > 1 || at > shape.unpacked || (shape.unpacked > 0 && !shape.endsAtZero))) {
        const count = v`$signed(32'(${index.width}))`;
        const lowest = index.operator.text === '+:' ? base : v`(${base} - ${count} + 1)`;
        part = { whole: [...nodes], lowest, count, dimension };
        // Among several dimensions, Yosys takes every part to descend.
        const end = (sign: string): Node[] => v`${lowest} + ($increment(${dimension}) ${sign} 0 ? ${count} - 1 : 0)`;
        nodes.push(holding(select, v`${end('>')} : ${end('<')}`));
      } else nodes.push(holding(select, v`${base} ${index.operator ?? ''} ${index.width}`));
    }
    return isChanged ? { nodes, condition, part } : undefined;
  }

  /** Where Yosys already gives `x` for what is out of range. */
  private isSafe({ base }: Index, shape: Shape, at: number, isArray: boolean, isWritten: boolean): boolean {
    if (!isArray) return shape.endsAtZero || this.isConstant(base);
    if (at === 0 && shape.unpacked === 1) return !isWritten && base.length === 1 && /^\d{1,9}$/.test(base[0].text);
    return false;
  }

  /** The index's own value, found in its own width and sign, in one bit more. */
  asSigned(index: readonly Node[]): Node[] {
    const v = code(index[0]);
    if (index.length === 1 && /^\d{1,9}$/.test(index[0].text)) return [...index];
    const width = widthOf(index);
    const value = index.length === 1 && index[0].kind === 'name' ? index : v`(${width})'(${this.read(index, true)})`;
    return v`$signed((${width} + 1)'(${value}))`;
  }
}

/** A loop over the elements of a part, from the least significant. */
export function forEachElement(
  { lowest, count }: Pick<Part, 'lowest' | 'count'>,
  descends: readonly Node[],
  statement: (index: Node[]) => Node[],
): Node[] {
  const v = code(count[0]);
  const index = v`(${lowest} + (${descends} ? ${STEP} : ${count} - 1 - ${STEP}))`;
  return v`for (${STEP} = 0; ${STEP} < ${count}; ${STEP} = ${STEP} + 1) ${statement(index)}`;
}

/** A part is counted as so many of its elements, as Yosys mistakes the width of some. */
function widthOf(expression: readonly Node[]): Node[] {
  function withoutParts(nodes: readonly Node[]): Node[] {
    const result: Node[] = [];
    for (let at = 0; at < nodes.length; ) {
      const reference = referenceAt(nodes, at);
      const own = nodes.slice(at, at + (reference ? lengthOf(reference) : 1));
      const last = reference?.selects.at(-1);
      const index = last && indexOf(last);
      if (last && index?.operator) result.push(...code(last)`{(${index.width}){${own.slice(0, -1)}[0]}}`);
      else result.push(...(reference ? own : [holding(own[0], withoutParts(inside(own[0])))]));
      at += own.length;
    }
    return result;
  }
  return code(expression[0])`$bits({${withoutParts(expression)}})`;
}

function inRange(index: readonly Node[], dimension: readonly Node[]): Node[] {
  return code(dimension[0])`$unsigned(${index} - $low(${dimension})) < $size(${dimension})`;
}

/** A part select with `x` for those of its elements that lie below or above the dimension. */
function partlyUnknown(nodes: Node[], width: Node[], unknown: Node[], { lowest, count, dimension }: Part): Node[] {
  const v = code(dimension[0]);
  const bitsOf = (excess: Node[]): Node[] =>
    v`((${excess}) <= 0 ? 0 : (${excess}) >= ${count} ? ${width} : (${excess}) * (${width} / ${count}))`;
  const below = bitsOf(v`$low(${dimension}) - ${lowest}`);
  const above = bitsOf(v`${lowest} + ${count} - 1 - $high(${dimension})`);
  const descends = v`$increment(${dimension}) > 0`;
  const ones = v`{${width}{1'b1}}`;
  const known = v`(${ones} << (${descends} ? ${below} : ${above}) & ${ones} >> (${descends} ? ${above} : ${below}))`;
  return v`{${nodes} & ${known} | ${unknown} & ~${known}}`;
}
