import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../design/button.tsx';
import { Banner } from '../design/pane-frame.tsx';
import { attempt, dismiss, useNotices } from '../stores/notices.ts';
import styles from './app.module.css';

export function Notices(): ReactNode {
  return (
    <section className={styles.notices} aria-label="Notices" aria-live="polite">
      {useNotices().map((notice) => {
        const { message, severity, action } = notice;
        const act = (): void => {
          dismiss(notice);
          attempt(() => action?.run());
        };
        return (
          <Banner key={message} severity={severity}>
            <div className={styles.notice}>
              <p>{message}</p>
              {action && <Button onClick={act}>{action.label}</Button>}
              <Button variant="quiet" icon={X} aria-label="Dismiss" onClick={() => dismiss(notice)} />
            </div>
          </Banner>
        );
      })}
    </section>
  );
}
