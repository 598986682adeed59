/** A pane may be tied to a run of its own, and a second pane of its kind may stand beside it. */
import { updateWorkspace, useWorkspace } from '../stores/workspace.ts';
import { allTabs, type Layout } from './layout.ts';
import { kindOf, type PaneId } from './pane.ts';

/** The panes that show one run. */
const TIEABLE: readonly PaneId[] = [
  'rings',
  'bdd',
  'variables',
  'steps',
  'image',
  'windows',
  'kernel',
  'algorithm',
  'blocks',
  'implications',
  'explain',
  'looseness',
];

export const canTie = (id: string): boolean => TIEABLE.some((kind) => kind === kindOf(id));

export const useTie = (id: string): number | undefined =>
  useWorkspace(({ ties }) => (canTie(id) && Object.hasOwn(ties, id) ? ties[id] : undefined));

/** Without a number, the pane follows the current run again. */
export function tiePane(id: string, number?: number): void {
  const { [id]: _, ...others } = useWorkspace.getState().ties;
  updateWorkspace({ ties: number === undefined ? others : { ...others, [id]: number } });
}

/** Opens another pane of the same kind to the right of this one. */
export function showBeside(id: string, number: number): void {
  const { layout, ties } = useWorkspace.getState();
  const open = allTabs(layout).flatMap(({ panes }) => panes);
  let copy = 2;
  while (open.includes(`${kindOf(id)}~${copy}`)) copy++;
  const twin = `${kindOf(id)}~${copy}`;
  const split = (parts: Layout, isRow: boolean): Layout =>
    parts.flatMap((part): Layout => {
      if ('parts' in part) return [{ ...part, parts: split(part.parts, !isRow) }];
      if (!part.panes.includes(id)) return [part];
      const pair = [part, { size: part.size, panes: [twin] }];
      return isRow ? pair : [{ size: part.size, parts: pair }];
    });
  updateWorkspace({ layout: split(layout, true), ties: { ...ties, [twin]: number } });
}

// A tie ends with its pane, or it would hold on to its run unseen.
useWorkspace.subscribe(({ layout, ties }, before) => {
  if (layout === before.layout) return;
  const open = allTabs(layout).flatMap(({ panes }) => panes);
  const left = Object.entries(ties).filter(([id]) => open.includes(id));
  if (left.length < Object.keys(ties).length) updateWorkspace({ ties: Object.fromEntries(left) });
});
