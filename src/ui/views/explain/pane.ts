import { ScanSearch } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'explain',
  title: 'Explain',
  icon: ScanSearch,
  purpose: 'Why a state is in an approximation, and what removes it.',
  component: lazy(() => import('./explain-view.tsx')),
};
