import { Search } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { ICON_SIZE } from './button.tsx';
import { classes } from './classes.ts';
import styles from './controls.module.css';

interface TextFieldProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  /** The accessible name. */
  readonly label: string;
  readonly value: string;
  onChange(text: string): void;
}

export function TextField({ label, className, onChange, ...rest }: TextFieldProps): ReactNode {
  return (
    <input
      className={classes(styles.input, className)}
      aria-label={label}
      autoComplete="off"
      spellCheck={false}
      onChange={({ target }) => onChange(target.value)}
      {...rest}
    />
  );
}

export interface FieldProps extends Pick<TextFieldProps, 'label' | 'value' | 'placeholder' | 'onChange'> {
  onBlur?(): void;
}

export function TextArea({ label, onChange, ...rest }: FieldProps): ReactNode {
  return (
    <textarea
      className={classes(styles.input, styles.area)}
      aria-label={label}
      {...rest}
      spellCheck={false}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function SearchField({ className, ...rest }: TextFieldProps): ReactNode {
  return (
    <span className={classes(styles.adorned, styles.search, className)}>
      <TextField type="search" placeholder={rest.label} {...rest} />
      <Search size={ICON_SIZE} />
    </span>
  );
}

/** A visible caption before a control that has its own accessible name. */
export function Captioned({ caption, children }: { caption: ReactNode; children: ReactNode }): ReactNode {
  return (
    <span className={styles.labelled}>
      <span className={styles.caption}>{caption}</span>
      {children}
    </span>
  );
}
