import { type DockviewApi, DockviewReact, type IDockviewPanelHeaderProps } from 'dockview-react';
import 'dockview-react/dist/styles/dockview.css';
import { LayoutGrid } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Button } from '../design/button.tsx';
import { EmptyState } from '../design/pane-frame.tsx';
import { Tooltip } from '../design/tooltip.tsx';
import styles from './dock.module.css';
import { PANE_COMPONENT } from './dock-layout.ts';
import { GroupActions } from './group-actions.tsx';
import { keepInStep } from './keep-in-step.ts';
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

function NoPanes(): ReactNode {
  const restore = <Button onClick={() => showLayout('explore')}>Restore the Explore layout</Button>;
  return (
    <EmptyState icon={LayoutGrid} title="Every pane is closed" actions={restore}>
      Choose a layout, or open single panes from the Panes menu.
    </EmptyState>
  );
}
