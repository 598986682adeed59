/** A command as a button or a menu item. Whoever renders one must render again when its being enabled may change. */
import type { ComponentProps, ReactNode } from 'react';
import { Button, IconButton } from '../design/button.tsx';
import { MenuItem } from '../design/menu.tsx';
import type { Command } from './command.ts';
import { perform, shortcutText } from './shortcuts.ts';

interface CommandButtonProps extends Pick<ComponentProps<typeof Button>, 'variant' | 'children' | 'className'> {
  readonly command: Command;
}

/** Without children it shows its icon alone. */
export function CommandButton({ command, children, ...rest }: CommandButtonProps): ReactNode {
  const { title, icon, shortcut, isEnabled } = command;
  const hint = shortcut ? `${title} (${shortcutText(shortcut)})` : title;
  const props = { hint, disabled: isEnabled?.() === false, onClick: () => perform(command), ...rest };
  if (icon && !children) return <IconButton icon={icon} label={title} {...props} />;
  return (
    <Button icon={icon} {...props}>
      {children}
    </Button>
  );
}

export function CommandItem({ command }: { command: Command }): ReactNode {
  const { title, icon, shortcut, isEnabled } = command;
  const aside = shortcut && shortcutText(shortcut);
  return (
    <MenuItem
      label={title}
      icon={icon}
      aside={aside}
      disabled={isEnabled?.() === false}
      onSelect={() => perform(command)}
    />
  );
}
