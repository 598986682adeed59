/**
 * Vectors and arrays, and selects from them. Icarus 11 has faults of its own in selects of several dimensions, and no
 * variable index into a packed array. For it, those are spelled out bit by bit, each under the test of its range.
 */
import { range } from '../../support/numbers.ts';

export interface Bounds {
  readonly left: number;
  readonly right: number;
}

export interface Signal {
  readonly name: string;
  /** Unpacked, then packed. */
  readonly dimensions: readonly Bounds[];
  readonly unpacked: number;
  readonly isSigned: boolean;
}

export interface Select {
  /** With its brackets. */
  readonly text: string;
  /** The lowest index that it selects, as a signed expression of 32 bits. */
  readonly lowest: string;
  readonly count: number;
}

export const sizeOf = ({ left, right }: Bounds): number => Math.abs(left - right) + 1;
export const lowOf = ({ left, right }: Bounds): number => Math.min(left, right);
export const indicesOf = (bounds: Bounds): number[] => range(sizeOf(bounds)).map((at) => lowOf(bounds) + at);

const isPackedArray = ({ dimensions, unpacked }: Signal): boolean => dimensions.length - unpacked > 1;
/** How far an index is from the least significant end. */
const placeOf = ({ left, right }: Bounds, index: string): string =>
  left < right ? `(${right} - (${index}))` : `(${index} - ${right})`;

/** Of a word, or of what the selects give. */
export function widthOf({ dimensions, unpacked }: Signal, selects?: readonly Select[]): number {
  const rest = dimensions.slice(selects?.length ?? unpacked);
  return rest.reduce((width, bounds) => width * sizeOf(bounds), selects?.at(-1)?.count ?? 1);
}

/** All of a declaration after its keyword. */
export function declarationOf(signal: Signal, forIcarus: boolean): string {
  const { name, dimensions, unpacked, isSigned } = signal;
  const ranges = dimensions.map(({ left, right }) => `[${left}:${right}]`);
  const packed = forIcarus && isPackedArray(signal) ? `[${widthOf(signal) - 1}:0]` : ranges.slice(unpacked).join('');
  return `${isSigned ? 'signed ' : ''}${packed} ${name} ${ranges.slice(0, unpacked).join('')}`;
}

/** Each word of an array, or the vector itself. */
export function wordsOf({ name, dimensions, unpacked }: Signal): string[] {
  const deeper = (words: string[], bounds: Bounds): string[] =>
    words.flatMap((word) => indicesOf(bounds).map((at) => `${word}[${at}]`));
  return dimensions.slice(0, unpacked).reduce(deeper, [name]);
}

/** `mayMiss` says that an index may be out of range. */
export function readOf(signal: Signal, selects: readonly Select[], forIcarus: boolean, mayMiss: boolean): string {
  // A select of bits is unsigned, but Icarus lets that of a signal's only bit keep its sign.
  if (forIcarus && signal.isSigned && widthOf(signal) === 1 && selects.length > signal.unpacked)
    return `{${readOf({ ...signal, isSigned: false }, selects, forIcarus, mayMiss)}}`;
  if (!forIcarus || isNative(signal, selects) || !(mayMiss || isPackedArray(signal))) return plainly(signal, selects);
  const bits = bitsOf(signal, selects).map(({ bit, isThere }) => (mayMiss ? `${isThere} ? ${bit} : 1'bx` : bit));
  return `{${bits.reverse().join(', ')}}`;
}

/** `block` is a name that no other block has. */
export function writeOf(
  signal: Signal,
  selects: readonly Select[],
  assignment: { operator: string; value: string; block: string },
  forIcarus: boolean,
): string {
  const { operator, value, block } = assignment;
  if (!forIcarus || isNative(signal, selects)) return `${plainly(signal, selects)} ${operator} ${value};`;
  const writes = bitsOf(signal, selects).map(
    ({ bit, isThere }, at) => `if (${isThere}) ${bit} ${operator} value[${at}];`,
  );
  return `begin : ${block} reg [${writes.length - 1}:0] value; value = ${value}; ${writes.join(' ')} end`;
}

const plainly = ({ name }: Signal, selects: readonly Select[]): string =>
  name + selects.map(({ text }) => text).join('');
const isNative = (signal: Signal, { length }: readonly Select[]): boolean =>
  length === 0 || (length === 1 && !isPackedArray(signal) && signal.unpacked < 2);

/** Least significant first. */
function bitsOf(signal: Signal, selects: readonly Select[]): { bit: string; isThere: string }[] {
  const { name, dimensions, unpacked } = signal;
  let tuples: string[][] = [[]];
  for (const [at, bounds] of dimensions.entries()) {
    const { lowest, count } = selects[at] ?? { lowest: `${lowOf(bounds)}`, count: sizeOf(bounds) };
    const indices = range(count).map((step) => `${lowest} + ${bounds.left < bounds.right ? count - 1 - step : step}`);
    tuples = tuples.flatMap((tuple) => indices.map((index) => [...tuple, index]));
  }
  return tuples.map((tuple) => {
    const [outer, inner] = dimensions;
    const indices =
      isPackedArray(signal) && unpacked === 0
        ? [`${placeOf(outer, tuple[0])} * ${sizeOf(inner)} + ${placeOf(inner, tuple[1])}`]
        : tuple;
    const tests = tuple.map(
      (index, at) =>
        `${index} >= ${lowOf(dimensions[at])} && ${index} < ${lowOf(dimensions[at]) + sizeOf(dimensions[at])}`,
    );
    return { bit: name + indices.map((index) => `[${index}]`).join(''), isThere: tests.join(' && ') };
  });
}
