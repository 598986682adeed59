/** BTOR2's operators on bit-vectors, which mean what they do in SMT-LIB. */
import type { CircuitBuilder } from '../builder.ts';
import { HIGH, type Literal, LOW, negate } from '../circuit.ts';
import { constantWord, widthFor } from '../model/integers.ts';
import { Arithmetic, resized, signOf, type Word } from '../verilog/arithmetic.ts';

export type Operator = (a: Word, b: Word) => Word;

/** The operands of each binary one have the same width. */
export function operatorsOf(builder: CircuitBuilder): Record<'unary' | 'binary', ReadonlyMap<string, Operator>> {
  const words = new Arithmetic(builder);
  const bitwise =
    (gate: (a: Literal, b: Literal) => Literal): Operator =>
    (a, b) =>
      a.map((bit, at) => gate(bit, b[at]));
  const constant = (value: bigint, like: Word): Word => constantWord(value, like.length);

  const rotateRight: Operator = (a, b) =>
    b.reduce((word: Word, bit, stage) => {
      const places = Number((1n << BigInt(stage)) % BigInt(a.length));
      return places === 0 ? word : words.choose(bit, [...word.slice(places), ...word.slice(0, places)], word);
    }, a);
  /** The high bits of the distance all have the one effect of clearing the word. */
  const shiftRight = (a: Word, b: Word, fill: Literal): Word => {
    const low = widthFor(BigInt(a.length));
    return words.shiftRight(a, [...b.slice(0, low), builder.orAll(b.slice(low))], fill);
  };
  const modulo: Operator = (a, b) => {
    const { remainder } = words.divide(a, b, true);
    const hasWrongSign = builder.and(builder.orAll(remainder), builder.xor(signOf(a), signOf(b)));
    return words.choose(hasWrongSign, words.add(remainder, b), remainder);
  };
  /** Whether the exact result, which `extra` more bits can hold, differs from the one that is cut to the width. */
  const overflow =
    (operator: Operator, signed: boolean, extra = (_: Word): number => 1): Operator =>
    (a, b) => {
      const width = a.length + extra(a);
      const exact = operator(resized(a, width, signed), resized(b, width, signed));
      return [negate(words.equal(exact, resized(exact.slice(0, a.length), width, signed)))];
    };
  const add: Operator = (a, b) => words.add(a, b);
  const subtract: Operator = (a, b) => words.subtract(a, b);
  const multiply: Operator = (a, b) => words.multiply(a, b);
  const isLeast = (a: Word): Literal => words.equal(a, constant(1n << BigInt(a.length - 1), a));

  const unary: Record<string, Operator> = {
    not: (a) => a.map(negate),
    inc: (a) => words.add(a, constant(0n, a), HIGH),
    dec: (a) => words.add(a, constant(-1n, a)),
    neg: (a) => words.negative(a),
    nego: (a) => [isLeast(a)],
    redand: (a) => [builder.andAll(a)],
    redor: (a) => [builder.orAll(a)],
    redxor: (a) => [a.reduce((parity, bit) => builder.xor(parity, bit))],
  };
  const binary: Record<string, Operator> = {
    and: bitwise((a, b) => builder.and(a, b)),
    nand: bitwise((a, b) => negate(builder.and(a, b))),
    or: bitwise((a, b) => builder.or(a, b)),
    nor: bitwise((a, b) => negate(builder.or(a, b))),
    xor: bitwise((a, b) => builder.xor(a, b)),
    xnor: bitwise((a, b) => builder.xnor(a, b)),
    iff: bitwise((a, b) => builder.xnor(a, b)),
    implies: bitwise((a, b) => builder.or(negate(a), b)),
    add,
    sub: subtract,
    mul: multiply,
    udiv: (a, b) => words.divide(a, b, false).quotient,
    urem: (a, b) => words.divide(a, b, false).remainder,
    sdiv: (a, b) => words.divide(a, b, true).quotient,
    srem: (a, b) => words.divide(a, b, true).remainder,
    smod: modulo,
    sll: (a, b) => shiftRight(a.toReversed(), b, LOW).toReversed(),
    srl: (a, b) => shiftRight(a, b, LOW),
    sra: (a, b) => shiftRight(a, b, signOf(a)),
    ror: rotateRight,
    rol: (a, b) => rotateRight(a.toReversed(), b).toReversed(),
    uaddo: overflow(add, false),
    saddo: overflow(add, true),
    usubo: overflow(subtract, false),
    ssubo: overflow(subtract, true),
    umulo: overflow(multiply, false, ({ length }) => length),
    smulo: overflow(multiply, true, ({ length }) => length),
    sdivo: (a, b) => [builder.and(isLeast(a), builder.andAll(b))],
    udivo: () => [LOW],
  };
  for (const [letter, signed] of [
    ['u', false],
    ['s', true],
  ] as const) {
    binary[`${letter}lt`] = (a, b) => [words.less(a, b, signed)];
    binary[`${letter}gt`] = (a, b) => [words.less(b, a, signed)];
    binary[`${letter}lte`] = (a, b) => [negate(words.less(b, a, signed))];
    binary[`${letter}gte`] = (a, b) => [negate(words.less(a, b, signed))];
  }
  return { unary: new Map(Object.entries(unary)), binary: new Map(Object.entries(binary)) };
}
