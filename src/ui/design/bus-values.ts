import { groupIntoBuses } from '../../circuit/buses.ts';
import type { Circuit } from '../../circuit/circuit.ts';

export interface BusValue {
  readonly name: string;
  /** The names of its bits. */
  readonly nets: readonly string[];
  /** Most significant first, with a dash for a bit that is left open. */
  readonly binary: string;
  /** Decimal up to 16 bits and hexadecimal beyond; binary if a bit is open. */
  readonly text: string;
}

const WIDEST_DECIMAL = 16;

/** Values other than 0 and 1 are open, and a bus with none but open bits is left out. */
export function busValues(
  circuit: Circuit,
  names: readonly string[],
  values: ArrayLike<number | undefined>,
): BusValue[] {
  return groupIntoBuses(names, circuit).flatMap(({ name, bits }) => {
    const digits = bits.map((bit) => (values[bit] === 0 || values[bit] === 1 ? values[bit] : '-'));
    if (digits.every((digit) => digit === '-')) return [];
    const binary = digits.reverse().join('');
    return { name, nets: bits.map((bit) => names[bit]), binary, text: textOf(binary) };
  });
}

export function latchValues(circuit: Circuit, state: ArrayLike<number | undefined>): BusValue[] {
  return busValues(
    circuit,
    circuit.latches.map(({ name }) => name),
    state,
  );
}

/** Such as `head=2 full=0`, with an ellipsis for any past the first `most`. */
export function valuesText(buses: readonly BusValue[], most = Infinity): string {
  const listed = buses.slice(0, most).map(({ name, text }) => `${name}=${text}`);
  return listed.join(' ') + (buses.length > most ? ' …' : '');
}

function textOf(binary: string): string {
  if (binary.includes('-')) return binary;
  const value = BigInt(`0b${binary}`);
  return binary.length > WIDEST_DECIMAL ? `0x${value.toString(16)}` : String(value);
}
