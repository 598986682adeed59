/** The one selection. What is picked in a view lights up in all the others. */

import { create } from 'zustand';
import type { Circuit, SourcePosition, State } from '../../circuit/circuit.ts';
import type { Value } from '../../engine/expressions/evaluate.ts';
import type { Bound } from '../../framework/step.ts';
import { bddSet, type SetSize, type StateSet } from '../../machine/state-set.ts';
import { useRuns } from './runs.ts';

export type SelectedSet =
  /** One that the current run published: at `step`, or without one at whichever step the timeline shows. */
  | { readonly kind: 'published'; readonly name: string; readonly step?: number }
  | {
      readonly kind: 'given';
      readonly label: string;
      readonly circuit: Circuit;
      readonly set: StateSet;
      readonly bound: Bound;
      /** With its size, a set is also shaded in the rings. */
      readonly size?: SetSize;
    };

/** A value for every node of a circuit, as `evaluate` gives them. */
export interface NodeValues {
  /** Where they come from, such as "cycle 3". */
  readonly label: string;
  readonly circuit: Circuit;
  readonly values: Uint8Array;
}

export interface LitNets {
  readonly nets: readonly string[];
  /** Why they are lit, in a few words. */
  readonly reason: string;
}

export interface Selection {
  /** Nets and latches by name, so that they outlive an edit. A bus is all of its bits. */
  readonly nets: readonly string[];
  readonly state?: State;
  readonly set?: SelectedSet;
  readonly values?: NodeValues;
  readonly lit?: LitNets;
  /** The nets that a trace or a core is about. The schematic and the editor go to them when this changes. */
  readonly cone?: readonly string[];
  /** For the editor to scroll to. It is a new object each time, even for the same place. */
  readonly revealed?: SourcePosition;
}

export const useSelection = create<Selection>(() => ({ nets: [] }));

export const selectNets = (nets: readonly string[]): void => useSelection.setState({ nets });
export const selectSet = (set?: SelectedSet): void => useSelection.setState({ set });
export const lightNets = (lit?: LitNets): void => useSelection.setState({ lit });
export const showCone = (cone: readonly string[]): void => useSelection.setState({ cone });
export const showValues = (values?: NodeValues): void => useSelection.setState({ values });
export const revealSource = (position: SourcePosition): void => useSelection.setState({ revealed: { ...position } });
export const clearSelection = (): void => useSelection.setState({ nets: [] }, true);

/** The value of an expression over a circuit's states. */
export function selectValue(circuit: Circuit, label: string, { bdd, count }: Value): void {
  selectSet({ kind: 'given', label, circuit, set: bddSet(bdd), bound: 'exact', size: { states: count, is: 'exact' } });
}

/** The node values that were shown belong to another state, so they go unless new ones are given. */
export function selectState(state?: State, values?: NodeValues): void {
  useSelection.setState({ state, values });
}

/** After an edit, keeps what still means the same. */
export function keepSelectionFor(circuit: Circuit, before: Circuit): void {
  const { nets, state, set } = useSelection.getState();
  const hasSameLatches =
    circuit.latches.length === before.latches.length &&
    circuit.latches.every(({ name }, index) => name === before.latches[index].name);
  useSelection.setState(
    { nets, state: hasSameLatches ? state : undefined, set: set?.kind === 'published' ? set : undefined },
    true,
  );
}

// A step's number means nothing in another run.
useRuns.subscribe((now, before) => {
  const { set } = useSelection.getState();
  if (now.currentId !== before.currentId && set?.kind === 'published' && set.step !== undefined) selectSet(undefined);
});
