import { FoldVertical } from 'lucide-react';
import type { Command } from '../../commands/command.ts';

export const commands: Command[] = [
  {
    title: 'Close in from both sides',
    group: 'Run',
    icon: FoldVertical,
    run: async () => (await import('./close-in.ts')).startClosing(),
  },
];
