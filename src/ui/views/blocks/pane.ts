import { Group } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'blocks',
  title: 'Blocks',
  icon: Group,
  purpose: 'Which latches read which, and the blocks that an approximation tracks together.',
  component: lazy(() => import('./blocks-view.tsx')),
};
