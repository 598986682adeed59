/** The values of ranges and enumerations as gates, and the codes by which a variable's bits hold them. */
import type { CircuitBuilder } from '../builder.ts';
import { HIGH, type Literal, LOW, negate } from '../circuit.ts';
import { type ScalarType, sizeOfScalarType } from '../variables.ts';
import type { Word } from '../verilog/arithmetic.ts';
import { constantInteger, constantWord, type Integer, Integers, widthFor } from './integers.ts';

/** In each state it is the one symbol whose literal is true, or else the number. */
export interface Scalar {
  readonly symbols: ReadonlyMap<string, Literal>;
  readonly number?: Integer;
}

const NO_SYMBOLS: ReadonlyMap<string, Literal> = new Map();

export const numberScalar = (number: Integer): Scalar => ({ symbols: NO_SYMBOLS, number });

export function constantScalar(value: string | number): Scalar {
  return typeof value === 'string'
    ? { symbols: new Map([[value, HIGH]]) }
    : numberScalar(constantInteger(BigInt(value)));
}

export const widthOfScalarType = (type: ScalarType): number => widthFor(sizeOfScalarType(type) - 1n);

export class Scalars {
  readonly integers: Integers;

  constructor(private readonly builder: CircuitBuilder) {
    this.integers = new Integers(builder);
  }

  isNumber({ symbols, number }: Scalar): Literal {
    return number ? negate(this.builder.orAll(symbols.values())) : LOW;
  }

  equal(a: Scalar, b: Scalar): Literal {
    const { builder } = this;
    const [fewer, more] = a.symbols.size < b.symbols.size ? [a, b] : [b, a];
    const ways = Array.from(fewer.symbols, ([symbol, when]) => builder.and(when, more.symbols.get(symbol) ?? LOW));
    if (a.number && b.number) {
      ways.push(builder.andAll([this.isNumber(a), this.isNumber(b), this.integers.equal(a.number, b.number)]));
    }
    return builder.orAll(ways);
  }

  isBetween(value: Scalar, min: bigint, max: bigint): Literal {
    return value.number ? this.builder.and(this.isNumber(value), this.integers.isBetween(value.number, min, max)) : LOW;
  }

  choose(select: Literal, whenHigh: Scalar, whenLow: Scalar): Scalar {
    const symbols = new Map<string, Literal>();
    for (const symbol of new Set([...whenHigh.symbols.keys(), ...whenLow.symbols.keys()])) {
      const [high, low] = [whenHigh, whenLow].map((value) => value.symbols.get(symbol) ?? LOW);
      symbols.set(symbol, this.builder.mux(select, high, low));
    }
    const [high, low] = [whenHigh.number, whenLow.number];
    return { symbols, number: high && low ? this.integers.choose(select, high, low) : (high ?? low) };
  }

  /** A range counts from its least value, and an enumeration in the order of its declaration. */
  decode(type: ScalarType, code: Word): Scalar {
    if (type.kind === 'range') return numberScalar({ min: BigInt(type.min), max: BigInt(type.max), bits: code });
    const symbols = new Map<string, Literal>();
    let number: Integer | undefined;
    for (const [index, value] of type.values.entries()) {
      const when = this.hasCode(code, index);
      if (typeof value === 'string') symbols.set(value, when);
      else {
        const constant = constantInteger(BigInt(value));
        number = number ? this.integers.choose(when, constant, number) : constant;
      }
    }
    return { symbols, number };
  }

  /** The code means nothing where `fits` is false. */
  encode(type: ScalarType, value: Scalar): { code: Word; fits: Literal } {
    const { builder } = this;
    const width = widthOfScalarType(type);
    if (type.kind === 'range') {
      const [min, max] = [BigInt(type.min), BigInt(type.max)];
      const code = this.integers.bitsFrom(value.number ?? constantInteger(min), min, width);
      return { code, fits: this.isBetween(value, min, max) };
    }
    const matches = type.values.map((member) => this.equal(value, constantScalar(member)));
    const code = Array.from({ length: width }, (_, bit) => builder.orAll(matches.filter((_, at) => (at >> bit) & 1)));
    return { code, fits: builder.orAll(matches) };
  }

  hasCode(code: Word, index: number): Literal {
    return this.integers.words.equal(code, constantWord(BigInt(index), code.length));
  }

  isUsedCode(type: ScalarType, code: Word): Literal {
    return negate(this.integers.words.less(constantWord(sizeOfScalarType(type) - 1n, code.length), code, false));
  }

  /** An input can take any code, so an unused one stands for the last value. */
  clamped(type: ScalarType, code: Word): Word {
    const last = constantWord(sizeOfScalarType(type) - 1n, code.length);
    return this.integers.words.choose(this.isUsedCode(type, code), code, last);
  }
}
