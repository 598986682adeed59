import { AudioWaveform } from 'lucide-react';
import { lazy } from 'react';
import type { Pane } from '../../panes/pane.ts';

export const pane: Pane = {
  id: 'trace',
  title: 'Trace',
  icon: AudioWaveform,
  purpose: 'A path through the circuit as a waveform, and why each value is what it is.',
  component: lazy(() => import('./trace-view.tsx')),
};
