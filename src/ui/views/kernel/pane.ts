import { Cpu } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'kernel',
  title: 'Kernel',
  icon: Cpu,
  purpose: 'How the BDD kernels go through levels and memory, and how workers share an operation.',
  component: lazy(() => import('./kernel-view.tsx')),
};
