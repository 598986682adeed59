import type { IDockviewHeaderActionsProps, IDockviewPanel } from 'dockview-react';
import { ArrowRightLeft, Columns2, Expand, Maximize2, Minimize2, Move, Rows2, Shrink, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { IconButton } from '../design/button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../design/menu.tsx';
import styles from './dock.module.css';
import { TieMenu } from './tie-menu.tsx';
import { canTie } from './ties.ts';

const RESIZE_FACTOR = 1.2;

/** The buttons at the end of a row of tabs. They act on the pane in front. */
export function GroupActions({ api, containerApi, activePanel }: IDockviewHeaderActionsProps): ReactNode {
  const [isMaximised, setMaximised] = useState(false);
  useEffect(() => {
    const listener = containerApi.onDidMaximizedGroupChange(() => setMaximised(api.isMaximized()));
    return () => listener.dispose();
  }, [api, containerApi]);
  if (!activePanel) return null;
  return (
    <div className={styles.groupActions}>
      <Menu trigger={<IconButton icon={Move} label={`Arrange ${activePanel.title}`} className={styles.arrange} />}>
        <Arrangements panel={activePanel} containerApi={containerApi} />
      </Menu>
      {canTie(activePanel.id) && <TieMenu id={activePanel.id} title={activePanel.title} />}
      <IconButton
        icon={isMaximised ? Minimize2 : Maximize2}
        label={`${isMaximised ? 'Restore' : 'Maximise'} ${activePanel.title}`}
        onClick={() => (isMaximised ? api.exitMaximized() : api.maximize())}
      />
      <IconButton icon={X} label={`Close ${activePanel.title}`} onClick={() => activePanel.api.close()} />
    </div>
  );
}

/** What dragging does, for the keyboard. */
function Arrangements({
  panel,
  containerApi,
}: { panel: IDockviewPanel } & Pick<IDockviewHeaderActionsProps, 'containerApi'>): ReactNode {
  const { group } = panel;
  const isAlone = group.panels.length === 1;
  const resize = (factor: number): void =>
    group.api.setSize({ width: group.api.width * factor, height: group.api.height * factor });
  return (
    <>
      <MenuItem icon={Expand} label="Larger" onSelect={() => resize(RESIZE_FACTOR)} />
      <MenuItem icon={Shrink} label="Smaller" onSelect={() => resize(1 / RESIZE_FACTOR)} />
      <MenuSeparator />
      <MenuItem
        icon={Columns2}
        label="Split off to the right"
        disabled={isAlone}
        onSelect={() => panel.api.moveTo({ group, position: 'right' })}
      />
      <MenuItem
        icon={Rows2}
        label="Split off below"
        disabled={isAlone}
        onSelect={() => panel.api.moveTo({ group, position: 'bottom' })}
      />
      {containerApi.groups
        .filter((other) => other !== group)
        .map((other) => (
          <MenuItem
            key={other.id}
            icon={ArrowRightLeft}
            label={`Move in with ${other.activePanel?.title}`}
            onSelect={() => panel.api.moveTo({ group: other })}
          />
        ))}
    </>
  );
}
