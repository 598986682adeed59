import {
  type DockviewApi,
  DockviewReact,
  type IDockviewHeaderActionsProps,
  type IDockviewPanelHeaderProps,
} from 'dockview-react';
import 'dockview-react/dist/styles/dockview.css';
import { LayoutGrid, Maximize2, Minimize2, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Button, IconButton } from '../design/button.tsx';
import { EmptyState } from '../design/pane-frame.tsx';
import { Tooltip } from '../design/tooltip.tsx';
import { updateWorkspace, useWorkspace } from '../stores/workspace.ts';
import styles from './dock.module.css';
import { fromDockview, PANE_COMPONENT, toDockview } from './dock-layout.ts';
import type { Layout } from './layout.ts';
import { PaneHost } from './pane-host.tsx';
import { findPane } from './registry.ts';
import { showLayout } from './show-pane.ts';

const COMPONENTS = { [PANE_COMPONENT]: PaneHost };
const THEME = { name: 'ringside', className: styles.theme, dndTabIndicator: 'line' } as const;

export function Dock(): ReactNode {
  const [api, setApi] = useState<DockviewApi>();
  useEffect(() => api && keepInStep(api), [api]);
  return (
    <main className={styles.dock}>
      <DockviewReact
        components={COMPONENTS}
        theme={THEME}
        defaultTabComponent={Tab}
        rightHeaderActionsComponent={GroupActions}
        watermarkComponent={NoPanes}
        disableFloatingGroups
        onReady={(event) => setApi(event.api)}
      />
    </main>
  );
}

/** The dock follows the workspace's layout, and writes back what the user rearranges. */
function keepInStep(api: DockviewApi): () => void {
  let shown: Layout | undefined;
  let asDocked = '';
  const show = ({ layout }: { layout: Layout }): void => {
    if (layout === shown) return;
    shown = layout;
    api.fromJSON(toDockview(layout, api.width || innerWidth, api.height || innerHeight), { reuseExistingPanels: true });
    asDocked = JSON.stringify(fromDockview(api.toJSON()));
  };
  show(useWorkspace.getState());
  const unsubscribe = useWorkspace.subscribe(show);
  const listener = api.onDidLayoutChange(() => {
    if (api.hasMaximizedGroup()) return;
    const layout = fromDockview(api.toJSON());
    if (JSON.stringify(layout) === asDocked) return;
    [shown, asDocked] = [layout, JSON.stringify(layout)];
    updateWorkspace({ layout });
  });
  return () => {
    unsubscribe();
    listener.dispose();
  };
}

function Tab({ api }: IDockviewPanelHeaderProps): ReactNode {
  const pane = findPane(api.id);
  return (
    pane && (
      <Tooltip content={pane.purpose}>
        <span className={styles.tab}>
          <pane.icon size={13} />
          {pane.title}
        </span>
      </Tooltip>
    )
  );
}

function GroupActions({ api, containerApi, activePanel }: IDockviewHeaderActionsProps): ReactNode {
  const [isMaximised, setMaximised] = useState(false);
  useEffect(() => {
    const listener = containerApi.onDidMaximizedGroupChange(() => setMaximised(api.isMaximized()));
    return () => listener.dispose();
  }, [api, containerApi]);
  if (!activePanel) return null;
  return (
    <div className={styles.groupActions}>
      <IconButton
        icon={isMaximised ? Minimize2 : Maximize2}
        label={`${isMaximised ? 'Restore' : 'Maximise'} ${activePanel.title}`}
        onClick={() => (isMaximised ? api.exitMaximized() : api.maximize())}
      />
      <IconButton icon={X} label={`Close ${activePanel.title}`} onClick={() => activePanel.api.close()} />
    </div>
  );
}

function NoPanes(): ReactNode {
  const restore = <Button onClick={() => showLayout('explore')}>Restore the Explore layout</Button>;
  return (
    <EmptyState icon={LayoutGrid} title="Every pane is closed" actions={restore}>
      Choose a layout, or open single panes from the Panes menu.
    </EmptyState>
  );
}
