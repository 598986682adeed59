import { Route } from 'lucide-react';
import type { StateAction } from '../../commands/command.ts';

export const stateActions: StateAction[] = [
  { title: 'Path to here', icon: Route, run: async (state) => (await import('./path-to-state.ts')).showPathTo(state) },
];
