import { ListChecks } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'properties',
  title: 'Properties',
  icon: ListChecks,
  purpose: 'What must be true of the circuit, with a verdict and its evidence for each.',
  component: lazy(() => import('./properties-view.tsx')),
};
