import { ScanSearch } from 'lucide-react';
import type { StateAction } from '../../commands/command.ts';

export const stateActions: StateAction[] = [
  {
    title: 'Explain this state',
    icon: ScanSearch,
    run: async (state) => (await import('./inquiry.ts')).explainState({ state }),
  },
];
