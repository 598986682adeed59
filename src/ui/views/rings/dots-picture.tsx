/** Each state as a dot on its ring, with its transitions. */
import { type KeyboardEvent, type MouseEvent, type ReactNode, type RefObject, useMemo, useState } from 'react';
import type { State } from '../../../circuit/circuit.ts';
import { contains } from '../../../machine/state-set.ts';
import { range } from '../../../support/numbers.ts';
import { busValues } from '../../design/bus-values.ts';
import { PanZoom } from '../../design/pan-zoom.tsx';
import { TONES } from '../../design/tones.ts';
import type { Size } from '../../design/use-size.ts';
import { selectState, useSelection } from '../../stores/selection.ts';
import common from '../charts/picture.module.css';
import type { Point } from '../charts/thin-line.ts';
import { arrowsBetween } from './arrows.ts';
import { mixed, nounOf, numberOf, regionLooks, toneOf } from './looks.ts';
import { PathMarks } from './path-marks.tsx';
import type { Picking } from './picking.ts';
import { Ruler, ringMarks } from './rulers.tsx';
import type { Dots } from './use-dots.ts';
import type { TracePath } from './use-trace-path.ts';

interface DotsPictureProps {
  readonly dots: Dots;
  readonly size: Size;
  readonly picking: Picking;
  readonly path?: TracePath;
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

const RULER_WIDTH = 44;
const MARGIN = 22;
/** Beyond these, only the transitions that first reach a state are strong, and only the picked state's have heads. */
const FEW_TRANSITIONS = 80;
const MOST_TRANSITIONS = 3000;

export function DotsPicture({ dots, size, picking, path, svgRef }: DotsPictureProps): ReactNode {
  const { circuit, scene, layer, states, ringOf, edges, successors, parents } = dots;
  const radius = Math.max(30, Math.min(size.height / 2 - MARGIN, (size.width - RULER_WIDTH) / 2 - MARGIN));
  const points = useMemo(() => dots.points.map(([x, y]): Point => [x * radius, y * radius]), [dots.points, radius]);
  const placeOf = useMemo(() => new Map(states.map((state, at) => [state.join(''), at])), [states]);
  const find = (state?: State): number | undefined => state && placeOf.get(state.join(''));
  const selected = find(useSelection(({ state }) => state));
  const [hovered, setHovered] = useState<number>();

  const ringCount = layer?.series.rings.length ?? 0;
  const shownRings = layer?.shown ?? 0;
  const isShown = (state: number): boolean => ringOf[state] < shownRings || ringOf[state] === ringCount;
  const names = circuit.latches.map(({ name }) => name);
  const labelOf = (state: State): string => {
    const buses = busValues(names, state);
    return buses.length === 1 ? buses[0].text : state.join('');
  };
  const labelRadius = 4 + 3.3 * Math.max(...states.slice(0, 64).map((state) => labelOf(state).length));
  const isLabelled = states.length <= 64 && labelRadius <= Math.min(20, 0.36 * dots.spacing.least * radius);
  const dot = isLabelled ? Math.max(9, labelRadius) : Math.max(1.6, Math.min(6, 0.2 * dots.spacing.usual * radius));

  const transitions = useMemo(
    () =>
      (successors ?? [])
        .flatMap((nexts, from) => nexts.map((to) => [from, to] as const))
        .filter((pair) => pair.every((state) => ringOf[state] < shownRings || ringOf[state] === ringCount)),
    [successors, ringOf, shownRings, ringCount],
  );
  const [strong, faint] = useMemo(() => {
    const isStrong = ([from, to]: readonly number[]): boolean =>
      transitions.length <= FEW_TRANSITIONS ? ringOf[to] > ringOf[from] : parents[to] === from;
    const groups = [
      transitions.filter(isStrong),
      transitions.length > MOST_TRANSITIONS ? [] : transitions.filter((pair) => !isStrong(pair)),
    ];
    return groups.map((pairs) =>
      arrowsBetween(
        pairs.map(([from, to]) => [points[from], points[to]]),
        dot,
        Math.min(6, 2 + dot),
      ),
    );
  }, [transitions, ringOf, parents, points, dot]);
  const focus = hovered ?? selected;
  const around = (end: number): ReturnType<typeof arrowsBetween> =>
    arrowsBetween(
      transitions.filter((pair) => pair[end] === focus).map(([from, to]) => [points[from], points[to]]),
      dot,
      6,
    );
  const [leaving, entering] = [around(0), around(1)];
  const isSparse = transitions.length <= FEW_TRANSITIONS;

  const stateUnder = ({ target }: MouseEvent): number | undefined => {
    const place = (target as Element).closest('[data-state]')?.getAttribute('data-state');
    return place ? Number(place) : undefined;
  };
  const onClick = (event: MouseEvent): void => {
    const state = stateUnder(event);
    const ring = Number((event.target as Element).getAttribute('data-ring') ?? Infinity);
    if (state !== undefined) selectState(state === selected ? undefined : states[state]);
    else picking.pick(layer && ring < shownRings ? { layer, index: ring } : undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = event.shiftKey ? undefined : neighbourOf(dots, selected, event.key, isShown);
    if (next !== undefined) selectState(states[next]);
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
  const stops = path?.states.flatMap((state, step) => {
    const place = find(state);
    return place === undefined ? [] : { step, point: points[place] };
  });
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
    height: 2 * radius + 22,
  };
  return (
    <PanZoom
      label="States on their rings. Arrow keys go from state to state."
      content={content}
      fitKey={circuit}
      maxFitScale={1}
      svgRef={svgRef}
      onKeyDown={onKeyDown}
    >
      {/* biome-ignore lint/a11y: the picture's keys do the same */}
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
        <g pointerEvents="none">
          <ArrowMarks
            arrows={faint}
            colour="var(--text-muted)"
            opacity={isSparse ? 0.55 : Math.max(0.07, 40 / transitions.length)}
            hasHeads={isSparse}
          />
          <ArrowMarks
            arrows={strong}
            colour={isSparse ? 'var(--text)' : 'var(--text-muted)'}
            opacity={0.85}
            hasHeads={dot >= 3}
          />
          <ArrowMarks arrows={entering} colour="var(--accent)" opacity={0.45} hasHeads width={1.3} />
          <ArrowMarks arrows={leaving} colour="var(--accent)" opacity={1} hasHeads width={1.7} />
        </g>
        {stops && path && <PathMarks stops={stops} cursor={path.cursor} hasMarker={false} />}
        {states.map((state, at) => {
          if (!isShown(at)) return null;
          const isRim = ringOf[at] === ringCount || layer?.kind === 'approximate';
          const overlay = scene.overlays.findLast(({ set }) => contains(circuit, set, state));
          const colour = isRim || !layer ? 'var(--over)' : TONES[toneOf(layer, ringOf[at])].colour;
          const looks = overlay
            ? regionLooks(overlay.role)
            : { stroke: colour, fill: isRim || isLabelled ? 'var(--surface)' : colour };
          const side = overlay?.role === 'bad' ? 0.9 * dot : dot;
          return (
            <g key={state.join('')} transform={`translate(${points[at]})`} data-state={at} cursor="pointer">
              <title>
                {busValues(names, state)
                  .slice(0, 24)
                  .map(({ name, text }) => `${name}=${text}`)
                  .join(' ')}
              </title>
              <circle
                r={dot + 3}
                fill="transparent"
                {...(at === selected && { stroke: 'var(--accent)', strokeWidth: 2.5 })}
              />
              <rect
                x={-side}
                y={-side}
                width={2 * side}
                height={2 * side}
                rx={overlay?.role === 'bad' ? 1 : dot}
                style={{ fill: looks.fill }}
                stroke={looks.stroke}
                strokeWidth={dot < 3 ? 0.8 : 1.4}
                strokeDasharray={isRim && isLabelled ? '4 2' : undefined}
              />
              {isLabelled && (
                <text
                  dy="0.35em"
                  textAnchor="middle"
                  className={common.name}
                  fill={overlay?.role === 'bad' ? 'var(--surface)' : 'var(--text)'}
                >
                  {labelOf(state)}
                </text>
              )}
            </g>
          );
        })}
      </g>
    </PanZoom>
  );
}

function ArrowMarks({
  arrows,
  colour,
  opacity,
  hasHeads,
  width = 0.9,
}: {
  arrows: ReturnType<typeof arrowsBetween>;
  colour: string;
  opacity: number;
  hasHeads: boolean;
  width?: number;
}): ReactNode {
  return (
    <g opacity={opacity}>
      <path d={arrows.shafts} fill="none" stroke={colour} strokeWidth={width} />
      {hasHeads && <path d={arrows.heads} fill={colour} />}
    </g>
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
