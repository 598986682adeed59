import { FileCode } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';
import { loadMonaco } from './monaco-stages.ts';

export const pane: Pane = {
  id: 'editor',
  title: 'Editor',
  icon: FileCode,
  purpose: 'The netlist, with its errors as you type.',
  component: lazy(() => loadMonaco().then(() => import('./editor-view.tsx'))),
  isHeavy: true,
};
