import { Ellipsis, FilePlus, FolderOpen, PencilLine, Play, Save, Trash2 } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { extensionOf } from '../../../circuit/paths.ts';
import { UniqueNames } from '../../../circuit/unique-names.ts';
import { perform } from '../../commands/shortcuts.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { Dialog } from '../../design/dialog.tsx';
import { chooseFiles, download } from '../../design/download.ts';
import { TextField } from '../../design/fields.tsx';
import { Menu, MenuItem, MenuSeparator } from '../../design/menu.tsx';
import { attempt } from '../../stores/notices.ts';
import { offerUndo } from '../../stores/undo.ts';
import { removeFile, setFileText, updateWorkspace, useWorkspace } from '../../stores/workspace.ts';
import { readNetlist } from '../../workspace/open-files.ts';
import { commands as saveCommands } from './commands.ts';
import styles from './editor.module.css';
import { fileOf, showFile, useShownModel } from './models.ts';

const fileNames = (): string[] => useWorkspace.getState().files.map(({ name }) => name);
const textOf = (name: string): string => useWorkspace.getState().files.find((file) => file.name === name)?.text ?? '';

export function FileTabs(): ReactNode {
  const names = useWorkspace(useShallow(({ files }) => files.map(({ name }) => name)));
  const main = useWorkspace((workspace) => workspace.main);
  const shown = fileOf(useShownModel(({ model }) => model));
  return (
    <nav className={styles.tabs} aria-label="Files">
      {names.map((name) => {
        const isMain = name === main && names.length > 1;
        return (
          <Button
            key={name}
            variant="quiet"
            icon={isMain ? Play : undefined}
            hint={isMain ? 'The main file' : undefined}
            className={styles.tab}
            aria-current={name === shown}
            onClick={() => showFile(name)}
          >
            {name}
          </Button>
        );
      })}
    </nav>
  );
}

export function FileMenu(): ReactNode {
  const shown = fileOf(useShownModel(({ model }) => model));
  const main = useWorkspace((workspace) => workspace.main);
  const isOnly = useWorkspace(({ files }) => files.length === 1);
  const [naming, setNaming] = useState<'new' | 'rename'>();
  const close = (): void => setNaming(undefined);
  return (
    <>
      <Menu trigger={<IconButton icon={Ellipsis} label="File actions" />}>
        <MenuItem label="New file…" icon={FilePlus} onSelect={() => setNaming('new')} />
        <MenuItem
          label="Add files…"
          icon={FolderOpen}
          detail="For .search, `include or other modules"
          onSelect={() => attempt(addFiles)}
        />
        <MenuSeparator />
        <MenuItem label="Rename file…" icon={PencilLine} onSelect={() => setNaming('rename')} />
        <MenuItem
          label="Make this the main file"
          icon={Play}
          disabled={shown === main}
          onSelect={() => makeMain(shown)}
        />
        <MenuItem label="Remove file" icon={Trash2} disabled={isOnly} onSelect={() => remove(shown)} />
        <MenuSeparator />
        <MenuItem label="Download as written" icon={Save} onSelect={() => download(shown, textOf(shown))} />
        {saveCommands.map((command) => (
          <MenuItem key={command.title} label={command.title} icon={command.icon} onSelect={() => perform(command)} />
        ))}
      </Menu>
      {naming === 'new' && (
        <NameDialog
          title="New file"
          initial={`untitled.${extensionOf(main)}`}
          onClose={close}
          onName={(name) => add(name, '')}
        />
      )}
      {naming === 'rename' && (
        <NameDialog title="Rename file" initial={shown} onClose={close} onName={(name) => rename(shown, name)} />
      )}
    </>
  );
}

interface NameDialogProps {
  readonly title: string;
  readonly initial: string;
  onName(name: string): void;
  onClose(): void;
}

function NameDialog({ title, initial, onName, onClose }: NameDialogProps): ReactNode {
  const [typed, setTyped] = useState(initial);
  const name = typed.trim();
  const isTaken = fileNames().includes(name);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onName(name);
    onClose();
  };
  return (
    <Dialog
      title={title}
      description="Other files refer to it by this name, which must be new."
      width={380}
      onClose={onClose}
    >
      <form className={styles.nameForm} onSubmit={submit}>
        <TextField label="File name" value={typed} onChange={setTyped} autoFocus />
        <Button type="submit" variant="primary" disabled={name === '' || isTaken}>
          OK
        </Button>
      </form>
    </Dialog>
  );
}

/** A file that is already there is never written over. */
function add(wanted: string, text: string): void {
  const [, stem, extension] = /^(.*?)(\.[^.]*)?$/s.exec(wanted) ?? [];
  const stems = fileNames().flatMap((name) =>
    name.endsWith(extension ?? '') ? name.slice(0, name.length - (extension ?? '').length) : [],
  );
  const name = new UniqueNames(stems).claim(stem) + (extension ?? '');
  setFileText(name, text);
  showFile(name);
}

async function addFiles(): Promise<void> {
  for (const { name, text } of await Promise.all((await chooseFiles({ multiple: true })).map(readNetlist)))
    add(name, text);
}

function rename(from: string, to: string): void {
  const { files, main } = useWorkspace.getState();
  updateWorkspace({
    files: files.map((file) => (file.name === from ? { ...file, name: to } : file)),
    main: main === from ? to : main,
  });
  showFile(to);
}

/** The top module and the reset input were those of the other file. */
function makeMain(name: string): void {
  updateWorkspace({ main: name, loadOptions: { init: useWorkspace.getState().loadOptions.init } });
}

function remove(name: string): void {
  const text = textOf(name);
  removeFile(name);
  offerUndo(`${name} was removed.`, () => add(name, text));
}
