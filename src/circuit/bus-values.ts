/** States, cubes and cycles of a trace in the user's names: `phase = critical, n = 3`. */
import { groupIntoBuses } from './buses.ts';
import { type Circuit, isNegated, type Literal, latchOf, type State } from './circuit.ts';
import {
  binaryText,
  codedVariableOf,
  type Digits,
  initialMarker,
  isEncodingOnly,
  ownLatchCount,
  valueText,
  variableOfNet,
} from './variables.ts';

export interface BusValue {
  readonly name: string;
  /** The names of its bits. */
  readonly nets: readonly string[];
  /** Most significant first, with a dash for a bit that is left open. */
  readonly binary: string;
  /** As `valueText` gives it. */
  readonly text: string;
}

/**
 * Values other than 0 and 1 are open, as are the bits of a variable that are not among the names. A bus with none but
 * open bits is left out.
 */
export function busValues(circuit: Circuit, names: readonly string[], values: Digits): BusValue[] {
  const whole = [...new Set([...names, ...names.flatMap((name) => variableOfNet(circuit, name)?.bits ?? [])])];
  const digitOf = new Map(names.map((name, at) => [name, values[at]]));
  return groupIntoBuses(whole, circuit).flatMap(({ name, bits, variable }) => {
    const nets = bits.map((bit) => whole[bit]);
    const digits = nets.map((net) => digitOf.get(net));
    const binary = binaryText(digits);
    return /[01]/.test(binary) ? { name, nets, binary, text: valueText(variable?.type, digits) } : [];
  });
}

export function latchValues(circuit: Circuit, state: Digits): BusValue[] {
  const names = circuit.latches.map(({ name }) => name);
  return busValues(circuit, names, state);
}

/**
 * Of some latches' literals that are all true. A model's variables and whole buses are given by value, and any other
 * latch by itself. The latches of a model's encoding are left out.
 */
export function cubeValues(circuit: Circuit, cube: readonly Literal[]): Pick<BusValue, 'name' | 'text'>[] {
  const state: (number | undefined)[] = [];
  for (const literal of cube) state[latchOf(circuit, literal)] = Number(!isNegated(literal));
  return latchValues(circuit, state).flatMap(({ name, nets, binary, text }) => {
    if (!binary.includes('-') || codedVariableOf(circuit, nets[0])) return { name, text };
    return [...binary].reverse().flatMap((digit, bit) => (digit === '-' ? [] : { name: nets[bit], text: digit }));
  });
}

/** Where a cube reads the latch that marks a model's initial states, the words that say what it asks of that latch. */
export function initialCondition(circuit: Circuit, cube: readonly Literal[]): string | undefined {
  const literal = cube.find((one) => (one & ~1) === initialMarker(circuit));
  return literal === undefined ? undefined : `${isNegated(literal) ? 'outside' : 'among'} the initial states`;
}

/** The nets' names as the user knows them: the bits of a code are their variable, and the encoding's own are left out. */
export function userNames(circuit: Circuit, nets: readonly string[]): string[] {
  const own = nets.filter((net) => !isEncodingOnly(circuit, net));
  return [...new Set(own.map((net) => codedVariableOf(circuit, net)?.name ?? net))];
}

/** What a bit of a code says where it has a value, as `phase` and `∈ {waiting, critical}`. Undefined for any other net, or past a few values. */
export function bitMeaning(circuit: Circuit, net: string, digit = 1): { name: string; test: string } | undefined {
  const [value] = codedVariableOf(circuit, net) ? busValues(circuit, [net], [digit]) : [];
  if (!value || (value.binary.includes('-') && value.text === value.binary)) return undefined;
  return { name: value.name, test: `${/^\{|\.\./.test(value.text) ? '∈' : '='} ${value.text}` };
}

/** A net's name, and what it means if it is a bit of a code: `phase[1] (1 where phase ∈ {waiting, critical})`. */
export function withMeaning(circuit: Circuit, net: string): string {
  const meaning = bitMeaning(circuit, net);
  return meaning ? `${net} (1 where ${meaning.name} ${meaning.test})` : net;
}

/** A character for each of the user's latches, in the file's order. */
export const stateBits = (circuit: Circuit, state: State): string => state.slice(0, ownLatchCount(circuit)).join('');

/** With an ellipsis for any past the first `most`. */
export function valuesText(buses: readonly BusValue[], most = Infinity): string {
  const listed = buses.slice(0, most).map(({ name, text }) => `${name} = ${text}`);
  return [...listed, ...(buses.length > most ? ['…'] : [])].join(', ');
}

/** A state or a cube, with a value for each latch. */
export const stateText = (circuit: Circuit, state: Digits, most = Infinity): string =>
  valuesText(latchValues(circuit, state), most);
