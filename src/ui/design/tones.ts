import { ArrowDownToLine, ArrowUpToLine, Equal, type LucideIcon, X } from 'lucide-react';
import type { Bound } from '../../framework/step.ts';

export type Tone = Bound | 'bad';

export interface ToneStyle {
  readonly colour: string;
  readonly soft: string;
  /** The cue besides colour: `dash` for a line, `icon` beside text. */
  readonly dash?: string;
  readonly icon: LucideIcon;
}

export const TONES: Readonly<Record<Tone, ToneStyle>> = {
  exact: { colour: 'var(--exact)', soft: 'var(--exact-soft)', icon: Equal },
  under: { colour: 'var(--under)', soft: 'var(--under-soft)', dash: '2 3', icon: ArrowUpToLine },
  over: { colour: 'var(--over)', soft: 'var(--over-soft)', dash: '7 4', icon: ArrowDownToLine },
  bad: { colour: 'var(--bad)', soft: 'var(--bad-soft)', dash: '7 3 2 3', icon: X },
};

export const SERIES_COUNT = 8;

export const seriesColour = (index: number): string => `var(--series-${index % SERIES_COUNT})`;
