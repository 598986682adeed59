import type { ReactNode } from 'react';
import { PaneView } from '../panes/pane-host.tsx';
import styles from './presenting.module.css';

export function PaneRow({ panes }: { panes: readonly string[] }): ReactNode {
  return (
    <main className={styles.row}>
      {panes.map((id) => (
        <PaneView key={id} id={id} isVisible />
      ))}
    </main>
  );
}
