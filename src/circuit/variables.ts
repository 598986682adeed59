/** The typed variables of a model, and the values that their bits stand for. */
import { powerOfTwo } from '../support/numbers.ts';
import type { Circuit, Literal } from './circuit.ts';

export type ScalarType =
  /** Its bits hold the value less `min`. */
  | { readonly kind: 'range'; readonly min: number; readonly max: number }
  /** Its bits hold an index into `values`. */
  | { readonly kind: 'enumeration'; readonly values: readonly (string | number)[] };

export type VariableType =
  ScalarType | { readonly kind: 'boolean' } | { readonly kind: 'word'; readonly signed: boolean };

export interface Variable {
  readonly name: string;
  /** An auxiliary one belongs to the encoding, and is not shown with a state. */
  readonly role: 'state' | 'input' | 'defined' | 'auxiliary';
  readonly type: VariableType;
  /** The names of its nets, least significant first. A type with one value needs none. */
  readonly bits: readonly string[];
}

/** A bit that is neither 0 nor 1 is open. */
export type Digits = ArrayLike<number | undefined>;

/** Past so many, the values that open bits allow are not listed. */
const MOST_LISTED = 8;
const WIDEST_DECIMAL = 16;

export const isScalarType = (type: VariableType): type is ScalarType =>
  type.kind === 'range' || type.kind === 'enumeration';

export const sizeOfScalarType = (type: ScalarType): bigint =>
  type.kind === 'range' ? BigInt(type.max) - BigInt(type.min) + 1n : BigInt(type.values.length);

export const valueCount = (type: VariableType | undefined, width: number): bigint =>
  type && isScalarType(type) ? sizeOfScalarType(type) : powerOfTwo(width);

export function bitNamesOf(name: string, type: VariableType, width: number): string[] {
  return type.kind === 'boolean' ? [name] : Array.from({ length: width }, (_, bit) => `${name}[${bit}]`);
}

/** As SMV writes it. */
export function typeText(type: VariableType, width: number): string {
  if (type.kind === 'boolean') return 'boolean';
  if (type.kind === 'word') return `${type.signed ? 'signed' : 'unsigned'} word[${width}]`;
  if (type.kind === 'range') return `${type.min}..${type.max}`;
  return `{${type.values.slice(0, MOST_LISTED).join(', ')}${type.values.length > MOST_LISTED ? ', …' : ''}}`;
}

/** Most significant first, with a dash for an open bit. */
export const binaryText = (digits: Digits): string =>
  Array.from(digits, (digit) => (digit === 0 || digit === 1 ? digit : '-'))
    .reverse()
    .join('');

/**
 * The value that some bits stand for, least significant first: `critical`, `3` or `TRUE`. A plain bus has no type, and
 * is decimal up to 16 bits and hexadecimal beyond. Open bits give a set, as in `{idle, busy}`, or else binary with dashes.
 */
export function valueText(type: VariableType | undefined, digits: Digits): string {
  const binary = binaryText(digits);
  const open = binary.split('-').length - 1;
  if (type && isScalarType(type) && 2 ** open <= MOST_LISTED ** 2) {
    const last = sizeOfScalarType(type) - 1n;
    const nameOf = (code: bigint): string =>
      String(type.kind === 'range' ? BigInt(type.min) + code : type.values[Number(code)]);
    const codes = [...binary].reduce(
      (prefixes, digit) =>
        prefixes.flatMap((prefix) => (digit === '-' ? [0n, 1n] : [BigInt(digit)]).map((bit) => 2n * prefix + bit)),
      [0n],
    );
    // An input can take an unused code, which then stands for the last value.
    const used = codes[0] > last ? [last] : codes.filter((code) => code <= last);
    if (used.length === 1) return nameOf(used[0]);
    const isInterval = type.kind === 'range' && used[used.length - 1] - used[0] === BigInt(used.length - 1);
    if (isInterval) return `${nameOf(used[0])}..${nameOf(used[used.length - 1])}`;
    if (used.length <= MOST_LISTED) return `{${used.map(nameOf).join(', ')}}`;
  }
  if (open > 0) return binary;
  if (type?.kind === 'boolean') return binary === '1' ? 'TRUE' : 'FALSE';
  const value = BigInt(`0b${binary}`);
  if (type?.kind === 'word' && type.signed) return String(BigInt.asIntN(binary.length, value));
  return binary.length > WIDEST_DECIMAL ? `0x${value.toString(16)}` : String(value);
}

/** The inverse of `valueText`, as a number whose bits are the code. Undefined if the type has no such value. */
export function codeOfValue(type: VariableType | undefined, width: number, text: string): bigint | undefined {
  const below = (size: bigint, code: bigint): bigint | undefined => (code >= 0 && code < size ? code : undefined);
  if (type?.kind === 'enumeration') return below(sizeOfScalarType(type), BigInt(type.values.map(String).indexOf(text)));
  if (width === 1 && type?.kind !== 'range' && /^(true|false)$/i.test(text)) return BigInt(/^t/i.test(text));
  if (!/^(-?\d+|0x[\da-f]+|0b[01]+)$/i.test(text)) return undefined;
  const value = BigInt(text);
  if (type?.kind === 'range') return below(sizeOfScalarType(type), value - BigInt(type.min));
  if (type?.kind !== 'word' || !type.signed) return below(powerOfTwo(width), value);
  return BigInt.asIntN(width, value) === value ? BigInt.asUintN(width, value) : undefined;
}

const owners = new WeakMap<readonly Variable[], Map<string, Variable>>();

/** The variable that a net is a bit of. */
export function variableOfNet({ variables }: Pick<Circuit, 'variables'>, net: string): Variable | undefined {
  if (!variables) return undefined;
  const byBit =
    owners.get(variables) ?? new Map(variables.flatMap((one) => one.bits.map((bit) => [bit, one] as const)));
  owners.set(variables, byBit);
  return byBit.get(net);
}

export const INITIAL_MARKER = '$initial';

/** Such as `$halt`. The other auxiliary nets are the choices of next values, which a user can make sense of. */
export const isEncodingOnly = (circuit: Pick<Circuit, 'variables'>, net: string): boolean =>
  net.startsWith('$') && variableOfNet(circuit, net)?.role === 'auxiliary';

/** The latches that hold the user's state. A model's encoding may add one or two after them, which they determine. */
export const ownLatchCount = (circuit: Pick<Circuit, 'variables' | 'latches'>): number =>
  circuit.latches.findLastIndex(({ name }) => !isEncodingOnly(circuit, name)) + 1;

/** The latch that is 1 in a model's initial states alone, if its encoding needs one. */
export const initialMarker = (circuit: Pick<Circuit, 'variables' | 'latches'>): Literal | undefined =>
  circuit.latches.slice(ownLatchCount(circuit)).find(({ name }) => name.startsWith(INITIAL_MARKER))?.literal;

/** The variable that a net is a bit of, if its bits are a code that the user never sees. */
export function codedVariableOf(circuit: Pick<Circuit, 'variables'>, net: string): Variable | undefined {
  const variable = variableOfNet(circuit, net);
  return variable && variable.role !== 'auxiliary' && isScalarType(variable.type) ? variable : undefined;
}

/** How many states there are, reachable or not: for a model, the combinations of its variables' values. */
export function stateSpaceSize({ variables, latches }: Pick<Circuit, 'variables' | 'latches'>): bigint {
  if (!variables) return powerOfTwo(latches.length);
  return variables
    .filter(({ role }) => role === 'state')
    .reduce((size, { type, bits }) => size * valueCount(type, bits.length), 1n);
}
