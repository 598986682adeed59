import { Rows3 } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'variables',
  title: 'Variables',
  icon: Rows3,
  purpose: 'When each latch first varies, which are constant, equal or free, and a few to project Rings onto.',
  component: lazy(() => import('./variables-view.tsx')),
};
