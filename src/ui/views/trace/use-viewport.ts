/** Scrolling and zooming. The browser scrolls an empty box as large as the whole waveform, and only what is in view is drawn. */

import { type RefObject, useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { pointIn } from '../../design/magnification.ts';
import { useTrace } from '../../stores/trace.ts';
import { fittedScale, type TimeScale, WIDEST_CYCLE } from './geometry.ts';
import { useTraceView } from './view-state.ts';

export interface Viewport {
  readonly scroller: RefObject<HTMLDivElement | null>;
  readonly time: TimeScale;
  readonly top: number;
  onScroll(): void;
  /** About a point of the waves' part, or else about the cursor. */
  zoom(factor: number, x?: number): void;
}

const WHEEL_PIXELS_TO_DOUBLE = 200;

/** The waves begin `left` pixels into the scroller and are `width` wide. */
export function useViewport(cycles: number, left: number, width: number): Viewport {
  const scroller = useRef<HTMLDivElement>(null);
  const [scroll, setScroll] = useState({ left: 0, top: 0 });
  const fitted = fittedScale(cycles, width);
  const scale = Math.max(fitted, useTraceView(({ scale }) => scale) ?? fitted);
  const cursor = useTrace(({ cursor }) => cursor);
  /** The cycle that must stay at some x through the next change of scale. */
  const anchor = useRef<{ cycle: number; x: number }>(undefined);

  const onScroll = useCallback(
    () => setScroll({ left: scroller.current?.scrollLeft ?? 0, top: scroller.current?.scrollTop ?? 0 }),
    [],
  );
  const zoom = (factor: number, x?: number): void => {
    const cursorX = (cursor + 0.5) * scale - scroll.left;
    const about = x ?? (cursorX >= 0 && cursorX <= width ? cursorX : width / 2);
    anchor.current = { cycle: (about + scroll.left) / scale, x: about };
    const wanted = Math.min(scale * factor, WIDEST_CYCLE);
    useTraceView.setState({ scale: wanted > fitted ? wanted : undefined });
  };

  useLayoutEffect(() => {
    if (anchor.current) scroller.current?.scrollTo({ left: anchor.current.cycle * scale - anchor.current.x });
    anchor.current = undefined;
    onScroll();
  }, [scale, onScroll]);

  // The view follows the cursor when that moves, and not when the user zooms elsewhere.
  useEffect(() => {
    const x = cursor * scale - (scroller.current?.scrollLeft ?? 0);
    if (x < 0 || x + scale > width) scroller.current?.scrollTo({ left: (cursor + 0.5) * scale - width / 2 });
  }, [cursor]);

  // React's own wheel listener is passive, and could not keep the browser from zooming the page.
  useEffect(() => {
    const element = scroller.current;
    const onWheel = (event: WheelEvent): void => {
      if (!element || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      zoom(2 ** (-event.deltaY / WHEEL_PIXELS_TO_DOUBLE), Math.max(0, pointIn(element, event)[0] - left));
    };
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => element?.removeEventListener('wheel', onWheel);
  });

  const time = useMemo(() => ({ cycles, scale, offset: scroll.left, width }), [cycles, scale, scroll.left, width]);
  return { scroller, time, top: scroll.top, onScroll, zoom };
}
