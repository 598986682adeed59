/** The numbers 0 to `count` - 1. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** The base-2 logarithm of a count that may be far beyond a double; -Infinity for 0. */
export function log2(count: bigint): number {
  const rounded = Number(count);
  if (rounded < Infinity) return Math.log2(rounded);
  const shift = (count.toString(16).length - 16) * 4;
  return Math.log2(Number(count >> BigInt(shift))) + shift;
}

export function log10(count: bigint): number {
  return log2(count) * Math.LOG10E * Math.LN2;
}

export function powerOfTwo(exponent: number): bigint {
  return 1n << BigInt(exponent);
}

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
