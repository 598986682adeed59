import { Gauge } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'looseness',
  title: 'Looseness',
  icon: Gauge,
  purpose: "An approximation's proved losses, ranked in bits, and which side of the gap seems weak.",
  component: lazy(() => import('./looseness-view.tsx')),
};
