import { Grid3x3 } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'image',
  title: 'Image',
  icon: Grid3x3,
  purpose: 'One image, product by product: clusters, quantification and sizes.',
  component: lazy(() => import('./image-view.tsx')),
};
