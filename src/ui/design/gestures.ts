/** Touch gestures, as props for an element. Pictures that pan by themselves get theirs from d3. */
import { type DOMAttributes, type TouchEvent, useRef } from 'react';

type TouchProps = Pick<DOMAttributes<Element>, 'onTouchStart' | 'onTouchMove' | 'onTouchEnd'>;

const SWIPE_PIXELS = 60;
/** These have their own use for a drag. */
const DRAGGABLE = 'input, textarea, .monaco-editor, [data-pans], [data-level]';

/** `onSwipe` gets 1 for a swipe to the left, which asks for what lies to the right. */
export function useSwipe(onSwipe: (direction: 1 | -1) => void): TouchProps {
  const start = useRef<{ x: number; y: number }>(undefined);
  return {
    onTouchStart: ({ touches, target, currentTarget }) => {
      const isFree = touches.length === 1 && !takesDrags(target as Element, currentTarget);
      start.current = isFree ? { x: touches[0].clientX, y: touches[0].clientY } : undefined;
    },
    onTouchEnd: ({ changedTouches }) => {
      if (!start.current) return;
      const [across, down] = [changedTouches[0].clientX - start.current.x, changedTouches[0].clientY - start.current.y];
      if (Math.abs(across) > Math.max(SWIPE_PIXELS, 2 * Math.abs(down))) onSwipe(across < 0 ? 1 : -1);
    },
  };
}

function takesDrags(target: Element, within: Element): boolean {
  for (let at: Element | null = target; at && at !== within; at = at.parentElement) {
    const scrolls: boolean = at.scrollWidth > at.clientWidth + 1 && getComputedStyle(at).overflowX === 'auto';
    if (scrolls || at.matches(DRAGGABLE)) return true;
  }
  return false;
}

/** `onPinch` gets the factor by which two fingers have moved apart since it was last called. */
export function usePinch(onPinch: (factor: number) => void): TouchProps {
  const last = useRef(0);
  const spanOf = ({ touches }: TouchEvent): number =>
    touches.length === 2
      ? Math.hypot(touches[0].clientX - touches[1].clientX, touches[0].clientY - touches[1].clientY)
      : 0;
  return {
    onTouchStart: (event) => {
      last.current = spanOf(event);
    },
    onTouchMove: (event) => {
      const span = spanOf(event);
      if (span > 0 && last.current > 0) onPinch(span / last.current);
      last.current = span;
    },
  };
}
