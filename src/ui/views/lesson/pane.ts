import { GraduationCap } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'lesson',
  title: 'Lesson',
  icon: GraduationCap,
  purpose: 'Ten-minute lessons that drive the engine and the views.',
  component: lazy(() => import('./lesson-view.tsx')),
};
