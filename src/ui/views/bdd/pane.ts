import { Network } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'bdd',
  title: 'BDD',
  icon: Network,
  purpose: 'A set of states or a next-state function as a decision diagram, in any variable order.',
  component: lazy(() => import('./bdd-view.tsx')),
};
