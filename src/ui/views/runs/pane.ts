import { List } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'runs',
  title: 'Runs',
  icon: List,
  purpose: 'Every run that the workspace keeps, with its options and figures, to name, pin or open again.',
  component: lazy(() => import('./runs-view.tsx')),
};
