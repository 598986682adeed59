import { Check, Copy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { counted } from '../../support/format-count.ts';
import { CommandButton } from '../commands/command-controls.tsx';
import { FILE_COMMANDS } from '../commands/file-commands.ts';
import { Button } from '../design/button.tsx';
import { Dialog } from '../design/dialog.tsx';
import { TextField } from '../design/fields.tsx';
import { Banner } from '../design/pane-frame.tsx';
import { closeDialog } from '../stores/dialog.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { toFragment } from '../workspace/link.ts';
import styles from './dialogs.module.css';

/** Mail and chat programs cut links that are much longer. */
const SAFE_LENGTH = 8000;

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
    navigator.clipboard.writeText(link).then(
      () => setCopied(true),
      () => setProblem('The browser did not allow copying. Select the link and copy it yourself.'),
    );
  return (
    <Dialog
      title="Share as a link"
      description="The link holds the files, properties, options and layout. Nothing is uploaded."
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
      <div>
        <CommandButton command={FILE_COMMANDS.save}>Save as a file instead</CommandButton>
      </div>
    </Dialog>
  );
}
