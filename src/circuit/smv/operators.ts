/** What each of SMV's operators and functions computes, for the types that the manual gives it. */
import { HIGH, type Literal, LOW, negate } from '../circuit.ts';
import { constantInteger, constantOf, constantWord, type Integer, integerOfWord } from '../model/integers.ts';
import { quoted } from '../report.ts';
import { resized, signOf } from '../verilog/arithmetic.ts';
import {
  asBoolean,
  asInteger,
  asWord,
  bitsLike,
  booleanValue,
  integerValue,
  membersOf,
  mismatch,
  singlesOf,
  TypeMismatch,
  type Value,
  type Values,
  type WordValue,
  wordValue,
} from './values.ts';

export const WIDEST_WORD = 4096;

/** Tells of an error that occurs in the states where a literal is true. */
export type Fail = (when: Literal, message: string) => void;

const ZERO = constantInteger(0n);
const ONE = constantInteger(1n);
const UNARY = ['!', 'negative', 'abs', 'toint', 'bool', 'word1', 'signed', 'unsigned', 'sizeof'];
const BINARY_FUNCTIONS = ['min', 'max', 'extend', 'resize', 'uwconst', 'swconst'];

export function asConstant(value: Value): bigint {
  const constant = constantOf(asInteger(value));
  if (constant === undefined) throw new TypeMismatch('expected a constant, but this depends on a variable');
  return constant;
}

export function checkedWidth(width: bigint | number): number {
  if (width < 1 || width > WIDEST_WORD) throw new TypeMismatch(`a word has from 1 to 4,096 bits, not ${width}`);
  return Number(width);
}

const RADIXES: Readonly<Record<string, { prefix: string; digits: RegExp; bits: number }>> = {
  b: { prefix: '0b', digits: /^[01]+$/, bits: 1 },
  o: { prefix: '0o', digits: /^[0-7]+$/, bits: 3 },
  d: { prefix: '', digits: /^\d+$/, bits: 0 },
  h: { prefix: '0x', digits: /^[\da-f]+$/, bits: 4 },
};

/** Such as `0ud8_11` or `0sb_101`. */
export function wordConstant(text: string): WordValue {
  const [, sign, base, size, written] = /^0([us]?)(.)(\d*)_(.*)$/.exec(text.toLowerCase()) ?? [];
  const radix = RADIXES[base];
  const digits = written.replaceAll('_', '');
  if (!radix.digits.test(digits)) throw new TypeMismatch(`${quoted(text)} has a digit that its base lacks`);
  if (size === '' && base === 'd') throw new TypeMismatch('a decimal word needs its width, as in 0ud8_11');
  const width = checkedWidth(size === '' ? radix.bits * digits.length : Number(size));
  const value = BigInt(radix.prefix + digits);
  const largest = sign === 's' && base === 'd' ? 1n << BigInt(width - 1) : (1n << BigInt(width)) - 1n;
  if (value > largest) throw new TypeMismatch(`${quoted(text)} does not fit in its ${width} bits`);
  return wordValue(constantWord(value, width), sign === 's');
}

export class Operators {
  constructor(private readonly values: Values) {}

  apply(operator: string, operands: readonly Value[], fail: Fail): Value {
    const { values } = this;
    const arity = UNARY.includes(operator) ? 1 : BINARY_FUNCTIONS.includes(operator) ? 2 : operands.length;
    if (operands.length !== arity)
      throw new TypeMismatch(`${operator} takes ${arity === 1 ? 'one operand' : 'two operands'}`);
    if (operator === 'set' || operator === 'union') return values.union(operands);
    if (operator === 'array') {
      values.select(operands.map((value) => ({ when: HIGH, value })));
      return { kind: 'array', first: 0, elements: operands };
    }
    if (operator === 'count') {
      return integerValue(
        operands.map((one) => bitAsInteger(asBoolean(one))).reduce((a, b) => values.integers.add(a, b)),
      );
    }
    if (operator === 'bits') {
      const { bits } = asWord(operands[0]);
      const [high, low] = operands.slice(1).map(asConstant);
      if (low < 0 || low > high || high >= bits.length) {
        throw new TypeMismatch(`[${high}:${low}] is not within this word's bits, [${bits.length - 1}:0]`);
      }
      return wordValue(bits.slice(Number(low), Number(high) + 1), false);
    }
    if (arity === 1) return this.unary(operator, operands[0]);
    return operands.reduce((left, right) => this.binary(operator, left, right, fail));
  }

  private unary(operator: string, value: Value): Value {
    const { integers, words } = this.values;
    if (value.kind === 'word') {
      const { bits, signed } = value;
      if (operator === '!') return wordValue(bits.map(negate), signed);
      if (operator === 'negative') return wordValue(words.negative(bits), signed);
      if (operator === 'abs')
        return signed ? wordValue(words.choose(signOf(bits), words.negative(bits), bits), true) : value;
      if (operator === 'toint') return integerValue(integerOfWord(bits, signed));
      if (operator === 'bool') return booleanValue(bitsLike(wordValue([LOW], false), value)[0]);
    }
    switch (operator) {
      case '!':
        return booleanValue(negate(asBoolean(value)));
      case 'negative':
        return integerValue(integers.negative(asInteger(value)));
      case 'abs':
        return this.binary('max', value, this.unary('negative', value), () => {});
      case 'toint':
        return integerValue(value.kind === 'boolean' ? bitAsInteger(value.literal) : asInteger(value));
      case 'bool':
        return value.kind === 'boolean' ? value : booleanValue(negate(integers.equal(asInteger(value), ZERO)));
      case 'word1':
        return wordValue([asBoolean(value)], false);
      case 'sizeof':
        return integerValue(constantInteger(BigInt(asWord(value).bits.length)));
      default:
        return wordValue(asWord(value).bits, operator === 'signed');
    }
  }

  private binary(operator: string, a: Value, b: Value, fail: Fail): Value {
    const { values } = this;
    switch (operator) {
      case '=':
        return booleanValue(values.equal(a, b));
      case '!=':
        return booleanValue(negate(values.equal(a, b)));
      case 'in':
        return booleanValue(this.isSubset(a, b));
      case '..': {
        const [min, max] = [a, b].map(asConstant);
        if (min > max) throw new TypeMismatch(`the range ${min}..${max} is empty`);
        return { kind: 'set', members: [{ when: HIGH, value: { kind: 'interval', min, max } }] };
      }
      case 'min':
      case 'max':
        return values.choose(asBoolean(this.binary(operator === 'min' ? '<' : '>', a, b, fail)), a, b);
      case '&':
      case '|':
      case 'xor':
      case 'xnor':
      case '->':
      case '<->': {
        if (a.kind !== 'word') return booleanValue(this.gate(operator, asBoolean(a), asBoolean(b)));
        const other = bitsLike(a, b);
        return wordValue(
          a.bits.map((bit, at) => this.gate(operator, bit, other[at])),
          a.signed,
        );
      }
      case 'uwconst':
      case 'swconst': {
        const [value, width] = [asConstant(a), checkedWidth(asConstant(b))];
        const cut = operator === 'swconst' ? BigInt.asIntN : BigInt.asUintN;
        // NuSMV takes any number for a signed word of one bit.
        const isChecked = width > 1 || operator === 'uwconst';
        if (isChecked && cut(width, value) !== value) throw new TypeMismatch(`${value} does not fit in ${width} bits`);
        return wordValue(constantWord(value, width), operator === 'swconst');
      }
      case '::':
      case '<<':
      case '>>':
      case 'extend':
      case 'resize':
        return this.reshaped(operator, asWord(a), b, fail);
      default:
        if (a.kind === 'word') return this.onWords(operator, a, b, fail);
        return this.onIntegers(operator, asInteger(a), asInteger(b), fail);
    }
  }

  private gate(operator: string, a: Literal, b: Literal): Literal {
    const { builder } = this.values;
    if (operator === '&') return builder.and(a, b);
    if (operator === '|' || operator === '->') return builder.or(operator === '|' ? a : negate(a), b);
    return operator === 'xor' ? builder.xor(a, b) : builder.xnor(a, b);
  }

  private isSubset(part: Value, whole: Value): Literal {
    const { builder } = this.values;
    return builder.andAll(
      membersOf(part).flatMap((member) =>
        singlesOf(member).map((single) => builder.or(negate(member.when), this.values.contains(whole, single))),
      ),
    );
  }

  private onIntegers(operator: string, a: Integer, b: Integer, fail: Fail): Value {
    const { integers } = this.values;
    if (operator === '+') return integerValue(integers.add(a, b));
    if (operator === '-') return integerValue(integers.subtract(a, b));
    if (operator === '*') return integerValue(integers.multiply(a, b));
    if (operator !== '/' && operator !== 'mod') return booleanValue(integers.compare(operator, a, b));
    fail(integers.equal(b, ZERO), 'this divides by zero');
    return integerValue(integers.divide(a, b)[operator === '/' ? 'quotient' : 'remainder']);
  }

  private onWords(operator: string, left: WordValue, right: Value, fail: Fail): Value {
    const { builder, words } = this.values;
    const { bits: a, signed } = left;
    const b = bitsLike(left, right);
    if (operator === '+') return wordValue(words.add(a, b), signed);
    if (operator === '-') return wordValue(words.subtract(a, b), signed);
    if (operator === '*') return wordValue(words.multiply(a, b), signed);
    if (operator !== '/' && operator !== 'mod') {
      return booleanValue(this.values.integers.compare(operator, integerOfWord(a, signed), integerOfWord(b, signed)));
    }
    fail(negate(builder.orAll(b)), 'this divides by zero');
    return wordValue(words.divide(a, b, signed)[operator === '/' ? 'quotient' : 'remainder'], signed);
  }

  private reshaped(operator: string, { bits, signed }: WordValue, by: Value, fail: Fail): Value {
    const { integers, words } = this.values;
    if (operator === '::') {
      checkedWidth(bits.length + asWord(by).bits.length);
      return wordValue([...asWord(by).bits, ...bits], false);
    }
    if (operator === 'extend' || operator === 'resize') {
      const amount = asConstant(by);
      if (amount < 0) throw new TypeMismatch(`${operator} takes no negative number`);
      const changed = resized(
        bits,
        checkedWidth(operator === 'extend' ? amount + BigInt(bits.length) : amount),
        signed,
      );
      return wordValue(signed ? changed.with(-1, signOf(bits)) : changed, signed);
    }
    if (by.kind === 'word' && by.signed) throw mismatch('an integer or an unsigned word', by);
    const amount = asInteger(this.unary('toint', by));
    fail(
      negate(integers.isBetween(amount, 0n, BigInt(bits.length))),
      `this shift is not from 0 to ${bits.length} places`,
    );
    const distance = integers.bitsFrom(amount, 0n, bits.length.toString(2).length);
    const fill = signed ? signOf(bits) : LOW;
    return wordValue(
      operator === '<<' ? words.shiftLeft(bits, distance) : words.shiftRight(bits, distance, fill),
      signed,
    );
  }
}

const bitAsInteger = (bit: Literal): Integer => ({ min: ZERO.min, max: ONE.max, bits: [bit] });
