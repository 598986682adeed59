import { Tooltip as Radix } from 'radix-ui';
import type { FocusEvent, ReactElement, ReactNode } from 'react';
import styles from './overlays.module.css';

/** Shown on hover and on focus. Among hundreds of marks in a picture, use an SVG `<title>` instead. */
export function Tooltip({ content, children }: { content: ReactNode; children: ReactElement }): ReactNode {
  if (!content) return children;
  return (
    <Radix.Root>
      <Radix.Trigger asChild onFocus={onlyFromKeyboard}>
        {children}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className={styles.tooltip} side="bottom" sideOffset={5} collisionPadding={8}>
          {content}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** A menu that closes gives the focus back to its button, whose tooltip would then stay with no pointer on it. */
function onlyFromKeyboard(event: FocusEvent): void {
  if (!event.target.matches(':focus-visible')) event.preventDefault();
}
