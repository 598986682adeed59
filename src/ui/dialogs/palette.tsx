import { Command as Cmdk } from 'cmdk';
import { type ReactNode, useState } from 'react';
import { allCommands } from '../commands/all-commands.ts';
import type { Command } from '../commands/command.ts';
import { perform, shortcutText } from '../commands/shortcuts.ts';
import { ICON_SIZE } from '../design/button.tsx';
import { Dialog } from '../design/dialog.tsx';
import { closeDialog } from '../stores/dialog.ts';
import styles from './dialogs.module.css';

export default function Palette(): ReactNode {
  const [commands] = useState(() => allCommands().filter(({ isEnabled }) => isEnabled?.() ?? true));
  const [search, setSearch] = useState('');
  const found = matching(commands, search);
  const choose = (command: Command): void => {
    closeDialog();
    // Once the dialog has let go of the focus, which some commands move.
    setTimeout(() => perform(command));
  };
  return (
    <Dialog title="Commands" description="Type to search, then press Enter." onClose={closeDialog}>
      <Cmdk label="Command" shouldFilter={false} loop vimBindings={false}>
        <Cmdk.Input className={styles.paletteInput} value={search} onValueChange={setSearch} autoFocus />
        <Cmdk.List className={styles.paletteList}>
          <Cmdk.Empty>No command has all of these words.</Cmdk.Empty>
          {[...new Set(found.map(({ group }) => group))].map((group) => (
            <Cmdk.Group key={group} heading={group}>
              {found
                .filter((command) => command.group === group)
                .map((command) => (
                  <Cmdk.Item
                    key={command.title}
                    className={styles.command}
                    value={`${group} ${command.title}`}
                    onSelect={() => choose(command)}
                  >
                    {command.icon ? <command.icon size={ICON_SIZE} /> : <span />}
                    {command.title}
                    {command.shortcut && <kbd className={styles.key}>{shortcutText(command.shortcut)}</kbd>}
                  </Cmdk.Item>
                ))}
            </Cmdk.Group>
          ))}
        </Cmdk.List>
      </Cmdk>
    </Dialog>
  );
}

/** Those with every word of the search, first those whose titles begin with it. */
function matching(commands: readonly Command[], search: string): Command[] {
  const sought = search.trim().toLowerCase();
  const begins = ({ title }: Command): number => Number(title.toLowerCase().startsWith(sought));
  return commands
    .filter(({ title, group }) => sought.split(/\s+/).every((word) => `${group} ${title}`.toLowerCase().includes(word)))
    .sort((a, b) => begins(b) - begins(a));
}
