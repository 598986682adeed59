import { Shrink } from 'lucide-react';
import type { Command } from '../../commands/command.ts';

export const commands: Command[] = [
  {
    title: 'Optimise the circuit',
    group: 'Run',
    icon: Shrink,
    run: async () => (await import('./optimizing.ts')).optimize(),
  },
];
