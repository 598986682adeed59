import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { Button } from './button.tsx';
import styles from './overlays.module.css';

interface DialogProps {
  readonly title: string;
  readonly description: string;
  readonly width?: number;
  readonly children: ReactNode;
  onClose(): void;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, description, width = 520, children, onClose }: DialogProps): ReactNode {
  const [opener] = useState(document.activeElement);
  const returnFocus = (): void => {
    if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
  };
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className={styles.backdrop} />
        <Radix.Content className={styles.dialog} style={{ width }} onCloseAutoFocus={returnFocus}>
          <div className={styles.dialogHead}>
            <Radix.Title>{title}</Radix.Title>
            <Button variant="quiet" icon={X} aria-label="Close" onClick={onClose} />
          </div>
          <Radix.Description className={styles.dialogDescription}>{description}</Radix.Description>
          <div className={styles.dialogBody}>{children}</div>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
