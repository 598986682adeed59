import type { LucideIcon } from 'lucide-react';
import type { State } from '../../circuit/circuit.ts';

/** An entry of the palette. A view adds its own by exporting `commands` from its `commands.ts`. */
export interface Command {
  readonly title: string;
  readonly group: string;
  readonly icon?: LucideIcon;
  /** Such as `Mod+Shift+Enter`, where Mod is Ctrl or ⌘. */
  readonly shortcut?: string;
  isEnabled?(): boolean;
  run(): unknown;
}

/** Offered wherever a state is shown as selected. A view adds its own by exporting `stateActions` from its `state-actions.ts`. */
export interface StateAction {
  readonly title: string;
  readonly icon: LucideIcon;
  appliesTo?(state: State): boolean;
  run(state: State): unknown;
}
