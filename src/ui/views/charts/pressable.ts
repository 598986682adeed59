import type { KeyboardEvent } from 'react';

/** The attributes that make a shape of a picture a button. */
export function pressable(label: string, onClick: () => void, isPressed?: boolean): object {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    onClick();
  };
  return { role: 'button', tabIndex: 0, 'aria-label': label, 'aria-pressed': isPressed, onClick, onKeyDown };
}
