import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { classes } from './classes.ts';
import styles from './controls.module.css';
import { Tooltip } from './tooltip.tsx';

export const ICON_SIZE = 14;

interface ButtonProps extends ComponentProps<'button'> {
  readonly icon?: LucideIcon;
  readonly variant?: 'plain' | 'primary' | 'quiet';
  /** Shown as a tooltip. */
  readonly hint?: ReactNode;
}

export function Button({ icon: Icon, variant = 'plain', hint, className, children, ...rest }: ButtonProps): ReactNode {
  return (
    <Tooltip content={hint}>
      <button type="button" className={classes(styles.button, styles[variant], className)} {...rest}>
        {Icon && <Icon size={ICON_SIZE} />}
        {children}
      </button>
    </Tooltip>
  );
}

interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  readonly icon: LucideIcon;
  readonly label: string;
}

/** With `aria-pressed` it is a toggle. */
export function IconButton({ label, hint = label, className, ...rest }: IconButtonProps): ReactNode {
  return (
    <Button variant="quiet" aria-label={label} hint={hint} className={classes(styles.iconOnly, className)} {...rest} />
  );
}

/** Reads as a link in running text. */
export function LinkButton(props: ComponentProps<'button'>): ReactNode {
  return <button type="button" className={styles.link} {...props} />;
}
