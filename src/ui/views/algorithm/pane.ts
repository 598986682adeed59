import { ListOrdered } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'algorithm',
  title: 'Algorithm',
  icon: ListOrdered,
  purpose: "The strategy's pseudo-code, with the line that has just run.",
  component: lazy(() => import('./algorithm-view.tsx')),
};
