import { Check, type LucideIcon } from 'lucide-react';
import { DropdownMenu as Radix } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { ICON_SIZE } from './button.tsx';
import styles from './overlays.module.css';

/** `trigger` is a `Button` or an `IconButton`. */
export function Menu({ trigger, children }: { trigger: ReactElement; children: ReactNode }): ReactNode {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className={styles.menu} align="start" sideOffset={5} collisionPadding={8}>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

export interface MenuItemProps {
  readonly label: string;
  readonly icon?: LucideIcon;
  /** A second line. */
  readonly detail?: string;
  /** At the right edge, such as a shortcut. */
  readonly aside?: string;
  readonly checked?: boolean;
  readonly disabled?: boolean;
  onFocus?(): void;
  /** Preventing the event's default keeps the menu open. */
  onSelect(event: Event): void;
}

export function MenuItem({ label, icon: Icon, detail, aside, checked, ...rest }: MenuItemProps): ReactNode {
  const Item = checked === undefined ? Radix.Item : Radix.CheckboxItem;
  return (
    <Item className={styles.item} textValue={label} {...(checked !== undefined && { checked })} {...rest}>
      {Icon && <Icon size={ICON_SIZE} />}
      <span className={styles.itemText}>
        {label}
        {detail && <span className={styles.detail}>{detail}</span>}
      </span>
      {aside && <span className={styles.aside}>{aside}</span>}
      {checked !== undefined && <Check size={ICON_SIZE} opacity={checked ? 1 : 0} />}
    </Item>
  );
}

export function MenuHeading({ children }: { children: ReactNode }): ReactNode {
  return <Radix.Label className={styles.heading}>{children}</Radix.Label>;
}

export function MenuSeparator(): ReactNode {
  return <Radix.Separator className={styles.separator} />;
}
