import { attempt } from '../stores/notices.ts';
import type { Command } from './command.ts';

const isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);

export function shortcutText(shortcut: string): string {
  return isApple
    ? shortcut.replace('Mod+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥')
    : shortcut.replace('Mod', 'Ctrl');
}

export function perform(command: Command): void {
  if (command.isEnabled?.() ?? true) attempt(command.run);
}

/** Returns the function that stops listening. */
export function listenForShortcuts(commands: () => readonly Command[]): () => void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const command = commands().find(({ shortcut }) => shortcut && matches(shortcut, event));
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    perform(command);
  };
  // In the capture phase, so that they also work in the editor.
  addEventListener('keydown', onKeyDown, true);
  return () => removeEventListener('keydown', onKeyDown, true);
}

function matches(shortcut: string, event: KeyboardEvent): boolean {
  const parts = shortcut.split('+');
  const key = parts.at(-1) ?? '';
  if (key.toLowerCase() !== event.key?.toLowerCase()) return false;
  if (parts.length === 1 && key.length === 1)
    return !event.metaKey && (!event.ctrlKey || event.getModifierState('AltGraph')) && !isTyping(event.target);
  return (
    parts.includes('Mod') === (isApple ? event.metaKey : event.ctrlKey) &&
    parts.includes('Shift') === event.shiftKey &&
    parts.includes('Alt') === event.altKey
  );
}

export function isTyping(target: EventTarget | null): boolean {
  const fields = 'input:not([type=range], [type=checkbox]), textarea, select, [role=textbox], [role=menu]';
  return target instanceof Element && target.closest(fields) !== null;
}
