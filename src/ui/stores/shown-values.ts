/** The value of each net in whatever is selected: a cycle of a trace, a simulation, or a state alone. */
import type { Circuit, Literal, State } from '../../circuit/circuit.ts';
import { evaluateTernary, ternaryValue, UNKNOWN } from '../../circuit/ternary.ts';
import type { NodeValues } from './selection.ts';

export interface ShownValues {
  readonly label: string;
  /** Undefined where the value depends on an input that is not given. */
  ofNet(name: string): number | undefined;
  /** Of a literal of the circuit that was asked about. */
  ofLiteral(literal: Literal): number | undefined;
}

const literalsByName = new WeakMap<Circuit, Map<string, Literal>>();

/**
 * The selection may come from another circuit than the one on screen: one with properties added, or one from
 * before an edit. So its inputs and latches are carried over by name, and the rest is simulated afresh.
 */
export function shownValues(
  circuit: Circuit,
  state: State | undefined,
  given: NodeValues | undefined,
): ShownValues | undefined {
  let inputs = circuit.inputs.map(() => UNKNOWN);
  let latches: ArrayLike<number> | undefined = state?.length === circuit.latches.length ? state : undefined;
  if (given) {
    const leaves = new Map(
      [...given.circuit.inputs, ...given.circuit.latches].map(({ name, literal }) => [
        name,
        ternaryValue(given.values, literal),
      ]),
    );
    inputs = circuit.inputs.map(({ name }) => leaves.get(name) ?? UNKNOWN);
    latches = circuit.latches.map(({ name }) => leaves.get(name) ?? UNKNOWN);
  }
  if (!latches) return undefined;
  const values = evaluateTernary(circuit, latches, inputs);
  const ofLiteral = (literal: Literal | undefined): number | undefined => {
    const value = literal === undefined ? UNKNOWN : ternaryValue(values, literal);
    return value === UNKNOWN ? undefined : value;
  };
  return {
    label: given?.label ?? 'the selected state',
    ofLiteral,
    ofNet: (name) => ofLiteral(literalsOf(circuit).get(name)),
  };
}

function literalsOf(circuit: Circuit): Map<string, Literal> {
  const literals = literalsByName.get(circuit) ?? new Map(circuit.nets.map(({ name, literal }) => [name, literal]));
  literalsByName.set(circuit, literals);
  return literals;
}
