import { Tooltip } from 'radix-ui';
import { type ReactNode, useEffect } from 'react';
import { allCommands } from '../commands/all-commands.ts';
import { listenForShortcuts } from '../commands/shortcuts.ts';
import { Dialogs } from '../dialogs/dialogs.tsx';
import { Dock } from '../panes/dock.tsx';
import { useWorkspace } from '../stores/workspace.ts';
import styles from './app.module.css';
import { Bar } from './bar.tsx';
import { DropTarget } from './drop-target.tsx';
import { Notices } from './notices.tsx';
import { StatusBar } from './status-bar.tsx';

export function App(): ReactNode {
  useEffect(() => listenForShortcuts(allCommands), []);
  const main = useWorkspace((workspace) => workspace.main);
  useEffect(() => {
    if (main) document.title = `${main} · Ringside`;
  }, [main]);
  return (
    <Tooltip.Provider delayDuration={450} disableHoverableContent>
      <div className={styles.app}>
        <Bar />
        <Dock />
        <StatusBar />
      </div>
      <Notices />
      <Dialogs />
      <DropTarget />
    </Tooltip.Provider>
  );
}
