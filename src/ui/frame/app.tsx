import { Tooltip } from 'radix-ui';
import { type ReactNode, useEffect } from 'react';
import { allCommands } from '../commands/all-commands.ts';
import { listenForShortcuts } from '../commands/shortcuts.ts';
import { Dock } from '../panes/dock.tsx';
import styles from './app.module.css';
import { Bar } from './bar.tsx';
import { Notices } from './notices.tsx';
import { StatusBar } from './status-bar.tsx';

export function App(): ReactNode {
  useEffect(() => listenForShortcuts(allCommands), []);
  return (
    <Tooltip.Provider delayDuration={450} disableHoverableContent>
      <div className={styles.app}>
        <Bar />
        <Dock />
        <StatusBar />
      </div>
      <Notices />
    </Tooltip.Provider>
  );
}
