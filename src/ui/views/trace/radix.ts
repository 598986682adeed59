import type { Signal } from '../../../circuit/circuit.ts';
import {
  codeOfValue,
  isScalarType,
  valueText as typedValueText,
  type VariableType,
} from '../../../circuit/variables.ts';
import { type Grid, valueAt } from '../../../evidence/causes/grid.ts';

export const RADIXES = ['decimal', 'signed', 'hex', 'binary'] as const;
export type Radix = (typeof RADIXES)[number];

/** The value of a net, or of a bus given from its least significant bit up. The radix is for words alone. */
export function valueText(
  values: Grid,
  { nets, type }: { nets: readonly Signal[]; type?: VariableType },
  cycle: number,
  radix: Radix,
): string {
  const digits = nets.map(({ literal }) => valueAt(values, literal, cycle));
  if (type && (type.kind !== 'word' || (type.signed && radix === 'decimal'))) return typedValueText(type, digits);
  const binary = digits.reverse().join('');
  if (nets.length === 1 || radix === 'binary') return binary;
  const value = BigInt(`0b${binary}`);
  if (radix === 'hex') return value.toString(16).padStart(Math.ceil(nets.length / 4), '0');
  return String(radix === 'signed' ? BigInt.asIntN(nets.length, value) : value);
}

/** The bits, least significant first, of a value typed in a radix; undefined if it is none or does not fit. */
export function typedBits(text: string, width: number, radix: Radix, type?: VariableType): number[] | undefined {
  if (type && isScalarType(type)) {
    const code = codeOfValue(type, width, text.trim());
    return code === undefined ? undefined : typedBits(`${code}`, width, 'decimal');
  }
  const [, minus, digits = ''] = /^(-?)(\w+)$/.exec(text.trim()) ?? [];
  const prefix = {
    hex: /^0x/i.test(digits) ? '' : '0x',
    binary: /^0[bx]/i.test(digits) ? '' : '0b',
    decimal: '',
    signed: '',
  }[radix];
  if (!/^(?:\d+|0x[\da-f]+|0b[01]+)$/i.test(prefix + digits)) return undefined;
  const value = (minus ? -1n : 1n) * BigInt(prefix + digits);
  if (value !== (minus ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value))) return undefined;
  return Array.from({ length: width }, (_, bit) => Number((value >> BigInt(bit)) & 1n));
}
