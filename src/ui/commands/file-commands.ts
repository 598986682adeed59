import { FolderOpen } from 'lucide-react';
import { chooseFiles } from '../design/download.ts';
import { openFiles } from '../workspace/open-files.ts';
import type { Command } from './command.ts';

export const FILE_COMMANDS = {
  open: {
    title: 'Open netlists or a workspace…',
    group: 'File',
    icon: FolderOpen,
    shortcut: 'Mod+O',
    run: async () => openFiles(await chooseFiles({ multiple: true })),
  },
} satisfies Record<string, Command>;
