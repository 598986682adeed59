import { type D3ZoomEvent, select, type ZoomTransform, zoom, zoomIdentity } from 'd3';
import { Minus, Plus, Scan } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, type RefObject, useLayoutEffect, useRef, useState } from 'react';
import { IconButton } from './button.tsx';
import styles from './pan-zoom.module.css';
import { type Size, useSize } from './use-size.ts';

export interface Box extends Size {
  readonly x?: number;
  readonly y?: number;
}

interface PanZoomProps {
  readonly label: string;
  /** The picture's extent in its own coordinates. It is kept fitted until the user moves it, and is what an export holds. */
  readonly content: Box;
  /** When this changes, the picture is fitted again even if it was moved. */
  readonly fitKey?: unknown;
  /** The range of scales that fitting may choose. A picture too large for the least shows its top, or `focus`. */
  readonly minFitScale?: number;
  readonly maxFitScale?: number;
  readonly focus?: { readonly x: number; readonly y: number };
  readonly svgRef?: RefObject<SVGSVGElement | null>;
  /** Dragging an element marked `data-no-pan` does not move the picture. */
  readonly children: ReactNode | ((transform: ZoomTransform) => ReactNode);
  /** Hears keys first, and keeps one by preventing its default. */
  onKeyDown?(event: KeyboardEvent): void;
}

const MARGIN = 12;
const ZOOM_FACTOR = 1.4;
const PAN_PIXELS = 60;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** An SVG that fills its positioned parent, moved by dragging, the wheel, the arrow keys, +, - and 0. */
export function PanZoom(props: PanZoomProps): ReactNode {
  const { label, content, fitKey, children } = props;
  const ownRef = useRef<SVGSVGElement>(null);
  const svgRef = props.svgRef ?? ownRef;
  const [sizeRef, size] = useSize();
  const [moved, setMoved] = useState<{ transform: ZoomTransform; fitKey: unknown }>();
  const transform = moved && moved.fitKey === fitKey ? moved.transform : fitted(props, size);
  const [behaviour] = useState(() => zoom<SVGSVGElement, unknown>().clickDistance(4).filter(movesPicture));

  useLayoutEffect(() => {
    if (!svgRef.current) return;
    behaviour.on('zoom', (event: D3ZoomEvent<SVGSVGElement, unknown>) =>
      setMoved({ transform: event.transform, fitKey }),
    );
    behaviour.scaleExtent([Math.min(0.05, transform.k), 64]);
    // d3 keeps its transform on the element, and must start each gesture from ours.
    select(svgRef.current).property('__zoom', transform).call(behaviour).on('dblclick.zoom', null);
  });

  const zoomBy = (factor: number): void => void (svgRef.current && behaviour.scaleBy(select(svgRef.current), factor));
  const onKeyDown = (event: KeyboardEvent): void => {
    props.onKeyDown?.(event);
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) {
      const [x, y] = ARROWS[event.key].map((sign) => (sign * PAN_PIXELS) / transform.k);
      setMoved({ transform: transform.translate(x, y), fitKey });
    } else if (event.key === '+' || event.key === '=') zoomBy(ZOOM_FACTOR);
    else if (event.key === '-') zoomBy(1 / ZOOM_FACTOR);
    else if (event.key === '0') setMoved(undefined);
    else return;
    event.preventDefault();
  };

  return (
    <div ref={sizeRef} className={styles.viewport} data-pans>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the picture is moved from the keyboard */}
      <svg ref={svgRef} {...size} role="application" aria-label={label} tabIndex={0} onKeyDown={onKeyDown}>
        <g transform={String(transform)} data-extent={[content.x ?? 0, content.y ?? 0, content.width, content.height]}>
          {size.width > 0 && (typeof children === 'function' ? children(transform) : children)}
        </g>
      </svg>
      <div className={styles.buttons}>
        <IconButton icon={Plus} label="Zoom in" onClick={() => zoomBy(ZOOM_FACTOR)} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => zoomBy(1 / ZOOM_FACTOR)} />
        <IconButton icon={Scan} label="Fit" onClick={() => setMoved(undefined)} />
      </div>
    </div>
  );
}

function movesPicture(event: MouseEvent): boolean {
  return event.type === 'wheel' || (!event.button && !(event.target as Element).closest('[data-no-pan]'));
}

function fitted({ content, minFitScale = 0.001, maxFitScale = 1.25, focus }: PanZoomProps, size: Size): ZoomTransform {
  const { x = 0, y = 0, width, height } = content;
  const fitting = Math.min((size.width - 2 * MARGIN) / (width || 1), (size.height - 2 * MARGIN) / (height || 1));
  const scale = Math.max(minFitScale, Math.min(maxFitScale, fitting));
  const offset = (start: number, length: number, room: number, wanted: number): number => {
    if (length * scale <= room) return room / 2 - (start + length / 2) * scale;
    const [least, most] = [room - MARGIN - (start + length) * scale, MARGIN - start * scale];
    return Math.max(least, Math.min(most, room / 2 - wanted * scale));
  };
  return zoomIdentity
    .translate(offset(x, width, size.width, focus?.x ?? x + width / 2), offset(y, height, size.height, focus?.y ?? y))
    .scale(scale);
}
