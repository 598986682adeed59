import { FilePlus, FolderOpen, History, Link, Save } from 'lucide-react';
import { chooseFiles } from '../design/download.ts';
import { showPane } from '../panes/show-pane.ts';
import { openDialog } from '../stores/dialog.ts';
import { openWorkspace, useWorkspace } from '../stores/workspace.ts';
import { openFiles } from '../workspace/open-files.ts';
import { saveWorkspaceFile } from '../workspace/workspace-file.ts';
import type { Command } from './command.ts';

const NEW_NETLIST = `INPUT(enable)
OUTPUT(q)

q    = DFF(next)
next = XOR(q, enable)
`;

function startNetlist(): void {
  openWorkspace({ files: [{ name: 'untitled.bench', text: NEW_NETLIST }] });
  showPane('editor');
}

export const FILE_COMMANDS = {
  create: { title: 'New netlist', group: 'File', icon: FilePlus, run: startNetlist },
  open: {
    title: 'Open netlists or a workspace…',
    group: 'File',
    icon: FolderOpen,
    shortcut: 'Mod+O',
    run: async () => openFiles(await chooseFiles({ multiple: true })),
  },
  recent: { title: 'Recent workspaces…', group: 'File', icon: History, run: () => openDialog('recent') },
  save: {
    title: 'Save the workspace as a file',
    group: 'File',
    icon: Save,
    shortcut: 'Mod+S',
    run: () => saveWorkspaceFile(useWorkspace.getState()),
  },
  share: { title: 'Share as a link, or embed…', group: 'File', icon: Link, run: () => openDialog('share') },
} satisfies Record<string, Command>;
