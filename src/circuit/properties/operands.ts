/** The operands of a property, and the arithmetic and comparisons on them. Arithmetic is exact: it never wraps round. */
import type { CircuitBuilder } from '../builder.ts';
import { type Literal, negate } from '../circuit.ts';
import { constantInteger, constantOf, type Integer, integerOfWord } from '../model/integers.ts';
import { constantScalar, numberScalar, type Scalar, Scalars } from '../model/scalars.ts';
import { quoted } from '../report.ts';
import { isScalarType, type Variable } from '../variables.ts';
import type { AnyFormula } from './formula.ts';
import type { Bits } from './names.ts';
import { PropertyError, type Span, type Token } from './tokens.ts';

export interface Operand extends Span {
  /** As it is written. */
  readonly text: string;
  /** Of a net, a bus or a numeral, which is unsigned as a number. */
  readonly bits?: Bits;
  /** Set where the bits are those of a number, which a net may also have for a name. */
  readonly numeral?: Token;
  /** Of a typed variable, a symbol or the result of arithmetic. */
  readonly scalar?: Scalar;
  /** Of `{a, b}`, which is a set after `in`. */
  readonly members?: readonly Operand[];
  /** Of `2..5`. */
  readonly interval?: readonly [bigint, bigint];
  readonly formula?: AnyFormula;
  readonly depth: number;
}

export const ARITHMETIC = ['+', '-', '*', '/', 'mod', 'negative'];
export const COMPARISONS = ['==', '!=', '<', '<=', '>', '>=', 'in'];

/** The gates of a product or a quotient grow with the square of the width. */
const WIDEST_PRODUCT = 512;

export class Calculator {
  private readonly scalars: Scalars;

  constructor(private readonly builder: CircuitBuilder) {
    this.scalars = new Scalars(builder);
  }

  /** Undefined for a Boolean or an unsigned word, which is its bits. */
  decode({ type, role }: Variable, bits: Bits): Scalar | undefined {
    const { scalars } = this;
    if (isScalarType(type)) return scalars.decode(type, role === 'input' ? scalars.clamped(type, bits) : bits);
    return type.kind === 'word' && type.signed ? numberScalar(integerOfWord(bits, true)) : undefined;
  }

  calculate(operator: string, left: Operand, right: Operand = left): Scalar {
    const { integers } = this.scalars;
    const [a, b] = [left, right].map(integerOf);
    if (operator === 'negative') return numberScalar(integers.negative(a));
    if (operator === '+' || operator === '-')
      return numberScalar(operator === '+' ? integers.add(a, b) : integers.subtract(a, b));
    if (a.bits.length + b.bits.length > WIDEST_PRODUCT) {
      throw new PropertyError(`${quoted(operator)} takes operands of at most ${WIDEST_PRODUCT} bits together`, left);
    }
    if (operator === '*') return numberScalar(integers.multiply(a, b));
    if (b.min <= 0 && b.max >= 0) throw new PropertyError(`${quoted(right.text)} may be 0, so it cannot divide`, right);
    return numberScalar(integers.divide(a, b)[operator === '/' ? 'quotient' : 'remainder']);
  }

  compare(operator: string, left: Operand, right: Operand): Literal {
    const { scalars } = this;
    if (operator === '!=') return negate(this.compare('==', left, right));
    if (operator === '==') return scalars.equal(scalarBeside(left, right), scalarBeside(right, left));
    if (operator !== 'in') return scalars.integers.compare(operator, integerOf(left), integerOf(right));
    if (right.interval) return scalars.isBetween(scalarOf(left), ...right.interval);
    return this.builder.orAll(
      right.members?.map((member) => this.compare('in', left, member)) ?? [this.compare('==', left, right)],
    );
  }
}

/** Beside an enumeration, a word that is one of its values is that value, even if it is a numeral or a net too. */
function scalarBeside(operand: Operand, other: Operand): Scalar {
  const word = operand.text.replace(/^"(.*)"$/s, '$1');
  return other.scalar?.symbols.has(word) ? constantScalar(word) : scalarOf(operand);
}

function scalarOf(operand: Operand): Scalar {
  if (operand.scalar) return operand.scalar;
  if (!operand.bits) {
    const cause = operand.formula ? 'is temporal' : "is a set, which belongs after 'in'";
    throw new PropertyError(`${quoted(operand.text)} ${cause}, so it has no value as a number`, operand);
  }
  const integer = integerOfWord(operand.bits, false);
  const constant = constantOf(integer);
  return numberScalar(constant === undefined ? integer : constantInteger(constant));
}

function integerOf(operand: Operand): Integer {
  const { symbols, number } = scalarOf(operand);
  if (number && symbols.size === 0) return number;
  throw new PropertyError(`${quoted(operand.text)} is symbolic, so it has no value as a number`, operand);
}
