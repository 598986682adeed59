/** The dock follows the workspace's layout, and writes back what the user rearranges. */
import type { DockviewApi } from 'dockview-react';
import { updateWorkspace, useWorkspace } from '../stores/workspace.ts';
import { fromDockview, PANE_COMPONENT, toDockview } from './dock-layout.ts';
import { allTabs, type Layout, mapTabs } from './layout.ts';
import { findPane } from './registry.ts';
import { useAskedPane } from './show-pane.ts';

/** Returns the function that ends it. */
export function keepInStep(api: DockviewApi): () => void {
  let shown: Layout = [];
  let asDocked = '';
  const show = ({ layout }: { layout: Layout }): void => {
    if (layout === shown) return;
    const before = shown;
    shown = layout;
    if (differsOnlyInTabs(layout, before) && canAdjust(api, layout)) adjustTabs(api, layout);
    else
      api.fromJSON(toDockview(layout, api.width || innerWidth, api.height || innerHeight), {
        reuseExistingPanels: true,
      });
    if (!api.hasMaximizedGroup()) asDocked = JSON.stringify(fromDockview(api.toJSON()));
  };
  const writeBack = (): void => {
    if (api.hasMaximizedGroup()) return;
    const layout = fromDockview(api.toJSON());
    if (JSON.stringify(layout) === asDocked) return;
    [shown, asDocked] = [layout, JSON.stringify(layout)];
    updateWorkspace({ layout });
  };
  const uncover = ({ id }: { id?: string }): void => {
    if (id && api.hasMaximizedGroup() && !api.getPanel(id)?.group.api.isMaximized()) api.exitMaximizedGroup();
  };

  show(useWorkspace.getState());
  const listener = api.onDidLayoutChange(writeBack);
  const stops = [useWorkspace.subscribe(show), useAskedPane.subscribe(uncover), () => listener.dispose()];
  return () => {
    for (const stop of stops) stop();
  };
}

function differsOnlyInTabs(layout: Layout, before: Layout): boolean {
  const places = (of: Layout): string =>
    JSON.stringify(mapTabs(of, ({ size, panes }) => ({ size, panes: panes.slice(0, 1) })));
  return places(layout) === places(before);
}

/** Whether every pane of the dock is where the layout has it, so that tabs need only be added and picked. */
function canAdjust(api: DockviewApi, layout: Layout): boolean {
  const groups = allTabs(layout).map(({ panes }) =>
    api.getPanel(panes[0])?.group.panels.every(({ id }) => panes.includes(id)),
  );
  return groups.length === api.groups.length && groups.every(Boolean);
}

/** Building the dock anew would lose the focus and every pane's place in its scrolling. */
function adjustTabs(api: DockviewApi, layout: Layout): void {
  for (const { panes, front = panes[0] } of allTabs(layout)) {
    for (const id of panes.filter((pane) => findPane(pane) && !api.getPanel(pane))) {
      api.addPanel({
        id,
        component: PANE_COMPONENT,
        title: findPane(id)?.title,
        position: { referencePanel: panes[0] },
        inactive: true,
      });
    }
    const panel = api.getPanel(front);
    if (panel && panel.group.activePanel !== panel) panel.api.setActive();
  }
}
