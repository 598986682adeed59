import { MoveHorizontal } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'retiming',
  title: 'Retiming',
  icon: MoveHorizontal,
  purpose: 'Move latches across gates, or optimise the circuit and compare before and after.',
  component: lazy(() => import('./retiming-view.tsx')),
  isHeavy: true,
};
