/** Circuits whose properties are easy or hard for a given method in known ways. */
import { CircuitBuilder } from '../circuit/builder.ts';
import { type Circuit, type Literal, negate } from '../circuit/circuit.ts';
import { range } from '../support/numbers.ts';

function equals(builder: CircuitBuilder, bits: readonly Literal[], value: number): Literal {
  return builder.andAll(bits.map((bit, at) => (Math.floor(value / 2 ** at) % 2 ? bit : negate(bit))));
}

/** Counts while its input is 1, and goes from `last` back to 0. It is bad at each of some values. */
export function wrappingCounter(width: number, last: number, ...badValues: number[]): Circuit {
  const builder = new CircuitBuilder('counter');
  const enable = builder.input('enable');
  const bits = range(width).map((at) => builder.latch(`q${at}`, 0));
  const wraps = builder.and(enable, equals(builder, bits, last));
  bits.reduce((carry, bit) => {
    builder.setNext(bit, builder.and(negate(wraps), builder.xor(bit, carry)));
    return builder.and(bit, carry);
  }, enable);
  for (const value of badValues) builder.bad(`at${value}`, equals(builder, bits, value));
  return builder.finish();
}

/** Two counters that should agree. The second keeps each bit as its difference from the bit below, so no latches but the first match. */
export function twinCounters(width: number): Circuit {
  const builder = new CircuitBuilder('twins');
  const enable = builder.input('enable');
  const plain = range(width).map((at) => builder.latch(`p${at}`, 0));
  const coded = range(width).map((at) => builder.latch(`c${at}`, 0));
  const increment = (bits: readonly Literal[]): Literal[] =>
    bits.map((bit, at) => builder.xor(bit, builder.andAll([enable, ...bits.slice(0, at)])));
  const decoded: Literal[] = [];
  for (const bit of coded) decoded.push(builder.xor(bit, decoded.at(-1) ?? 0));
  const [nextPlain, nextDecoded] = [increment(plain), increment(decoded)];
  for (const at of range(width)) {
    builder.setNext(plain[at], nextPlain[at]);
    builder.setNext(coded[at], builder.xor(nextDecoded[at], nextDecoded[at - 1] ?? 0));
  }
  builder.bad('differ', builder.xor(plain[width - 1], decoded[width - 1]));
  return builder.finish();
}
