/** The one or two panes that a lecture or an embedded scene shows. They leave the workspace's layout as it is. */
import { useEffect, useState } from 'react';
import { allTabs, type Layout } from '../panes/layout.ts';
import { findPane } from '../panes/registry.ts';
import { useAskedPane } from '../panes/show-pane.ts';
import { useWorkspace } from '../stores/workspace.ts';

/** Of those in front: a lesson, and pictures before the netlist's text. */
export function leadingPanes(layout: Layout): string[] {
  const fronts = allTabs(layout).map(({ panes, front = panes[0] }) => front);
  return fronts
    .filter((id) => findPane(id))
    .sort((one, other) => Number(one === 'editor') - Number(other === 'editor'))
    .slice(0, 2);
}

/** The choice lasts until the layout changes, as it does with a lesson's page. A pane that is asked for takes the last place. */
export function useFewPanes(given: readonly string[] = []): [readonly string[], (panes: readonly string[]) => void] {
  const layout = useWorkspace((workspace) => workspace.layout);
  const leading = leadingPanes(layout);
  const scene = leading.includes('lesson') ? JSON.stringify(allTabs(layout).map(({ panes }) => panes[0])) : '';
  const [chosen, setChosen] = useState({ scene, panes: given });
  const panes = chosen.scene === scene && chosen.panes.length > 0 ? chosen.panes : leading;
  useEffect(() =>
    useAskedPane.subscribe(
      ({ id }) => id && !panes.includes(id) && setChosen({ scene, panes: [...panes.slice(0, -1), id] }),
    ),
  );
  return [panes, (next) => setChosen({ scene, panes: next })];
}
