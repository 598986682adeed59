import { CircleAlert, Info, Loader, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { ICON_SIZE } from './button.tsx';
import { classes } from './classes.ts';
import styles from './pane-frame.module.css';

interface PaneFrameProps {
  readonly toolbar?: ReactNode;
  /** For a legend or a line of figures. */
  readonly footer?: ReactNode;
  /** Otherwise the body clips, for a picture that sizes itself to it. */
  readonly scrolls?: boolean;
  readonly children: ReactNode;
}

export function PaneFrame({ toolbar, footer, scrolls, children }: PaneFrameProps): ReactNode {
  return (
    <div className={styles.frame}>
      {toolbar && <div className={styles.toolbar}>{toolbar}</div>}
      <div className={classes(styles.body, scrolls && styles.scrolls)} tabIndex={scrolls ? 0 : undefined}>
        {children}
      </div>
      {footer && <div className={styles.footer}>{footer}</div>}
    </div>
  );
}

/** Pushes what follows it in a row to the right. */
export function Spacer(): ReactNode {
  return <span className={styles.spacer} />;
}

interface EmptyStateProps {
  readonly icon?: LucideIcon;
  readonly title: string;
  /** How to get something to show. */
  readonly children: ReactNode;
  /** Buttons that do it. */
  readonly actions?: ReactNode;
}

export function EmptyState({ icon: Icon, title, children, actions }: EmptyStateProps): ReactNode {
  return (
    <div className={styles.empty}>
      {Icon && <Icon size={28} strokeWidth={1.5} />}
      <p className={styles.emptyTitle}>{title}</p>
      <div className={styles.emptyText}>{children}</div>
      {actions && <div className={styles.emptyActions}>{actions}</div>}
    </div>
  );
}

const BANNER_ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

export type Severity = keyof typeof BANNER_ICONS;

export function Banner({ severity = 'info', children }: { severity?: Severity; children: ReactNode }): ReactNode {
  const Icon = BANNER_ICONS[severity];
  return (
    <div className={classes(styles.banner, styles[severity])} role={severity === 'error' ? 'alert' : undefined}>
      <Icon size={ICON_SIZE} />
      <div className={styles.spacer}>{children}</div>
    </div>
  );
}

export function Spinner({ label = 'Working' }: { label?: string }): ReactNode {
  // The span turns, since turning an SVG would keep the main thread drawing.
  return (
    <span className={styles.spinner} role="img" aria-label={label}>
      <Loader size={ICON_SIZE} />
    </span>
  );
}
