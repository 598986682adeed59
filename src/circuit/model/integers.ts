/** Integers as gates. Each knows its least and greatest value and gets as many bits as that needs, so nothing overflows. */
import type { CircuitBuilder } from '../builder.ts';
import { HIGH, type Literal, LOW, negate } from '../circuit.ts';
import { Arithmetic, resized, type Word } from '../verilog/arithmetic.ts';

export interface Integer {
  readonly min: bigint;
  readonly max: bigint;
  /** The value less `min`, unsigned. */
  readonly bits: Word;
}

/** The bits that the numbers from 0 to `largest` need. */
export const widthFor = (largest: bigint): number => (largest <= 0n ? 0 : largest.toString(2).length);

/** Modulo 2 to the width. */
export function constantWord(value: bigint, width: number): Word {
  const digits = BigInt.asUintN(width, value).toString(2);
  return Array.from({ length: width }, (_, bit) => (digits[digits.length - 1 - bit] === '1' ? HIGH : LOW));
}

export const constantInteger = (value: bigint): Integer => ({ min: value, max: value, bits: [] });

/** Undefined unless it is the same in every state. */
export function constantOf({ min, bits }: Integer): bigint | undefined {
  if (bits.some((bit) => bit > HIGH)) return undefined;
  return min + bits.reduceRight((value, bit) => 2n * value + BigInt(bit), 0n);
}

export function integerOfWord(bits: Word, signed: boolean): Integer {
  const size = 1n << BigInt(bits.length);
  if (!signed) return { min: 0n, max: size - 1n, bits };
  return { min: -size / 2n, max: size / 2n - 1n, bits: bits.with(-1, negate(bits[bits.length - 1])) };
}

const least = (...values: bigint[]): bigint => values.sort((one, other) => Number(one - other))[0];
const greatest = (...values: bigint[]): bigint => -least(...values.map((value) => -value));
const magnitude = ({ min, max }: Integer): bigint => greatest(-min, max);

export class Integers {
  readonly words: Arithmetic;

  constructor(private readonly builder: CircuitBuilder) {
    this.words = new Arithmetic(builder);
  }

  /** The value less `origin`, modulo 2 to the width. */
  bitsFrom({ min, bits }: Integer, origin: bigint, width: number): Word {
    return this.words.add(resized(bits, width, false), constantWord(min - origin, width));
  }

  add(a: Integer, b: Integer): Integer {
    const [min, max] = [a.min + b.min, a.max + b.max];
    const width = widthFor(max - min);
    return { min, max, bits: this.words.add(resized(a.bits, width, false), resized(b.bits, width, false)) };
  }

  negative({ min, max, bits }: Integer): Integer {
    return { min: -max, max: -min, bits: this.words.subtract(constantWord(max - min, bits.length), bits) };
  }

  subtract(a: Integer, b: Integer): Integer {
    return this.add(a, this.negative(b));
  }

  multiply(a: Integer, b: Integer): Integer {
    const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max];
    const [min, max] = [least(...corners), greatest(...corners)];
    const width = widthFor(max - min);
    return this.within(min, max, this.words.multiply(this.bitsFrom(a, 0n, width), this.bitsFrom(b, 0n, width)));
  }

  /** Rounding towards zero, as in C. Where `b` is 0 the results mean nothing. */
  divide(a: Integer, b: Integer): { quotient: Integer; remainder: Integer } {
    const width = widthFor(greatest(magnitude(a), magnitude(b))) + 2;
    const isSigned = a.min < 0n || b.min < 0n;
    const results = this.words.divide(this.bitsFrom(a, 0n, width), this.bitsFrom(b, 0n, width), isSigned);
    const largest = greatest(magnitude(b) - 1n, 0n);
    return {
      quotient: isSigned
        ? this.within(-magnitude(a), magnitude(a), results.quotient)
        : this.within(0n, a.max / greatest(b.min, 1n), results.quotient),
      remainder: this.within(
        greatest(least(a.min, 0n), -largest),
        least(greatest(a.max, 0n), largest),
        results.remainder,
      ),
    };
  }

  equal(a: Integer, b: Integer): Literal {
    return a.max < b.min || b.max < a.min ? LOW : this.words.equal(...this.aligned(a, b));
  }

  less(a: Integer, b: Integer): Literal {
    if (a.max < b.min) return HIGH;
    return a.min >= b.max ? LOW : this.words.less(...this.aligned(a, b), false);
  }

  /** For `<`, `<=`, `>` and `>=`. */
  compare(operator: string, a: Integer, b: Integer): Literal {
    const isBelow = operator === '<' || operator === '>=' ? this.less(a, b) : this.less(b, a);
    return operator.length === 1 ? isBelow : negate(isBelow);
  }

  isBetween(value: Integer, min: bigint, max: bigint): Literal {
    return negate(this.builder.or(this.less(value, constantInteger(min)), this.less(constantInteger(max), value)));
  }

  choose(select: Literal, whenHigh: Integer, whenLow: Integer): Integer {
    if (select <= HIGH) return select === HIGH ? whenHigh : whenLow;
    return {
      min: least(whenHigh.min, whenLow.min),
      max: greatest(whenHigh.max, whenLow.max),
      bits: this.words.choose(select, ...this.aligned(whenHigh, whenLow)),
    };
  }

  private aligned(a: Integer, b: Integer): [Word, Word] {
    const origin = least(a.min, b.min);
    const width = widthFor(greatest(a.max, b.max) - origin);
    return [this.bitsFrom(a, origin, width), this.bitsFrom(b, origin, width)];
  }

  /** From two's complement, for a value that is known to lie between the bounds. */
  private within(min: bigint, max: bigint, word: Word): Integer {
    const width = widthFor(max - min);
    const result = { min, max, bits: this.words.subtract(resized(word, width, true), constantWord(min, width)) };
    const constant = constantOf(result);
    return constant === undefined ? result : constantInteger(constant);
  }
}
