import { SquareFunction } from 'lucide-react';
import type { Command } from '../../commands/command.ts';
import { openWorkspace } from '../../stores/workspace.ts';

const NO_CIRCUIT = '# No circuit yet. The Scratchpad needs none.\nzero = gnd\nOUTPUT(zero)\n';

export const commands: Command[] = [
  {
    title: 'New scratchpad',
    group: 'File',
    icon: SquareFunction,
    run: () =>
      openWorkspace({
        files: [{ name: 'scratchpad.bench', text: NO_CIRCUIT }],
        layout: [{ size: 1, panes: ['scratchpad'] }],
      }),
  },
];
