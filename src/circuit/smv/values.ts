/** The value of an SMV expression as gates, and what can be done with values of any type. */
import type { CircuitBuilder } from '../builder.ts';
import { HIGH, type Literal, LOW, negate } from '../circuit.ts';
import { constantInteger, type Integer, type Integers } from '../model/integers.ts';
import { numberScalar, type Scalar, Scalars } from '../model/scalars.ts';
import type { VariableType } from '../variables.ts';
import type { Arithmetic, Word } from '../verilog/arithmetic.ts';

export interface WordValue {
  readonly kind: 'word';
  readonly bits: Word;
  readonly signed: boolean;
}

export type Single =
  { readonly kind: 'boolean'; readonly literal: Literal } | ({ readonly kind: 'scalar' } & Scalar) | WordValue;

/** It is in its set in the states where `when` is true. */
export interface Member {
  readonly when: Literal;
  readonly value: Single | { readonly kind: 'interval'; readonly min: bigint; readonly max: bigint };
}

export type Value =
  | Single
  | { readonly kind: 'set'; readonly members: readonly Member[] }
  | { readonly kind: 'array'; readonly first: number; readonly elements: readonly Value[] }
  /** Of an expression whose error has been reported. Whatever is made of it is wrong too, and says no more. */
  | { readonly kind: 'wrong' };

export const WRONG: Value = { kind: 'wrong' };

/** The evaluator adds the place. */
export class TypeMismatch extends Error {}

export const booleanValue = (literal: Literal): Single => ({ kind: 'boolean', literal });
export const scalarValue = (scalar: Scalar): Single => ({ kind: 'scalar', ...scalar });
export const integerValue = (number: Integer): Single => scalarValue(numberScalar(number));
export const wordValue = (bits: Word, signed: boolean): WordValue => ({ kind: 'word', bits, signed });

export function describe(value: Value | Member['value']): string {
  if (value.kind === 'word') return `${value.signed ? 'a signed' : 'an unsigned'} word[${value.bits.length}]`;
  if (value.kind === 'scalar') return value.symbols.size > 0 ? 'a symbolic value' : 'an integer';
  return { boolean: 'a Boolean', interval: 'an integer', set: 'a set', array: 'an array', wrong: 'an error' }[
    value.kind
  ];
}

const BOOLEANS_ARE_NOT_NUMBERS =
  '; 0 and 1 are not Booleans, so write FALSE and TRUE, or convert with bool() or toint()';

export function mismatch(expected: string, found: Value | Member['value']): TypeMismatch {
  const kinds = [expected, describe(found)].sort().join();
  const hint = kinds === 'a Boolean,an integer' ? BOOLEANS_ARE_NOT_NUMBERS : '';
  return new TypeMismatch(`expected ${expected}, but found ${describe(found)}${hint}`);
}

export function asBoolean(value: Value): Literal {
  if (value.kind !== 'boolean') throw mismatch('a Boolean', value);
  return value.literal;
}

export function asInteger(value: Value): Integer {
  if (value.kind !== 'scalar' || value.symbols.size > 0 || !value.number) throw mismatch('an integer', value);
  return value.number;
}

export function asWord(value: Value): WordValue {
  if (value.kind !== 'word') throw mismatch('a word', value);
  return value;
}

/** The bits of a word that must have the type of another. */
export function bitsLike(model: WordValue, value: Value | Member['value']): Word {
  if (value.kind === 'word' && value.signed === model.signed && value.bits.length === model.bits.length)
    return value.bits;
  throw mismatch(describe(model), value);
}

export function membersOf(value: Value): readonly Member[] {
  if (value.kind === 'array' || value.kind === 'wrong') throw mismatch('a value or a set', value);
  return value.kind === 'set' ? value.members : [{ when: HIGH, value }];
}

/** An interval's ends, which are in a type's range if all of it is. */
const endsOf = ({ value }: Member): Single[] =>
  value.kind === 'interval' ? [value.min, value.max].map((end) => integerValue(constantInteger(end))) : [value];

/** The most numbers of an interval that are taken one by one. */
const LONGEST_LISTED = 65_536n;

export function singlesOf(member: Member): Single[] {
  const { value } = member;
  if (value.kind !== 'interval') return [value];
  if (value.max - value.min >= LONGEST_LISTED) throw new TypeMismatch('this range is too large to take value by value');
  return Array.from({ length: Number(value.max - value.min) + 1 }, (_, at) =>
    integerValue(constantInteger(value.min + BigInt(at))),
  );
}

export class Values {
  readonly scalars: Scalars;
  readonly integers: Integers;
  readonly words: Arithmetic;

  constructor(readonly builder: CircuitBuilder) {
    this.scalars = new Scalars(builder);
    this.integers = this.scalars.integers;
    this.words = this.integers.words;
  }

  equal(a: Value, b: Value): Literal {
    if (a.kind === 'set' || b.kind === 'set')
      throw new TypeMismatch("a set cannot be compared; write 'in' to test for a member");
    if (a.kind === 'boolean') return this.builder.xnor(a.literal, asBoolean(b));
    if (a.kind === 'word') return this.words.equal(a.bits, bitsLike(a, b));
    if (a.kind === 'scalar' && b.kind === 'scalar') return this.scalars.equal(a, b);
    return this.builder.andAll(this.pairs(a, b).map(([one, other]) => this.equal(one, other)));
  }

  choose(select: Literal, whenHigh: Value, whenLow: Value): Value {
    if (whenHigh.kind === 'wrong' || whenLow.kind === 'wrong') return WRONG;
    if (whenHigh.kind === 'set' || whenLow.kind === 'set') {
      return this.select([
        { when: select, value: whenHigh },
        { when: HIGH, value: whenLow },
      ]);
    }
    if (whenHigh.kind === 'boolean')
      return booleanValue(this.builder.mux(select, whenHigh.literal, asBoolean(whenLow)));
    if (whenHigh.kind === 'word') {
      return wordValue(this.words.choose(select, whenHigh.bits, bitsLike(whenHigh, whenLow)), whenHigh.signed);
    }
    if (whenHigh.kind === 'scalar' && whenLow.kind === 'scalar') {
      return scalarValue(this.scalars.choose(select, whenHigh, whenLow));
    }
    const elements = this.pairs(whenHigh, whenLow).map(([high, low]) => this.choose(select, high, low));
    return { kind: 'array', first: whenHigh.kind === 'array' ? whenHigh.first : 0, elements };
  }

  /** The value of the first option whose condition is true, or else of the last. */
  select(options: readonly { when: Literal; value: Value }[]): Value {
    const { builder } = this;
    const last = options[options.length - 1].value;
    if (options.length === 1) return last;
    if (options.some(({ value }) => value.kind === 'wrong')) return WRONG;
    const isSet = options.some(({ value }) => value.kind === 'set');
    if (!isSet && !options.every(({ value }) => value.kind === 'scalar' && !value.number)) {
      return options.slice(0, -1).reduceRight((rest, { when, value }) => this.choose(when, value, rest), last);
    }
    // A chain of choices would go through all the later members or symbols at each option.
    const members: Member[] = [];
    const symbols = new Map<string, Literal>();
    let rest = HIGH;
    for (const [at, { when, value }] of options.entries()) {
      const taken = at === options.length - 1 ? rest : builder.and(rest, when);
      rest = builder.and(rest, negate(when));
      for (const member of membersOf(value)) members.push({ ...member, when: builder.and(taken, member.when) });
      for (const [symbol, is] of !isSet && value.kind === 'scalar' ? value.symbols : []) {
        symbols.set(symbol, builder.or(symbols.get(symbol) ?? LOW, builder.and(taken, is)));
      }
    }
    return isSet ? this.union([{ kind: 'set', members }]) : scalarValue({ symbols });
  }

  union(values: readonly Value[]): Value {
    const members = values.flatMap(membersOf);
    const [first] = endsOf(members[0]);
    for (const { value } of members) {
      if (first.kind === 'word') bitsLike(first, value);
      else if ((value.kind === 'interval' ? 'scalar' : value.kind) !== first.kind)
        throw mismatch(describe(first), value);
    }
    return { kind: 'set', members };
  }

  contains(set: Value, single: Single): Literal {
    const has = ({ value }: Member): Literal => {
      if (value.kind !== 'interval') return this.equal(single, value);
      if (single.kind !== 'scalar') throw mismatch(describe(single), value);
      return this.scalars.isBetween(single, value.min, value.max);
    };
    return this.builder.orAll(membersOf(set).map((member) => this.builder.and(member.when, has(member))));
  }

  decode(type: VariableType, code: Word): Single {
    if (type.kind === 'boolean') return booleanValue(code[0]);
    return type.kind === 'word' ? wordValue(code, type.signed) : scalarValue(this.scalars.decode(type, code));
  }

  /** The code of a value, or of a set's first member; and the members that may be no value of the type, with when they are not. */
  encode(type: VariableType, width: number, value: Value): { code: Word; misfits: { when: Literal; value: Single }[] } {
    const misfits: { when: Literal; value: Single }[] = [];
    const codeOf = (single: Single, when: Literal): Word => {
      if (type.kind === 'boolean') return [asBoolean(single)];
      if (type.kind === 'word') return bitsLike(wordValue(Array(width).fill(LOW), type.signed), single);
      if (single.kind !== 'scalar')
        throw mismatch(type.kind === 'range' ? 'an integer' : 'a value of its enumeration', single);
      const { code, fits } = this.scalars.encode(type, single);
      if (fits !== HIGH) misfits.push({ when: this.builder.and(when, negate(fits)), value: single });
      return code;
    };
    const codes = membersOf(value).map((member) => {
      const singles = type.kind === 'enumeration' ? singlesOf(member) : endsOf(member);
      return { when: member.when, code: singles.map((single) => codeOf(single, member.when))[0] };
    });
    const code = codes.reduceRight(
      (rest, one) => this.words.choose(one.when, one.code, rest),
      codes[codes.length - 1].code,
    );
    return { code, misfits };
  }

  private pairs(a: Value, b: Value): [Value, Value][] {
    if (a.kind !== 'array' || b.kind !== 'array') throw mismatch(describe(a), b);
    if (a.first !== b.first || a.elements.length !== b.elements.length)
      throw new TypeMismatch('these arrays have different bounds');
    return a.elements.map((element, at) => [element, b.elements[at]]);
  }
}
