import { Tooltip } from 'radix-ui';
import { lazy, type ReactNode, Suspense, useDeferredValue, useEffect } from 'react';
import { allCommands } from '../commands/all-commands.ts';
import { listenForShortcuts } from '../commands/shortcuts.ts';
import { Dialogs } from '../dialogs/dialogs.tsx';
import { Dock } from '../panes/dock.tsx';
import { isEmbedded, useScreen } from '../stores/screen.ts';
import { useWorkspace } from '../stores/workspace.ts';
import styles from './app.module.css';
import { Bar } from './bar.tsx';
import { DropTarget } from './drop-target.tsx';
import { Notices } from './notices.tsx';
import { StatusBar } from './status-bar.tsx';

const Embed = lazy(() => import('../presenting/embed.tsx'));
const Lecture = lazy(() => import('../presenting/lecture.tsx'));
const Phone = lazy(() => import('./phone.tsx'));

export function App(): ReactNode {
  useEffect(() => listenForShortcuts(allCommands), []);
  const main = useWorkspace((workspace) => workspace.main);
  useEffect(() => {
    if (main) document.title = `${main} · Ringside`;
  }, [main]);
  return (
    <Tooltip.Provider delayDuration={450} disableHoverableContent>
      <Suspense>
        <Screen />
      </Suspense>
      <Notices />
      <Dialogs />
      <DropTarget />
    </Tooltip.Provider>
  );
}

function Screen(): ReactNode {
  const { isLecture, isPhone } = useScreen();
  // The bar and the dock are drawn in two short tasks.
  const hasDock = useDeferredValue(true, false);
  if (isEmbedded) return <Embed />;
  if (isLecture) return <Lecture />;
  if (isPhone) return <Phone />;
  return (
    <div className={styles.app}>
      <Bar />
      {hasDock ? <Dock /> : <div />}
      <StatusBar />
    </div>
  );
}
