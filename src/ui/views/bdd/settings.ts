/** How the user has arranged the BDD view. It outlives the pane, and an edit that keeps the latches and inputs. */
import { create } from 'zustand';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { Fixing } from '../../../engine/queries/sets/bdd-subject.ts';
import type { SubsetChoice } from '../../../engine/queries/sets/draw-bdd.ts';
import { useSelection } from '../../stores/selection.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import type { FunctionChoice } from './source-picker.tsx';

export type Form = 'graph' | 'profile' | 'cubes' | 'clauses' | 'parts';

export interface BddSettings {
  readonly form?: Form;
  readonly complementEdges: boolean;
  readonly showsZero?: boolean;
  /** Drawn in place of the selected set. */
  readonly function?: FunctionChoice;
  /** The places of the parts that were opened, from the whole set inwards. */
  readonly partPath: readonly number[];
  readonly subsetting?: Required<SubsetChoice>;
  /** The circuit whose variables `order` and `fixed` number. */
  readonly circuit?: Circuit;
  readonly order?: readonly number[];
  readonly fixed: readonly Fixing[];
}

const FRESH_SOURCE = { form: undefined, function: undefined, partPath: [], subsetting: undefined, fixed: [] };

export const useBddSettings = create<BddSettings>(() => ({ complementEdges: false, ...FRESH_SOURCE }));

export const changeSettings = (changes: Partial<BddSettings>): void => useBddSettings.setState(changes);
export const showFunction = (chosen?: FunctionChoice): void => changeSettings({ ...FRESH_SOURCE, function: chosen });

useSelection.subscribe((now, before) => {
  if (now.set !== before.set) changeSettings(FRESH_SOURCE);
});
useWorkspace.subscribe((now, before) => {
  if (now.id !== before.id) changeSettings({ ...FRESH_SOURCE, circuit: undefined, order: undefined });
});
