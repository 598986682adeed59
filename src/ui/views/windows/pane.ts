import { Grid2x2 } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'windows',
  title: 'Windows',
  icon: Grid2x2,
  purpose: 'How a partitioned run splits the states, orders each window and shares the work.',
  component: lazy(() => import('./windows-view.tsx')),
};
