import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';

/** As the menu has them. Stored layouts hold these names. */
export const PANES_BY_JOB = {
  explore: ['rings', 'bdd', 'steps', 'image', 'variables', 'scratchpad', 'algorithm', 'kernel', 'lesson'],
  approximate: ['bounds', 'blocks', 'implications', 'windows', 'explain', 'looseness', 'runs', 'experiments'],
  debug: ['editor', 'schematic', 'properties', 'trace', 'retiming'],
} as const;

export const PANE_IDS = Object.values(PANES_BY_JOB).flat();

/** A second pane of one kind has an id such as `rings~2`. */
export const kindOf = (id: string): string => id.split('~')[0];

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
