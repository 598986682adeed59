import { ArrowDown, ArrowUp } from 'lucide-react';
import type { Command } from '../../commands/command.ts';
import { showPane } from '../../panes/show-pane.ts';

export const commands: Command[] = [
  {
    title: 'Next line of the algorithm',
    group: 'Run',
    icon: ArrowDown,
    run: async () => {
      showPane('algorithm');
      await (await import('./line-stepping.ts')).nextLine();
    },
  },
  {
    title: 'Previous line of the algorithm',
    group: 'Run',
    icon: ArrowUp,
    run: async () => (await import('./line-stepping.ts')).previousLine(),
  },
];
