import { Minimize2, ScanSearch } from 'lucide-react';
import type { Command } from '../../commands/command.ts';

export const commands: Command[] = [
  {
    title: 'Explain a state of the approximation',
    group: 'Run',
    icon: ScanSearch,
    run: async () => (await import('./inquiry.ts')).explainState(),
  },
  {
    title: 'Tighten the approximation for 30 seconds',
    group: 'Run',
    icon: Minimize2,
    run: async () => (await import('./inquiry.ts')).tighten(),
  },
];
