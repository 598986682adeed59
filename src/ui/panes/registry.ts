import { kindOf, PANE_IDS, type Pane } from './pane.ts';

const found = Object.values(import.meta.glob<Pane>('../views/*/pane.ts', { eager: true, import: 'pane' }));

export const panes: readonly Pane[] = PANE_IDS.flatMap((id) => found.filter((pane) => pane.id === id));

export const findPane = (id: string): Pane | undefined => panes.find((pane) => pane.id === kindOf(id));
