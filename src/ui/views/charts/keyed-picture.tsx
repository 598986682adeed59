import type { ComponentProps, KeyboardEvent, ReactNode } from 'react';
import common from './picture.module.css';

interface KeyedPictureProps extends ComponentProps<'svg'> {
  /** What it shows, and what its keys do. */
  readonly label: string;
  /** What each key does, by `KeyboardEvent.key`. */
  readonly keys: Readonly<Record<string, () => void>>;
}

/** A picture that takes the focus and is worked from the keyboard. */
export function KeyedPicture({ label, keys, ...rest }: KeyedPictureProps): ReactNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  };
  return (
    <svg
      className={common.picture}
      role="application"
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it has keys of its own
      tabIndex={0}
      onKeyDown={onKeyDown}
      {...rest}
    />
  );
}

/** The usual keys for moving along `count` things, from the one `at`. */
export function movingKeys(at: number, count: number, moveTo: (index: number) => void): Record<string, () => void> {
  const by = (steps: number) => (): void => moveTo(Math.max(0, Math.min(count - 1, at + steps)));
  const page = Math.ceil(count / 10);
  return {
    ArrowLeft: by(-1),
    ArrowRight: by(1),
    PageUp: by(-page),
    PageDown: by(page),
    Home: by(-Infinity),
    End: by(Infinity),
  };
}
