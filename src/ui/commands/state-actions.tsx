import type { ReactNode } from 'react';
import type { State } from '../../circuit/circuit.ts';
import { Button } from '../design/button.tsx';
import { attempt } from '../stores/notices.ts';
import { useCurrentRun } from '../stores/runs.ts';
import type { StateAction } from './command.ts';

export const stateActions: readonly StateAction[] = Object.values(
  import.meta.glob<readonly StateAction[]>('../views/*/state-actions.ts', { eager: true, import: 'stateActions' }),
).flat();

/** A button for each thing that can be asked of a state. */
export function StateActions({ state }: { state: State }): ReactNode {
  // Whether an action applies may depend on the run.
  useCurrentRun();
  return stateActions
    .filter((action) => action.appliesTo?.(state) ?? true)
    .map(({ title, icon, run }) => (
      <Button key={title} icon={icon} onClick={() => attempt(() => run(state))}>
        {title}
      </Button>
    ));
}
