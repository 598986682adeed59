/**
 * Yosys's word-level cells as gates. Its own `techmap` takes a second to start, and turns the `x` of an index
 * out of range or of a division by zero into some fixed value, which could make a false property hold.
 */
import type { CircuitBuilder } from '../builder.ts';
import { HIGH, type Literal, LOW, negate } from '../circuit.ts';
import { Arithmetic, resized, signOf, type Word } from './arithmetic.ts';
import { isSet, type YosysCell } from './yosys-json.ts';

export interface Operands {
  port(name: string): Word;
  /** New bits that are free at every step. */
  unknown(width: number): Word;
}

/** The cell's output `Y`, or undefined if it is not an operator. */
export function buildOperator(builder: CircuitBuilder, cell: YosysCell, operands: Operands): Word | undefined {
  const width = cell.connections.Y?.length ?? 0;
  const operator = new Operator(builder, cell, operands, width);
  const result = operator.logical() ?? operator.comparison() ?? operator.wordwise() ?? operator.shift();
  return result === undefined ? undefined : resized(typeof result === 'number' ? [result] : result, width, false);
}

class Operator {
  private readonly math: Arithmetic;
  private readonly a: Word;
  private readonly b: Word;
  private readonly aSigned: boolean;
  private readonly bSigned: boolean;

  constructor(
    private readonly builder: CircuitBuilder,
    private readonly cell: YosysCell,
    private readonly operands: Operands,
    private readonly width: number,
  ) {
    this.math = new Arithmetic(builder);
    this.a = operands.port('A');
    this.b = operands.port('B');
    this.aSigned = isSet(cell, 'A_SIGNED');
    this.bSigned = isSet(cell, 'B_SIGNED');
  }

  logical(): Literal | undefined {
    const { builder, a, b } = this;
    const parity = (): Literal => a.reduce((sum, bit) => builder.xor(sum, bit), LOW);
    switch (this.cell.type) {
      case '$reduce_and':
        return builder.andAll(a);
      case '$reduce_or':
      case '$reduce_bool':
        return builder.orAll(a);
      case '$reduce_xor':
        return parity();
      case '$reduce_xnor':
        return negate(parity());
      case '$logic_not':
        return negate(builder.orAll(a));
      case '$logic_and':
        return builder.and(builder.orAll(a), builder.orAll(b));
      case '$logic_or':
        return builder.orAll([...a, ...b]);
      default:
        return undefined;
    }
  }

  comparison(): Literal | undefined {
    const { math, cell } = this;
    const { a, b, signed } = this.aligned(Math.max(this.a.length, this.b.length));
    // Every net is 0 or 1, so none is identical to a literal `x`.
    const hasUnknown = (): boolean =>
      [cell.connections.A, cell.connections.B].some((bits) => bits?.includes('x') || bits?.includes('z'));
    switch (cell.type) {
      case '$eq':
        return math.equal(a, b);
      case '$ne':
        return negate(math.equal(a, b));
      case '$eqx':
        return hasUnknown() ? LOW : math.equal(a, b);
      case '$nex':
        return hasUnknown() ? HIGH : negate(math.equal(a, b));
      case '$lt':
        return math.less(a, b, signed);
      case '$gt':
        return math.less(b, a, signed);
      case '$le':
        return negate(math.less(b, a, signed));
      case '$ge':
        return negate(math.less(a, b, signed));
      default:
        return undefined;
    }
  }

  wordwise(): Word | undefined {
    const { builder, math } = this;
    const { a, b } = this.aligned(this.width);
    switch (this.cell.type) {
      case '$_BUF_':
      case '$pos':
        return a;
      case '$not':
        return a.map(negate);
      case '$neg':
        return math.negative(a);
      case '$and':
        return a.map((bit, at) => builder.and(bit, b[at]));
      case '$or':
        return a.map((bit, at) => builder.or(bit, b[at]));
      case '$xor':
        return a.map((bit, at) => builder.xor(bit, b[at]));
      case '$xnor':
        return a.map((bit, at) => builder.xnor(bit, b[at]));
      case '$add':
        return math.add(a, b);
      case '$sub':
        return math.subtract(a, b);
      case '$mul':
        return math.multiply(a, b);
      case '$div':
        return this.divide('quotient');
      case '$mod':
        return this.divide('remainder');
      case '$pow':
        return this.power();
      case '$mux':
        return math.choose(this.operands.port('S')[0], b, a);
      case '$pmux':
        return this.selectOne();
      default:
        return undefined;
    }
  }

  shift(): Word | undefined {
    const { math, b, width } = this;
    const span = Math.max(this.a.length, width);
    const a = resized(this.a, span, this.aSigned);
    const eitherWay = (word: Word): Word => {
      const right = math.shiftRight(word, b, LOW);
      return this.bSigned && signOf(b) !== LOW
        ? math.choose(signOf(b), math.shiftLeft(word, math.negative(b)), right)
        : right;
    };
    switch (this.cell.type) {
      case '$shl':
      case '$sshl':
        return math.shiftLeft(a, b);
      case '$shr':
        return math.shiftRight(a, b, LOW);
      case '$sshr':
        return math.shiftRight(a, b, this.aSigned ? signOf(a) : LOW);
      case '$shift':
        return eitherWay(a);
      case '$shiftx': {
        const inRange = eitherWay(
          resized(
            this.a.map(() => HIGH),
            span,
            false,
          ),
        );
        const value = eitherWay(a);
        return this.operands.unknown(width).map((unknown, at) => this.builder.mux(inRange[at], value[at], unknown));
      }
      default:
        return undefined;
    }
  }

  /** Operands are signed only if both are. */
  private aligned(width: number): { a: Word; b: Word; signed: boolean } {
    const signed = this.aSigned && (this.bSigned || !this.cell.connections.B);
    return { a: resized(this.a, width, signed), b: resized(this.b, width, signed), signed };
  }

  private divide(part: 'quotient' | 'remainder'): Word {
    const { a, b, signed } = this.aligned(Math.max(this.a.length, this.b.length, this.width));
    return this.math.choose(
      this.builder.orAll(b),
      this.math.divide(a, b, signed)[part],
      this.operands.unknown(a.length),
    );
  }

  /** A negative exponent leaves 1 and -1 their powers, makes `x` of 0, and 0 of all else. */
  private power(): Word {
    const { builder, math, b, width } = this;
    const a = resized(this.a, Math.max(this.a.length, width), this.aSigned);
    const result = math.power(a.slice(0, width), b);
    if (!this.bSigned || signOf(b) === LOW) return result;
    const isUnit = builder.or(math.equal(a, resized([HIGH], a.length, false)), this.aSigned ? builder.andAll(a) : LOW);
    const small = result.map((bit) => builder.and(bit, isUnit));
    return math.choose(signOf(b), math.choose(builder.orAll(a), small, this.operands.unknown(width)), result);
  }

  /** At most one select is high; `B` holds a word for each, and `A` the default. */
  private selectOne(): Word {
    const { builder, a, b, width } = this;
    const selects = this.operands.port('S');
    const none = negate(builder.orAll(selects));
    return a.map((fallback, at) =>
      builder.orAll([
        builder.and(none, fallback),
        ...selects.map((select, word) => builder.and(select, b[word * width + at])),
      ]),
    );
  }
}
