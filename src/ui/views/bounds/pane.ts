import { FoldVertical } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'bounds',
  title: 'Bounds',
  icon: FoldVertical,
  purpose: 'Lower and upper bounds on the reachable states closing in, and runs compared as sets.',
  component: lazy(() => import('./bounds-view.tsx')),
};
