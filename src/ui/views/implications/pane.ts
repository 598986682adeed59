import { GitFork } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'implications',
  title: 'Implications',
  icon: GitFork,
  purpose: 'Which nets imply which in every reachable state, and the candidates that fell on the way.',
  component: lazy(() => import('./implications-view.tsx')),
};
