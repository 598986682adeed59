/** Our layouts in dockview's form, and back. */
import { Orientation, type SerializedDockview } from 'dockview-react';
import { sum } from '../../support/numbers.ts';
import { allTabs, type Layout } from './layout.ts';
import { findPane } from './registry.ts';

type GridNode = SerializedDockview['grid']['root'];

export const PANE_COMPONENT = 'pane';

export function toDockview(given: Layout, width: number, height: number): SerializedDockview {
  const layout = withKnownPanes(given, new Set());
  const nodes = (parts: Layout, along: number, across: number): GridNode[] =>
    parts.map((part) => {
      const size = (along * part.size) / sum(parts.map((sibling) => sibling.size));
      if ('parts' in part) return { type: 'branch', size, data: nodes(part.parts, across, size) };
      const activeView = part.panes.find((id) => id === part.front) ?? part.panes[0];
      return { type: 'leaf', size, data: { id: `with-${part.panes[0]}`, views: [...part.panes], activeView } };
    });
  const root: GridNode = { type: 'branch', size: height, data: nodes(layout, width, height) };
  const panels = allTabs(layout)
    .flatMap(({ panes }) => panes)
    .map((id) => [id, { id, contentComponent: PANE_COMPONENT, title: findPane(id)?.title }]);
  return { grid: { root, width, height, orientation: Orientation.HORIZONTAL }, panels: Object.fromEntries(panels) };
}

export function fromDockview({ grid }: SerializedDockview): Layout {
  const part = ({ size = 1, data }: GridNode): Layout[number] =>
    Array.isArray(data)
      ? { size: Math.max(1, Math.round(size)), parts: data.map(part) }
      : { size: Math.max(1, Math.round(size)), panes: data.views, front: data.activeView };
  const root = part(grid.root);
  return grid.orientation === Orientation.HORIZONTAL && 'parts' in root ? root.parts : [root];
}

/** A stored layout may name a pane twice, or one that this release does not have. */
function withKnownPanes(layout: Layout, seen: Set<string>): Layout {
  return layout.flatMap((part): Layout => {
    if ('parts' in part) {
      const parts = withKnownPanes(part.parts, seen);
      return parts.length > 0 ? [{ ...part, parts }] : [];
    }
    const panes = part.panes.filter((id) => findPane(id) && !seen.has(id) && seen.add(id));
    return panes.length > 0 ? [{ ...part, panes }] : [];
  });
}
