/** Each state as a dot on its ring, with its transitions. */

import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type RefObject,
  useCallback,
  useMemo,
  useState,
} from 'react';
import { latchValues, valuesText } from '../../../circuit/bus-values.ts';
import { range } from '../../../support/numbers.ts';
import { PanZoom } from '../../design/pan-zoom.tsx';
import { TONES } from '../../design/tones.ts';
import type { Size } from '../../design/use-size.ts';
import { attempt } from '../../stores/notices.ts';
import { selectState, useSelection } from '../../stores/selection.ts';
import type { TracePath } from '../../stores/trace.ts';
import common from '../charts/picture.module.css';
import type { Point } from '../charts/thin-line.ts';
import { dotStyle } from './dot-labels.ts';
import { DotMarks, LabelsBeside } from './dot-marks.tsx';
import { mixed, nounOf, numberOf, toneOf } from './looks.ts';
import { PathMarks } from './path-marks.tsx';
import type { Picking } from './picking.ts';
import { LabelKey } from './rings-caption.tsx';
import { Ruler, ringMarks } from './rulers.tsx';
import { TransitionMarks } from './transition-marks.tsx';
import { bitsOf, type Dots } from './use-dots.ts';

interface DotsPictureProps {
  readonly dots: Dots;
  readonly size: Size;
  readonly picking: Picking;
  readonly path?: TracePath;
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

const RULER_WIDTH = 58;
const MARGIN = 15;
const MOST_BUSES_IN_TITLE = 24;

const radiusIn = (size: Size): number =>
  Math.max(30, Math.min(size.height / 2 - MARGIN, (size.width - RULER_WIDTH) / 2 - MARGIN));

export function DotsPicture({ dots, size, picking, path, svgRef }: DotsPictureProps): ReactNode {
  const { circuit, layer, states, ringCount, ringOf, edges } = dots;
  const radius = radiusIn(size);
  const points = useMemo(() => dots.points.map(([x, y]): Point => [x * radius, y * radius]), [dots.points, radius]);
  const placeOf = useMemo(() => new Map(states.map((state, at) => [bitsOf(dots, state), at])), [dots, states]);
  const selected = placeOf.get(useSelection(({ state }) => state && bitsOf(dots, state)) ?? 'none');
  const [hovered, setHovered] = useState<number>();

  const shownRings = layer?.shown ?? 0;
  const isShown = useCallback(
    (state: number) => ringOf[state] < shownRings || ringOf[state] === ringCount,
    [ringOf, shownRings, ringCount],
  );
  const dot = useMemo(() => dotStyle(dots, radius), [dots, radius]);

  const select = (state: number): void => {
    const { projection } = dots;
    if (projection) attempt(async () => selectState(await projection.witnessOf(state)));
    else selectState(states[state]);
  };
  const stateUnder = ({ target }: MouseEvent): number | undefined => {
    const place = (target as Element).closest('[data-dot]')?.getAttribute('data-dot');
    return place ? Number(place) : undefined;
  };
  const onClick = (event: MouseEvent): void => {
    const state = stateUnder(event);
    const ring = Number((event.target as Element).getAttribute('data-ring') ?? Infinity);
    if (state !== undefined && state === selected) selectState(undefined);
    else if (state !== undefined) select(state);
    else picking.pick(layer && ring < shownRings ? { layer, index: ring } : undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = event.shiftKey ? undefined : neighbourOf(dots, selected, event.key, isShown);
    if (next !== undefined) select(next);
    else if (event.key === 'Enter' && layer && selected !== undefined && ringOf[selected] < shownRings)
      picking.pick({ layer, index: ringOf[selected] });
    else return;
    event.preventDefault();
  };

  const ringFill = (ring: number): string => {
    if (ring === picking.picked?.index && picking.picked.layer.kind === layer?.kind) return mixed('var(--accent)', 28);
    if (ring === ringCount || !layer) return 'var(--over-soft)';
    return ring < shownRings ? mixed(TONES[toneOf(layer, ring)].colour, ring % 2 ? 7 : 17) : 'var(--surface)';
  };
  const stops = useMemo(
    () =>
      path?.states.flatMap((state, step) => {
        const place = placeOf.get(bitsOf(dots, state));
        return place === undefined ? [] : { step, point: points[place] };
      }),
    [dots, path?.states, placeOf, points],
  );
  const marked = selected === undefined ? stops?.find(({ step }) => step === path?.cursor)?.point : points[selected];
  const numbers =
    layer &&
    ringMarks(ringCount, radius, (index) => ({
      number: numberOf(layer, index),
      radius: (radius * ((edges[index - 1] ?? -edges[0]) + edges[index])) / 2,
    }));
  const content = {
    x: -radius - RULER_WIDTH,
    y: -radius - 2,
    width: 2 * radius + RULER_WIDTH + 2,
    height: 2 * radius + 4,
  };
  const picture = (
    // biome-ignore lint/a11y: the picture's keys do the same
    <g
      className={common.picture}
      data-layer={layer?.kind}
      data-rings={shownRings}
      onClick={onClick}
      onMouseOver={(event) => setHovered(stateUnder(event))}
      onMouseLeave={() => setHovered(undefined)}
    >
      {range(edges.length)
        .reverse()
        .map((ring) => (
          <circle
            key={ring}
            r={edges[ring] * radius}
            data-ring={ring}
            style={{ fill: ringFill(ring) }}
            {...(ring === ringCount
              ? { stroke: 'var(--over)', strokeDasharray: TONES.over.dash }
              : ring >= shownRings && edges.length < radius / 3 && { stroke: 'var(--grid)' })}
          />
        ))}
      {layer && numbers && (
        <Ruler title={nounOf(layer)} marks={numbers} x={-radius - 10} centre={[0, 0]} length={radius} direction={1} />
      )}
      <TransitionMarks dots={dots} points={points} radius={dot.radius} focus={hovered ?? selected} isShown={isShown} />
      {stops && path && <PathMarks stops={stops} cursor={path.cursor} hasMarker={false} />}
      <DotMarks dots={dots} points={points} isShown={isShown} {...dot} />
      {marked && (
        <circle
          transform={`translate(${marked})`}
          r={dot.radius + 3.5}
          fill="none"
          stroke="var(--accent)"
          strokeWidth={2.5}
          pointerEvents="none"
          data-marker
        />
      )}
      {hovered !== undefined && states[hovered] && (
        <title>{valuesText(latchValues(circuit, states[hovered]), MOST_BUSES_IN_TITLE)}</title>
      )}
    </g>
  );
  return (
    <>
      <PanZoom
        label="States on their rings. Arrow keys go from state to state."
        content={content}
        fitKey={circuit}
        maxFitScale={1}
        svgRef={svgRef}
        onKeyDown={onKeyDown}
      >
        {({ k }) => (
          <>
            {picture}
            <LabelsBeside points={points} scale={k} isShown={isShown} {...dot} />
          </>
        )}
      </PanZoom>
      {dot.labels && <LabelKey labels={dot.labels} />}
    </>
  );
}

/** Left and right go through the states ring by ring; up and down go to the nearest on the next ring out or in. */
function neighbourOf(
  { ringOf, points }: Dots,
  from: number | undefined,
  key: string,
  isShown: (state: number) => boolean,
): number | undefined {
  if (!key.startsWith('Arrow')) return undefined;
  const angle = (state: number): number => Math.atan2(points[state][1], points[state][0]);
  const inTurn = range(ringOf.length)
    .filter(isShown)
    .sort((a, b) => ringOf[a] - ringOf[b] || angle(a) - angle(b));
  if (from === undefined) return inTurn[0];
  if (key === 'ArrowLeft' || key === 'ArrowRight')
    return inTurn[inTurn.indexOf(from) + (key === 'ArrowRight' ? 1 : -1)] ?? from;
  const beyond =
    key === 'ArrowUp'
      ? inTurn.find((state) => ringOf[state] > ringOf[from])
      : inTurn.findLast((state) => ringOf[state] < ringOf[from]);
  const distance = (state: number): number =>
    Math.hypot(points[state][0] - points[from][0], points[state][1] - points[from][1]);
  return inTurn
    .filter((state) => ringOf[state] === ringOf[beyond ?? from])
    .sort((a, b) => distance(a) - distance(b))[0];
}
