import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';

/** In the order of the menu. Stored layouts hold these names. */
export const PANE_IDS = [
  'editor',
  'schematic',
  'rings',
  'bdd',
  'scratchpad',
  'variables',
  'steps',
  'image',
  'bounds',
  'blocks',
  'implications',
  'windows',
  'kernel',
  'properties',
  'trace',
  'explain',
  'looseness',
  'retiming',
  'algorithm',
  'lesson',
] as const;

export type PaneId = (typeof PANE_IDS)[number];

/** What a view's `pane.ts` exports as `pane`. That file is loaded with the page, so it imports its view lazily. */
export interface Pane {
  readonly id: PaneId;
  readonly title: string;
  readonly icon: LucideIcon;
  /** One sentence on what it shows. */
  readonly purpose: string;
  readonly component: ComponentType;
  /** Its code is large, and is not fetched until the other views have had their turn. */
  readonly isHeavy?: boolean;
}
