import { SquareFunction } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'scratchpad',
  title: 'Scratchpad',
  icon: SquareFunction,
  purpose: 'Formulas and expressions over sets, each with its count and its BDD.',
  component: lazy(() => import('./scratchpad-view.tsx')),
};
