import { Target } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'rings',
  title: 'Rings',
  icon: Target,
  purpose: 'The reachable states as onion rings, with bad states and approximations around them.',
  component: lazy(() => import('./rings-view.tsx')),
};
