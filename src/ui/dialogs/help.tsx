import { Fragment, type ReactNode } from 'react';
import { version } from '../../../package.json';
import { allCommands } from '../commands/all-commands.ts';
import { shortcutText } from '../commands/shortcuts.ts';
import { Dialog } from '../design/dialog.tsx';
import { GLOSSARY } from '../design/glossary.ts';
import { closeDialog } from '../stores/dialog.ts';
import styles from './dialogs.module.css';

const IN_PICTURES = [
  { title: 'Move a picture', shortcut: 'Arrows' },
  { title: 'Zoom it, and fit it', shortcut: '+ − 0' },
];

export default function Help(): ReactNode {
  const shortcuts = [...allCommands().filter(({ shortcut }) => shortcut), ...IN_PICTURES];
  return (
    <Dialog
      title="Shortcuts and terms"
      description={`Ringside ${version}. All of the work is done in this browser.`}
      width={720}
      onClose={closeDialog}
    >
      <h3>Shortcuts</h3>
      <dl className={styles.shortcuts}>
        {shortcuts.map(({ title, shortcut = '' }) => (
          <Fragment key={title}>
            <dt>{title}</dt>
            <dd>
              <kbd className={styles.key}>{shortcutText(shortcut)}</kbd>
            </dd>
          </Fragment>
        ))}
      </dl>
      <h3>Terms</h3>
      <dl className={styles.terms}>
        {Object.entries(GLOSSARY)
          .sort(([a], [b]) => a.localeCompare(b))
          .map(([term, meaning]) => (
            <Fragment key={term}>
              <dt>{term}</dt>
              <dd>{meaning}</dd>
            </Fragment>
          ))}
      </dl>
      {import.meta.env.PROD && (
        <a href="third-party-notices.txt" target="_blank" rel="noreferrer">
          Third-party notices
        </a>
      )}
    </Dialog>
  );
}
