import { CircleHelp, LayoutGrid, MousePointer2, PanelsTopLeft, Presentation, Search, SunMoon, X } from 'lucide-react';
import { toggleTheme } from '../design/theme.ts';
import { LAYOUT_TITLES, type LayoutName } from '../panes/layout.ts';
import { panes } from '../panes/registry.ts';
import { closePane, isPaneOpen, showLayout, showPane } from '../panes/show-pane.ts';
import { openDialog } from '../stores/dialog.ts';
import { setLecture, useScreen } from '../stores/screen.ts';
import { clearSelection } from '../stores/selection.ts';
import type { Command } from './command.ts';

/** Through the bar, the panes that are in front, and the status bar. */
function moveFocus(by: 1 | -1): void {
  const parts = [...document.querySelectorAll<HTMLElement>('[data-stop]')].filter((part) => part.offsetWidth > 0);
  const at = parts.findIndex((part) => part.contains(document.activeElement));
  parts.at((at + by) % parts.length)?.focus();
}

export const VIEW_COMMANDS = {
  palette: { title: 'All commands', group: 'View', icon: Search, shortcut: 'Mod+K', run: () => openDialog('palette') },
  help: { title: 'Shortcuts and terms', group: 'View', icon: CircleHelp, shortcut: '?', run: () => openDialog('help') },
  lecture: {
    title: 'Lecture mode',
    group: 'View',
    icon: Presentation,
    shortcut: 'F8',
    run: () => setLecture(!useScreen.getState().isLecture),
  },
  theme: { title: 'Switch between light and dark', group: 'View', icon: SunMoon, run: toggleTheme },
  nextPane: {
    title: 'Go to the next pane',
    group: 'View',
    icon: PanelsTopLeft,
    shortcut: 'F6',
    run: () => moveFocus(1),
  },
  previousPane: {
    title: 'Go to the previous pane',
    group: 'View',
    icon: PanelsTopLeft,
    shortcut: 'Shift+F6',
    run: () => moveFocus(-1),
  },
  deselect: { title: 'Clear the selection', group: 'View', icon: MousePointer2, run: clearSelection },
} satisfies Record<string, Command>;

export const layoutCommands: readonly Command[] = Object.entries(LAYOUT_TITLES).map(([name, title]) => ({
  title: `${title} layout`,
  group: 'Panes',
  icon: LayoutGrid,
  run: () => showLayout(name as LayoutName),
}));

export const paneCommands: readonly Command[] = [
  ...panes.map(({ id, title, icon }) => ({ title: `Show ${title}`, group: 'Panes', icon, run: () => showPane(id) })),
  ...panes.map(({ id, title }) => ({
    title: `Close ${title}`,
    group: 'Panes',
    icon: X,
    isEnabled: () => isPaneOpen(id),
    run: () => closePane(id),
  })),
];
