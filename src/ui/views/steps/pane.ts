import { ChartLine } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'steps',
  title: 'Steps',
  icon: ChartLine,
  purpose: 'States, nodes, density and time at each step, for several runs at once.',
  component: lazy(() => import('./steps-view.tsx')),
};
