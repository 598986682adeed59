/** A lecture enlarges the whole page, so the screen's pixels are then not those that a picture is drawn in. */
import { create } from 'zustand';

export const useMagnification = create<number>(() => 1);

/** Where a pointer is, from an element's top left corner, in the element's own pixels. */
export function pointIn(
  element: Element,
  { clientX, clientY }: { clientX: number; clientY: number },
): [x: number, y: number] {
  const { left, top } = element.getBoundingClientRect();
  const scale = useMagnification.getState();
  return [(clientX - left) / scale, (clientY - top) / scale];
}
