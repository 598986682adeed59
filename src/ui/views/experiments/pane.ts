import { FlaskConical } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'experiments',
  title: 'Experiments',
  icon: FlaskConical,
  purpose:
    "A plan of strategies and options run on the open circuits, or a cluster's sweep, as a table and a cactus plot.",
  component: lazy(() => import('./experiments-view.tsx')),
};
