/** Opening and closing panes. It edits the workspace's layout, which the dock follows, so it works before the dock is there. */
import { updateWorkspace, useWorkspace } from '../stores/workspace.ts';
import { allTabs, LAYOUTS, type Layout, type LayoutName, type Tabs } from './layout.ts';
import type { PaneId } from './pane.ts';

/** Whose place a closed pane would share, best first. */
const NEIGHBOURS: Record<PaneId, readonly PaneId[]> = {
  editor: ['schematic', 'rings'],
  schematic: ['rings', 'editor'],
  rings: ['schematic', 'bdd'],
  bdd: ['rings', 'schematic'],
  steps: ['image', 'bounds', 'trace'],
  image: ['steps', 'trace'],
  bounds: ['steps', 'trace'],
  blocks: ['implications', 'rings', 'schematic'],
  implications: ['blocks', 'rings', 'schematic'],
  windows: ['rings', 'blocks', 'schematic'],
  properties: ['bdd', 'blocks', 'rings'],
  trace: ['steps', 'bounds'],
  explain: ['bdd', 'properties', 'steps'],
  algorithm: ['editor', 'properties'],
  lesson: ['editor'],
};

/** Brings a pane to the front, and opens it if need be, without covering the pane `beside`. */
export function showPane(id: PaneId, { beside }: { readonly beside?: PaneId } = {}): void {
  const { layout } = useWorkspace.getState();
  const holding = (pane: PaneId): Tabs | undefined => allTabs(layout).find(({ panes }) => panes.includes(pane));
  const free = [...NEIGHBOURS[id].map(holding), ...allTabs(layout).reverse()].filter(
    (tabs) => tabs && !(beside && tabs === holding(beside)),
  );
  const home = holding(id) ?? free[0];
  if (!home) updateWorkspace({ layout: [...layout, { size: layout[0]?.size ?? 1, panes: [id] }] });
  else if (!home.panes.includes(id) || (home.front ?? home.panes[0]) !== id) {
    const panes = [...new Set([...home.panes, id])];
    updateWorkspace({ layout: mapTabs(layout, (tabs) => (tabs === home ? { ...tabs, panes, front: id } : tabs)) });
  }
}

export function isPaneOpen(id: PaneId): boolean {
  return allTabs(useWorkspace.getState().layout).some(({ panes }) => panes.includes(id));
}

export function closePane(id: PaneId): void {
  const { layout } = useWorkspace.getState();
  updateWorkspace({
    layout: mapTabs(layout, (tabs) => ({ ...tabs, panes: tabs.panes.filter((pane) => pane !== id) })),
  });
}

export function showLayout(name: LayoutName): void {
  updateWorkspace({ layout: LAYOUTS[name] });
}

function mapTabs(layout: Layout, change: (tabs: Tabs) => Tabs): Layout {
  return layout
    .map((part) => ('panes' in part ? change(part) : { ...part, parts: mapTabs(part.parts, change) }))
    .filter((part) => ('panes' in part ? part.panes : part.parts).length > 0);
}
