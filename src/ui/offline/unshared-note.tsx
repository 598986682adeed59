import { Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { Button, IconButton } from '../design/button.tsx';
import { Popover } from '../design/popover.tsx';
import styles from '../frame/status-bar.module.css';

/** Why the page is not cross-origin isolated, if it is not. */
export const useUnsharedCause = create<string>(() => '');

export function UnsharedNote({ isBrief }: { isBrief?: boolean }): ReactNode {
  const cause = useUnsharedCause();
  if (!cause) return null;
  const trigger = isBrief ? (
    <IconButton icon={Unlink} label="One worker" />
  ) : (
    <Button variant="quiet" icon={Unlink}>
      One worker
    </Button>
  );
  return (
    <Popover label="No shared memory" trigger={trigger}>
      <div className={styles.note}>
        <p>Every strategy and view works here, but the browser lets no workers share memory. So these are off:</p>
        <ul>
          <li>Several workers for one run. Windows, parts and a portfolio's members take turns.</li>
          <li>The node count during a long step.</li>
          <li>Keeping the work of a step that Stop cuts short. The last finished step stands.</li>
        </ul>
        <p>{cause}</p>
      </div>
    </Popover>
  );
}
