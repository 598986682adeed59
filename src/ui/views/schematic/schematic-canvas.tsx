import { type KeyboardEvent, type MouseEvent, type ReactNode, type RefObject, useMemo, useState } from 'react';
import type { Part } from '../../../circuit/schematic/part.ts';
import { PanZoom } from '../../design/pan-zoom.tsx';
import { revealSource, selectNets, useSelection } from '../../stores/selection.ts';
import type { ShownValues } from '../../stores/shown-values.ts';
import { type Mark, PartShape, Wire } from './drawing.tsx';
import { clock, flip, type Simulation } from './hand-simulation.ts';
import type { PlacedPart } from './layout.ts';
import type { Point } from './symbols.ts';
import type { Picture } from './use-picture.ts';

interface CanvasProps {
  readonly picture: Picture;
  readonly shown: ShownValues | undefined;
  readonly simulation: Simulation | undefined;
  readonly svgRef: RefObject<SVGSVGElement | null>;
  onFollow(key: number): void;
}

interface Picked {
  readonly key: number;
  /** The selection that picking it made. */
  readonly nets: readonly string[];
  readonly stillAt?: { readonly picture: Picture; readonly focus: Point };
}

/** Below this, names cannot be read, so a larger picture is panned instead. */
const LEAST_SCALE = 0.75;
const GREATEST_SCALE = 1.7;
const HELP = 'Shift and the arrow keys move along the wires; Enter opens a part or, in a simulation, flips it.';

export function SchematicCanvas({ picture, shown, simulation, svgRef, onFollow }: CanvasProps): ReactNode {
  const nets = useSelection((selection) => selection.nets);
  const lit = useSelection((selection) => selection.lit);
  // A part with no name cannot be in the selection, so the one last picked here is kept beside it.
  const [picked, setPicked] = useState<Picked>();
  const pickedKey = picked?.nets === nets ? picked.key : undefined;
  const markOf = useMemo(() => {
    const [selected, lighted] = [new Set(nets), new Set(lit?.nets)];
    return (part: Part): Mark => {
      if (part.key === pickedKey || part.nets.some((name) => selected.has(name))) return 'selected';
      return part.nets.some((name) => lighted.has(name)) ? 'lit' : undefined;
    };
  }, [nets, lit, pickedKey]);
  const { parts } = picture;
  const current =
    parts.find(({ part }) => part.key === pickedKey) ?? parts.find(({ part }) => markOf(part) === 'selected');

  function pick({ key, nets: names, position }: Part, staysStill = true): void {
    const own = names.slice(0, 1);
    setPicked({ key, nets: own, stillAt: staysStill ? { picture, focus } : undefined });
    selectNets(own);
    if (position) revealSource(position);
  }

  function activate(part: Part): void {
    const isSettable = part.type === 'INPUT' || part.type === 'DFF';
    pick(part);
    if (part.type === 'stub') onFollow(part.key);
    else if (simulation && isSettable) flip(simulation, part.literal);
  }

  function onClick({ target }: MouseEvent): void {
    const { part: onPart, wire: onWire } =
      (target as Element).closest<SVGElement>('[data-part], [data-wire]')?.dataset ?? {};
    const part = parts.find((placed) => String(placed.part.key) === (onPart ?? onWire))?.part;
    if (part) (onPart === undefined ? pick : activate)(part);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const next =
      event.shiftKey && event.key.startsWith('Arrow')
        ? current
          ? neighbour(parts, current, event.key)
          : parts[0]
        : undefined;
    if (next) pick(next.part, false);
    else if (event.key === 'Enter' && current) activate(current.part);
    else if (event.key === ' ' && simulation) clock(simulation);
    else return;
    event.preventDefault();
  }

  const drawn = parts.map((placed) => ({
    placed,
    mark: markOf(placed.part),
    value: shown?.ofLiteral(placed.part.literal),
  }));
  // The picture stays still under the pointer, and moves only to what is picked elsewhere or from the keyboard.
  const heldStill = picked?.nets === nets && picked.stillAt?.picture === picture ? picked.stillAt.focus : undefined;
  const focus = heldStill ?? current ?? landmarkOf(picture);
  return (
    <PanZoom
      label={`Schematic. ${HELP}`}
      content={picture}
      fitKey={picture.centre}
      minFitScale={LEAST_SCALE}
      maxFitScale={GREATEST_SCALE}
      focus={focus}
      svgRef={svgRef}
      onKeyDown={onKeyDown}
    >
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the keyboard is heard by the picture around it */}
      <g onClick={onClick}>
        {drawn
          .toSorted((a, b) => Number(Boolean(a.mark)) - Number(Boolean(b.mark)))
          .map((props) => (
            <Wire key={props.placed.part.key} {...props} />
          ))}
        {drawn.map((props) => (
          <PartShape key={props.placed.part.key} {...props} />
        ))}
      </g>
    </PanZoom>
  );
}

/** What to show of a picture that does not fit, with nothing selected. */
function landmarkOf({ parts, centre, width, height }: Picture): Point {
  const ofType = (type: string): Point | undefined => parts.find(({ part }) => part.type === type);
  const isCentre = ({ part }: PlacedPart): boolean =>
    typeof centre === 'number' ? part.key === centre : part.type !== 'stub' && part.nets.includes(centre[0]);
  return parts.find(isCentre) ?? ofType('bad') ?? ofType('DFF') ?? { x: width, y: height / 2 };
}

/** Left goes to what a part reads and right to what reads it; up and down go to the nearest part that way. */
function neighbour(parts: readonly PlacedPart[], from: PlacedPart, arrow: string): PlacedPart | undefined {
  const reads = (reader: PlacedPart, source: PlacedPart): boolean =>
    reader.part.pins.some((pin) => pin.part === source.part.key);
  const qualifies: Record<string, (other: PlacedPart) => boolean> = {
    ArrowLeft: (other) => reads(from, other),
    ArrowRight: (other) => reads(other, from),
    ArrowUp: (other) => other.y < from.y,
    ArrowDown: (other) => other.y > from.y,
  };
  const distance = ({ x, y }: PlacedPart): number => 3 * Math.abs(x - from.x) + Math.abs(y - from.y);
  return parts.filter(qualifies[arrow]).sort((a, b) => distance(a) - distance(b))[0];
}
