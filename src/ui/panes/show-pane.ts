/** Opening and closing panes. It edits the workspace's layout, which the dock follows, so it works before the dock is there. */

import { create } from 'zustand';
import { sum } from '../../support/numbers.ts';
import { updateWorkspace, useWorkspace } from '../stores/workspace.ts';
import { allTabs, LAYOUTS, type Layout, type LayoutName, mapTabs, type Tabs } from './layout.ts';
import type { PaneId } from './pane.ts';

/** Whose place a closed pane would share, best first. */
const NEIGHBOURS: Record<PaneId, readonly PaneId[]> = {
  editor: ['schematic', 'rings'],
  schematic: ['rings', 'editor'],
  rings: ['schematic', 'bdd'],
  bdd: ['rings', 'schematic'],
  scratchpad: ['editor', 'steps'],
  variables: ['bdd', 'blocks', 'editor'],
  steps: ['image', 'bounds', 'trace'],
  image: ['steps', 'trace'],
  bounds: ['steps', 'trace'],
  blocks: ['implications', 'rings', 'schematic'],
  implications: ['blocks', 'rings', 'schematic'],
  windows: ['rings', 'blocks', 'schematic'],
  kernel: ['rings', 'windows', 'schematic'],
  properties: ['bdd', 'blocks', 'rings'],
  trace: ['steps', 'bounds'],
  explain: ['bdd', 'properties', 'steps'],
  retiming: ['rings', 'schematic'],
  looseness: ['explain', 'bdd', 'properties', 'steps'],
  algorithm: ['editor', 'properties'],
  lesson: ['editor'],
  runs: ['experiments', 'explain', 'trace', 'steps'],
  experiments: ['runs', 'explain', 'trace', 'steps'],
};

/** Their tables need rows, so a place that they join grows to half of its column. */
const TALL: readonly PaneId[] = ['runs', 'experiments'];

/** The pane that was last asked for, which a maximised one must not cover. */
export const useAskedPane = create<{ readonly id?: PaneId }>(() => ({}));

/** Brings a pane to the front, and opens it if need be, without covering the pane `beside`. */
export function showPane(id: PaneId, { beside }: { readonly beside?: PaneId } = {}): void {
  useAskedPane.setState({ id });
  const { layout } = useWorkspace.getState();
  const holding = (pane: PaneId): Tabs | undefined => allTabs(layout).find(({ panes }) => panes.includes(pane));
  const places = [holding(id), ...NEIGHBOURS[id].map(holding), ...allTabs(layout).reverse()];
  const home = places.find((tabs) => tabs && !(beside && beside !== id && tabs === holding(beside)));
  if (home?.panes.includes(id) && (home.front ?? home.panes[0]) === id) return;
  const moved = mapTabs(layout, (tabs) =>
    tabs === home ? { ...tabs, panes: [...new Set([...tabs.panes, id])], front: id } : without(tabs, id),
  );
  const sized = TALL.includes(id) && !holding(id) ? withRoomFor(id, moved) : moved;
  updateWorkspace({ layout: home ? sized : [...moved, { size: layout[0]?.size ?? 1, panes: [id] }] });
}

function withRoomFor(id: PaneId, parts: Layout, isColumn = false): Layout {
  return parts.map((part) => {
    if ('parts' in part) return { ...part, parts: withRoomFor(id, part.parts, !isColumn) };
    const others = sum(parts.map(({ size }) => size)) - part.size;
    return isColumn && part.panes.includes(id) ? { ...part, size: Math.max(part.size, others) } : part;
  });
}

export function isPaneOpen(id: PaneId): boolean {
  return allTabs(useWorkspace.getState().layout).some(({ panes }) => panes.includes(id));
}

export function closePane(id: PaneId): void {
  updateWorkspace({ layout: mapTabs(useWorkspace.getState().layout, (tabs) => without(tabs, id)) });
}

export function showLayout(name: LayoutName): void {
  updateWorkspace({ layout: LAYOUTS[name] });
}

function without({ size, panes, front }: Tabs, id: PaneId): Tabs {
  return { size, panes: panes.filter((pane) => pane !== id), front: front === id ? undefined : front };
}
