/** Arithmetic on words of literals, least significant bit first. Where there are two, they have one width. */
import type { CircuitBuilder } from '../builder.ts';
import { HIGH, type Literal, LOW, negate } from '../circuit.ts';

export type Word = readonly Literal[];

export const signOf = (word: Word): Literal => word.at(-1) ?? LOW;

/** Cuts or extends. */
export function resized(word: Word, width: number, signed: boolean): Word {
  return Array.from({ length: width }, (_, bit) => word[bit] ?? (signed ? signOf(word) : LOW));
}

export class Arithmetic {
  constructor(private readonly builder: CircuitBuilder) {}

  choose(select: Literal, whenHigh: Word, whenLow: Word): Word {
    return whenHigh.map((bit, at) => this.builder.mux(select, bit, whenLow[at]));
  }

  equal(a: Word, b: Word): Literal {
    return this.builder.andAll(a.map((bit, at) => this.builder.xnor(bit, b[at])));
  }

  less(a: Word, b: Word, signed: boolean): Literal {
    const { builder } = this;
    const decidesFor = (at: number): Literal => (signed && at === a.length - 1 ? a[at] : b[at]);
    return a.reduce((below, bit, at) => builder.mux(builder.xor(bit, b[at]), decidesFor(at), below), LOW);
  }

  add(a: Word, b: Word, carryIn: Literal = LOW): Word {
    const { builder } = this;
    let carry = carryIn;
    return a.map((bit, at) => {
      const half = builder.xor(bit, b[at]);
      const sum = builder.xor(half, carry);
      carry = builder.or(builder.and(bit, b[at]), builder.and(half, carry));
      return sum;
    });
  }

  subtract(a: Word, b: Word): Word {
    return this.add(a, b.map(negate), HIGH);
  }

  negative(a: Word): Word {
    return this.subtract(resized([], a.length, false), a);
  }

  multiply(one: Word, other: Word): Word {
    // Each bit of `b` that may be 1 costs an adder.
    const cost = (word: Word): number => word.filter((bit) => bit !== LOW).length;
    const [a, b] = cost(one) < cost(other) ? [other, one] : [one, other];
    let product = resized([], a.length, false);
    b.forEach((bit, shift) => {
      if (bit !== LOW)
        product = this.add(
          product,
          a.map((_, at) => this.builder.and(bit, a[at - shift] ?? LOW)),
        );
    });
    return product;
  }

  /** The exponent is unsigned, and of any width. */
  power(base: Word, exponent: Word): Word {
    let result = resized([HIGH], base.length, false);
    let square = base;
    for (let bit = 0; bit <= exponent.findLastIndex((literal) => literal !== LOW); bit++) {
      if (bit > 0) square = this.multiply(square, square);
      if (exponent[bit] !== LOW) result = this.choose(exponent[bit], this.multiply(result, square), result);
    }
    return result;
  }

  /** Long division, rounding towards zero. */
  divide(a: Word, b: Word, signed: boolean): { quotient: Word; remainder: Word } {
    const withSign = (sign: Literal, word: Word): Word =>
      signed ? this.choose(sign, this.negative(word), word) : word;
    const divisor = [...withSign(signOf(b), b), LOW];
    const quotient: Literal[] = [];
    let remainder = resized([], a.length, false);
    for (const bit of withSign(signOf(a), a).toReversed()) {
      const widened = [bit, ...remainder];
      const fits = negate(this.less(widened, divisor, false));
      remainder = this.choose(fits, this.subtract(widened, divisor), widened).slice(0, -1);
      quotient.push(fits);
    }
    return {
      quotient: withSign(this.builder.xor(signOf(a), signOf(b)), quotient.reverse()),
      remainder: withSign(signOf(a), remainder),
    };
  }

  /** The distance is unsigned, and of any width. */
  shiftRight(word: Word, distance: Word, fill: Literal): Word {
    return distance.reduce(
      (shifted: Word, bit, stage) =>
        this.choose(
          bit,
          shifted.map((_, at) => shifted[at + 2 ** stage] ?? fill),
          shifted,
        ),
      word,
    );
  }

  shiftLeft(word: Word, distance: Word): Word {
    return this.shiftRight(word.toReversed(), distance, LOW).toReversed();
  }
}
