import { Check, Code, Copy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { counted } from '../../support/format-count.ts';
import { CommandButton } from '../commands/command-controls.tsx';
import { FILE_COMMANDS } from '../commands/file-commands.ts';
import { Button } from '../design/button.tsx';
import { copyText } from '../design/clipboard.ts';
import { Dialog } from '../design/dialog.tsx';
import { TextField } from '../design/fields.tsx';
import { Banner } from '../design/pane-frame.tsx';
import { panes } from '../panes/registry.ts';
import { embedCode } from '../presenting/embed-address.ts';
import { PanePairPicker } from '../presenting/pane-pair-picker.tsx';
import { leadingPanes } from '../presenting/use-few-panes.ts';
import { closeDialog } from '../stores/dialog.ts';
import { useSelection } from '../stores/selection.ts';
import { shownStep } from '../stores/timeline.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { SAFE_LENGTH, toFragment } from '../workspace/link.ts';
import styles from './dialogs.module.css';

export default function Share(): ReactNode {
  const [link, setLink] = useState('');
  const [problem, setProblem] = useState<string>();
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    toFragment(useWorkspace.getState()).then(
      (fragment) => setLink(location.origin + location.pathname + fragment),
      (error: Error) => setProblem(error.message),
    );
  }, []);
  const copy = (): Promise<void> =>
    copyText(link).then(
      () => setCopied(true),
      () => setProblem('The browser did not allow copying. Select the link and copy it yourself.'),
    );
  return (
    <Dialog
      title="Share as a link"
      description="The link holds the files, properties, Scratchpad, options, layout and pinned runs, and other results if it stays short. Nothing is uploaded."
      onClose={closeDialog}
    >
      {link && (
        <div className={styles.row}>
          <TextField
            className={styles.grows}
            label="Link"
            value={link}
            readOnly
            onChange={setLink}
            onFocus={({ target }) => target.select()}
          />
          <Button variant="primary" icon={isCopied ? Check : Copy} autoFocus onClick={copy}>
            {isCopied ? 'Copied' : 'Copy'}
          </Button>
        </div>
      )}
      {problem && <Banner severity="error">{problem}</Banner>}
      {link.length > SAFE_LENGTH && (
        <Banner severity="warning">
          At {counted(link.length, 'character')}, some mail and chat programs will cut it. A file is safer.
        </Banner>
      )}
      {['localhost', '127.0.0.1'].includes(location.hostname) && link && (
        <p className={styles.note}>
          Its address is this computer's own. For others, put the part from # on after the address of a hosted Ringside.
        </p>
      )}
      {link && <EmbedRow link={link} onProblem={setProblem} />}
      <div>
        <CommandButton command={FILE_COMMANDS.save}>Save as a file instead</CommandButton>
      </div>
    </Dialog>
  );
}

const EMBEDDABLE = panes.filter(({ id }) => id !== 'lesson');

/** The scene is the one on screen: its step, and its selected set. */
function EmbedRow({ link, onProblem }: { link: string; onProblem(problem: string): void }): ReactNode {
  const { layout, main } = useWorkspace.getState();
  const [chosen, choose] = useState<readonly string[]>(() => {
    const leading = leadingPanes(layout).filter((id) => id !== 'lesson');
    return leading.length > 0 ? leading : ['rings'];
  });
  const [copied, setCopied] = useState('');
  const [shown, { set }] = [shownStep(), useSelection.getState()];
  const code = embedCode(link, `${main} in Ringside`, {
    panes: chosen,
    step: shown?.isHead === false ? shown.index : undefined,
    set: set?.kind === 'published' ? set.name : undefined,
  });
  const copy = (): Promise<void> =>
    copyText(code).then(
      () => setCopied(code),
      ({ message }: Error) => onProblem(message),
    );
  return (
    <div className={styles.row}>
      <PanePairPicker className={styles.grows} offered={EMBEDDABLE} chosen={chosen} onChange={choose} />
      <Button
        icon={copied === code ? Check : Code}
        hint="A frame for a course page, with these panes at the step that is shown"
        onClick={copy}
      >
        Copy embed code
      </Button>
    </div>
  );
}
