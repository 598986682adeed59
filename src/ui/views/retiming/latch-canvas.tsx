import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  type RefObject,
  useState,
} from 'react';
import type { HandMove } from '../../../optimize/by-hand.ts';
import { classes } from '../../design/classes.ts';
import { PanZoom } from '../../design/pan-zoom.tsx';
import { selectNets, useSelection } from '../../stores/selection.ts';
import { type Mark, PartShape, Wire } from '../schematic/drawing.tsx';
import type { Point } from '../schematic/symbols.ts';
import styles from './retiming.module.css';
import type { Picture, Placed } from './use-retiming-picture.ts';

interface CanvasProps {
  readonly picture: Picture;
  readonly fitKey: unknown;
  readonly picked: number | undefined;
  readonly svgRef: RefObject<SVGSVGElement | null>;
  onPick(key: number): void;
  onMove(move: HandMove): void;
}

interface Drag {
  readonly latch: Placed;
  readonly from: Point;
  readonly to: Point;
}

interface Target {
  readonly gate: Placed;
  readonly direction: 'forward' | 'backward';
}

const LEAST_SCALE = 0.6;
const GREATEST_SCALE = 1.8;
/** A shorter drag is a click. */
const LEAST_DRAG = 12;
const HELP =
  'Shift with up or down picks a gate; Shift with right or left moves latches forward or backward across it.';

const centreOf = ({ x, y, symbol }: Placed): Point => ({ x: x + symbol.width / 2, y: y + symbol.height / 2 });
const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** The gates that read a latch, and the one that it reads. */
function targetsOf(parts: readonly Placed[], latch: Placed): Target[] {
  const reads = (reader: Placed, source: Placed): boolean =>
    reader.part.pins.some(({ part }) => part === source.part.key);
  const gates = parts.filter(({ part }) => part.moves);
  return [
    ...gates.filter((gate) => reads(gate, latch)).map((gate): Target => ({ gate, direction: 'forward' })),
    ...gates.filter((gate) => reads(latch, gate)).map((gate): Target => ({ gate, direction: 'backward' })),
  ];
}

/** The gate that the latch has come nearest to, once it is at least half-way there. */
function targetOf(parts: readonly Placed[], { latch, from, to }: Drag): Target | undefined {
  if (distance(from, to) < LEAST_DRAG) return undefined;
  const home = centreOf(latch);
  const at = { x: home.x + to.x - from.x, y: home.y + to.y - from.y };
  const away = ({ gate }: Target): number => distance(at, centreOf(gate));
  const isLegal = ({ gate, direction }: Target): number => Number(gate.part.moves?.includes(direction));
  return targetsOf(parts, latch)
    .filter((target) => away(target) < distance(at, home))
    .sort((a, b) => away(a) - away(b) || isLegal(b) - isLegal(a))[0];
}

export function LatchCanvas({ picture, fitKey, picked, svgRef, onPick, onMove }: CanvasProps): ReactNode {
  const { parts } = picture;
  const nets = useSelection((selection) => selection.nets);
  const [drag, setDrag] = useState<Drag>();
  const target = drag && targetOf(parts, drag);
  const open = drag
    ? targetsOf(parts, drag.latch).filter(({ gate, direction }) => gate.part.moves?.includes(direction))
    : [];
  const gates = parts.filter(({ part }) => part.moves);

  const markOf = (placed: Placed): Mark => {
    if (drag)
      return placed === target?.gate ? 'selected' : open.some(({ gate }) => gate === placed) ? 'lit' : undefined;
    const { key, nets: own, moves } = placed.part;
    return (moves && key === picked) || own.some((name) => nets.includes(name)) ? 'selected' : undefined;
  };
  const pick = ({ part }: Placed): void => {
    onPick(part.key);
    selectNets(part.nets);
  };

  function onKeyDown(event: KeyboardEvent): void {
    if (!event.shiftKey || !event.key.startsWith('Arrow') || gates.length === 0) return;
    event.preventDefault();
    const at = gates.findIndex(({ part }) => part.key === picked);
    if (at < 0) pick(gates[0]);
    else if (event.key === 'ArrowDown') pick(gates[(at + 1) % gates.length]);
    else if (event.key === 'ArrowUp') pick(gates[(at + gates.length - 1) % gates.length]);
    else onMove({ gate: gates[at].part.key, direction: event.key === 'ArrowRight' ? 'forward' : 'backward' });
  }

  const dragging = (latch: Placed): object => ({
    'data-no-pan': true,
    'data-latch': latch.part.label,
    onPointerDown(event: PointerEvent<SVGGElement>): void {
      event.currentTarget.setPointerCapture(event.pointerId);
      setDrag({ latch, from: pointOf(event), to: pointOf(event) });
    },
    onPointerMove: (event: PointerEvent<SVGGElement>) => drag && setDrag({ ...drag, to: pointOf(event) }),
    onPointerCancel: () => setDrag(undefined),
    // Or the browser would begin to select text.
    onMouseDown: (event: MouseEvent) => event.preventDefault(),
    onPointerUp(): void {
      setDrag(undefined);
      if (target) onMove({ gate: target.gate.part.key, direction: target.direction });
    },
  });

  const critical = gates.filter(({ part }) => part.isCritical);
  const first = gates.find(({ part }) => part.key === picked) ?? critical.find(({ part }) => part.arrival === 1);
  return (
    <PanZoom
      label={`The circuit, with its critical path. ${HELP}`}
      content={picture}
      fitKey={fitKey}
      minFitScale={LEAST_SCALE}
      maxFitScale={GREATEST_SCALE}
      focus={first}
      svgRef={svgRef}
      onKeyDown={onKeyDown}
    >
      {parts.map((placed) => (
        <Wire key={placed.part.key} placed={placed} mark={undefined} value={undefined} />
      ))}
      <path d={criticalWires(critical)} className={styles.criticalWire} />
      {parts.map((placed) => {
        const { key, type, arrival, isCritical, label } = placed.part;
        const centre = centreOf(placed);
        return (
          // biome-ignore lint/a11y/noStaticElementInteractions: the keyboard is heard by the picture around it
          <g
            key={key}
            className={classes(isCritical && styles.critical, type === 'DFF' && styles.draggable)}
            data-gate={arrival && label}
            onClick={() => pick(placed)}
            {...(type === 'DFF' && dragging(placed))}
          >
            <PartShape placed={placed} mark={markOf(placed)} value={undefined} />
            {arrival && (
              <text x={centre.x - 1} y={centre.y} className={styles.arrival}>
                {arrival}
              </text>
            )}
          </g>
        );
      })}
      {drag && (
        <g transform={`translate(${drag.to.x - drag.from.x} ${drag.to.y - drag.from.y})`} className={styles.dragged}>
          <PartShape placed={drag.latch} mark="selected" value={undefined} />
        </g>
      )}
    </PanZoom>
  );
}

/** In the picture's own coordinates. */
function pointOf({ currentTarget, clientX, clientY }: PointerEvent<SVGGElement>): Point {
  return new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse());
}

/** Of the wire that leaves each gate, the branches to the next gate of a critical path. */
function criticalWires(critical: readonly Placed[]): string {
  return critical
    .flatMap(({ part, branches }) => {
      const next = critical.filter((other) => other.part.arrival === (part.arrival ?? 0) + 1);
      return branches.filter(({ reader }) => next.some((other) => other.part.key === reader)).map(({ path }) => path);
    })
    .join('');
}
