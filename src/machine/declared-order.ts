/**
 * A first variable order for a model: its variables as the author declared them, each with its bits together. Authors
 * group what belongs together, while an order taken from the gates scatters the bits of an enumeration.
 */
import type { Circuit } from '../circuit/circuit.ts';
import { isEncodingOnly } from '../circuit/variables.ts';
import { inputVariable, nextVariable, presentVariable } from './variables.ts';

/** Wider variables are data, whose bits must be interleaved with those that they are copied to or compared with. */
const WIDEST_CONTROL_VARIABLE = 6;

/** Undefined for a netlist, a design of words alone, or a model with wide data. */
export function declaredOrder(circuit: Circuit): number[][] | undefined {
  const own = (circuit.variables ?? []).filter(({ role }) => role === 'state' || role === 'input');
  if (own.every(({ type }) => type.kind === 'word')) return undefined;
  if (own.some(({ bits }) => bits.length > WIDEST_CONTROL_VARIABLE)) return undefined;

  const groups = new Map<string, readonly number[]>([
    ...circuit.inputs.map(({ name }, input) => [name, [inputVariable(circuit, input)]] as const),
    ...circuit.latches.map(({ name }, latch) => [name, [presentVariable(latch), nextVariable(latch)]] as const),
  ]);
  const names = [
    ...[...groups.keys()].filter((name) => isEncodingOnly(circuit, name)),
    // Most significant first, each beside the input that proposes its next value.
    ...own.flatMap(({ name, bits }) =>
      bits.toReversed().flatMap((bit) => [bit, `next(${name})${bit.slice(name.length)}`]),
    ),
    ...groups.keys(),
  ];
  const order = [...new Set(names)].flatMap((name) => (groups.has(name) ? [[...(groups.get(name) ?? [])]] : []));
  return order.length === circuit.inputs.length + circuit.latches.length ? order : undefined;
}
