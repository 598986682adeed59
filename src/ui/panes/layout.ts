/** Where the panes are, in a form of our own so that stored layouts outlive the docking library's. */
import type { PaneId } from './pane.ts';

/** Panes that share a place as tabs. */
export interface Tabs {
  /** Relative to its siblings. */
  readonly size: number;
  readonly panes: readonly string[];
  /** The first if absent. */
  readonly front?: string;
}

/** A layout is a row; the parts of a row's part form a column, and so on in turn. */
export interface Split {
  readonly size: number;
  readonly parts: Layout;
}

export type Layout = readonly (Tabs | Split)[];

const tabs = (size: number, ...panes: PaneId[]): Tabs => ({ size, panes });
const split = (size: number, ...parts: Layout): Split => ({ size, parts });

export const LAYOUTS = {
  explore: [
    tabs(30, 'editor', 'schematic'),
    split(70, split(64, tabs(50, 'rings'), tabs(50, 'bdd')), tabs(36, 'steps', 'image')),
  ],
  approximate: [
    split(50, tabs(62, 'bounds', 'steps'), tabs(38, 'explain')),
    split(50, tabs(55, 'blocks', 'implications'), tabs(45, 'rings', 'editor', 'bdd')),
  ],
  debug: [
    tabs(34, 'editor'),
    split(66, split(54, tabs(48, 'properties'), tabs(52, 'schematic', 'rings')), tabs(46, 'trace')),
  ],
} satisfies Record<string, Layout>;

export type LayoutName = keyof typeof LAYOUTS;

export const LAYOUT_TITLES: Record<LayoutName, string> = {
  explore: 'Explore',
  approximate: 'Approximate',
  debug: 'Debug',
};

export function allTabs(layout: Layout): Tabs[] {
  return layout.flatMap((part) => ('panes' in part ? part : allTabs(part.parts)));
}

/** The named layout with just these panes in these places, whatever their sizes. */
export function nameOfLayout(layout: Layout): LayoutName | undefined {
  const shape = (of: Layout): string => JSON.stringify(allTabs(of).map(({ panes }) => panes));
  return (Object.keys(LAYOUTS) as LayoutName[]).find((name) => shape(LAYOUTS[name]) === shape(layout));
}

/** Places that are left empty go. */
export function mapTabs(layout: Layout, change: (tabs: Tabs) => Tabs): Layout {
  return layout
    .map((part) => ('panes' in part ? change(part) : { ...part, parts: mapTabs(part.parts, change) }))
    .filter((part) => ('panes' in part ? part.panes : part.parts).length > 0);
}
