import { CircuitBoard } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'schematic',
  title: 'Schematic',
  icon: CircuitBoard,
  purpose: 'Gates and latches, with a simulator to work by hand.',
  component: lazy(() => import('./schematic-view.tsx')),
  isHeavy: true,
};
