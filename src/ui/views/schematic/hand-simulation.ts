/** The hand simulator. Its values are the selection's, so every other view shows them too. */
import { create } from 'zustand';
import { type Circuit, firstLatchNode, type Literal, nodeOf, type State } from '../../../circuit/circuit.ts';
import { evaluate, nextState } from '../../../circuit/simulator.ts';
import { type NodeValues, selectState, useSelection } from '../../stores/selection.ts';
import { shownValues } from '../../stores/shown-values.ts';

export interface Simulation extends NodeValues {
  readonly cycle: number;
  readonly inputs: Uint8Array;
  readonly state: State;
}

const useLatest = create<{ latest?: Simulation }>(() => ({}));

/** It lasts until something else is selected. */
export function useSimulation(): Simulation | undefined {
  const latest = useLatest((store) => store.latest);
  return useSelection(({ values }) => values === latest) ? latest : undefined;
}

function show(circuit: Circuit, state: State, inputs: Uint8Array, cycle: number): void {
  const values = evaluate(circuit, state, inputs);
  const latest = { label: `cycle ${cycle} of the simulation`, circuit, values, cycle, inputs, state };
  useLatest.setState({ latest });
  selectState(state, latest);
}

/** From the selected cycle of a trace or state if there is one, else from reset. */
export function startSimulation(circuit: Circuit): void {
  const { state, values } = useSelection.getState();
  const shown = shownValues(circuit, state, values);
  const bits = (signals: readonly { literal: Literal }[]): Uint8Array =>
    Uint8Array.from(signals, ({ literal }) => shown?.ofLiteral(literal) ?? 0);
  show(
    circuit,
    shown ? bits(circuit.latches) : resetStateOf(circuit),
    shown && values ? bits(circuit.inputs) : firstInputsOf(circuit),
    0,
  );
}

export const stopSimulation = (): void => selectState(undefined);

export function resetSimulation({ circuit, inputs }: Simulation): void {
  show(circuit, resetStateOf(circuit), inputs, 0);
}

export function clock({ circuit, values, inputs, cycle }: Simulation): void {
  show(circuit, nextState(circuit, values), inputs, cycle + 1);
}

/** Of an input or a latch. */
export function flip({ circuit, state, inputs, cycle }: Simulation, literal: Literal): void {
  const flipped = (bits: Uint8Array, at: number): Uint8Array =>
    bits.map((bit, index) => (index === at ? 1 - bit : bit));
  show(circuit, flipped(state, nodeOf(literal) - firstLatchNode(circuit)), flipped(inputs, nodeOf(literal) - 1), cycle);
}

/** A free latch starts at 0, and can be flipped. */
const resetStateOf = ({ latches }: Circuit): State => Uint8Array.from(latches, ({ reset }) => (reset === 1 ? 1 : 0));

/** All low, but for those that a constraint holds high, such as a released active-low reset. */
function firstInputsOf({ inputs, constraints }: Circuit): Uint8Array {
  const held = new Set(constraints.map(({ literal }) => literal));
  return Uint8Array.from(inputs, ({ literal }) => (held.has(literal) ? 1 : 0));
}
