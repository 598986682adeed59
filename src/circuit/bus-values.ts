/** States, cubes and cycles of a trace in the user's names: `phase = critical, n = 3`. */
import { groupIntoBuses } from './buses.ts';
import { type Circuit, isNegated, type Literal, latchOf } from './circuit.ts';
import { binaryText, type Digits, isScalarType, valueText, variableOfNet } from './variables.ts';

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

/** Of some latches' literals that are all true. A model's variables are given by value, and any other latch by itself. */
export function cubeValues(circuit: Circuit, cube: readonly Literal[]): Pick<BusValue, 'name' | 'text'>[] {
  const names = cube.map((literal) => circuit.latches[latchOf(circuit, literal)].name);
  const digits = cube.map((literal) => Number(!isNegated(literal)));
  const isTyped = (name: string): boolean => {
    const variable = variableOfNet(circuit, name);
    return variable?.role === 'state' && variable.type.kind !== 'word';
  };
  return [
    ...busValues(
      circuit,
      names.filter(isTyped),
      digits.filter((_, at) => isTyped(names[at])),
    ),
    ...names.flatMap((name, at) => (isTyped(name) ? [] : { name, text: `${digits[at]}` })),
  ];
}

/** A net's name, and what it means if it is a bit of a code: `phase[1] (1 where phase = {waiting, critical})`. */
export function withMeaning(circuit: Circuit, net: string): string {
  const variable = variableOfNet(circuit, net);
  if (variable?.role === 'auxiliary') return `${net} (part of the model's encoding)`;
  const [value] = variable && isScalarType(variable.type) ? busValues(circuit, [net], [1]) : [];
  return value && value.text !== value.binary ? `${net} (1 where ${valuesText([value])})` : net;
}

/** With an ellipsis for any past the first `most`. */
export function valuesText(buses: readonly BusValue[], most = Infinity): string {
  const listed = buses.slice(0, most).map(({ name, text }) => `${name} = ${text}`);
  return [...listed, ...(buses.length > most ? ['…'] : [])].join(', ');
}

/** A state or a cube, with a value for each latch. */
export const stateText = (circuit: Circuit, state: Digits, most = Infinity): string =>
  valuesText(latchValues(circuit, state), most);
