/** Rings sized by their states. */
import { bisector } from 'd3';
import { type MouseEvent, type ReactNode, type RefObject, useMemo } from 'react';
import type { Circuit, State } from '../../../circuit/circuit.ts';
import { formatCount } from '../../../support/format-count.ts';
import { powerOfTwo, range } from '../../../support/numbers.ts';
import type { Size } from '../../design/use-size.ts';
import { useSelection } from '../../stores/selection.ts';
import type { TracePath } from '../../stores/trace.ts';
import { KeyedPicture, movingKeys } from '../charts/keyed-picture.tsx';
import common from '../charts/picture.module.css';
import type { Point } from '../charts/thin-line.ts';
import { polar, type ScaleKind } from './bands.ts';
import { arrange, type Geometry } from './geometry.ts';
import { locator, type Place } from './locate.ts';
import { nounOf, numberOf } from './looks.ts';
import { PathMarks, StateMarker } from './path-marks.tsx';
import { mainLayer, type Picking } from './picking.ts';
import { Ruler, ringMarks } from './rulers.tsx';
import { ringAtStep, type Scene } from './scene.ts';
import type { Ring } from './series.ts';
import { Sectors, SystemMarks } from './system-marks.tsx';
import { evenly, type Shading } from './use-shares.ts';

interface BandsPictureProps {
  readonly circuit: Circuit;
  readonly scene: Scene;
  readonly scale: ScaleKind;
  readonly size: Size;
  readonly shadings: readonly Shading[];
  readonly picking: Picking;
  readonly path?: TracePath;
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

const MOST_PATH_STOPS = 200;
const PATH_START_ANGLE = -1.35;
const MARK_SPACING = 9;

export function BandsPicture({
  circuit,
  scene,
  scale,
  size,
  shadings,
  picking,
  path,
  svgRef,
}: BandsPictureProps): ReactNode {
  const state = useSelection((selection) => selection.state);
  const meets = shadings.some(
    ({ region, shares }) =>
      shares.length > 0 && (region.role === 'backward-ring' || scene.backward.regions.includes(region)),
  );
  const geometry = arrange(scene, circuit.latches.length, scale, size, meets);
  const { radiusOf, forwardX, backwardX, y, radius, universe } = geometry;
  const locate = useMemo(() => locator(circuit, scene), [circuit, scene]);
  const main = mainLayer(scene);
  const { picked } = picking;
  const centreOf = (kind: string): number => (kind === 'backward' ? backwardX : forwardX);

  const onClick = ({ clientX, clientY, currentTarget }: MouseEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    const candidates = [...scene.forward.layers, ...scene.backward.layers].map((layer) => {
      const distance = Math.hypot(clientX - left - centreOf(layer.kind), clientY - top - y);
      return { layer, index: bisector((ring: Ring) => radiusOf(ring.extent)).left(layer.series.rings, distance) };
    });
    picking.pick(candidates.find(({ layer, index }) => index < layer.shown));
  };
  const walked = picked?.layer ?? main;
  const keys = {
    ...(walked && movingKeys(picked?.index ?? -1, walked.shown, (index) => picking.pick({ layer: walked, index }))),
    Enter: picking.sample,
  };

  const pickedRadii =
    picked &&
    [picked.index - 1, picked.index].map((index) =>
      index < 0 ? 0 : radiusOf(picked.layer.series.rings[index].extent),
    );
  const numbers =
    main &&
    ringMarks(main.series.rings.length, radius, (index) => ({
      number: numberOf(main, index),
      radius: radiusOf(main.series.rings[index].extent),
    }));
  return (
    <KeyedPicture
      ref={svgRef}
      {...size}
      label="Rings. Left and right pick a ring, and Enter one of its states."
      keys={keys}
      onClick={onClick}
    >
      <text x={size.width - 8} y={14} textAnchor="end">
        {universe ? 'outer circle: all' : 'of'} {formatCount(powerOfTwo(circuit.latches.length))} states
      </text>
      <g transform={`translate(${backwardX} ${y})`}>
        <SystemMarks system={scene.backward} radiusOf={radiusOf} />
      </g>
      <g transform={`translate(${forwardX} ${y})`}>
        {universe && <circle r={universe} fill="var(--surface-sunken)" stroke="var(--border-strong)" />}
        <SystemMarks system={scene.forward} radiusOf={radiusOf} />
        {shadings.map((shading) => (
          <Sectors key={shading.region.name} shading={shading} radiusOf={radiusOf} />
        ))}
      </g>
      {main && (
        <g transform={`translate(${centreOf(main.kind)} ${y})`}>
          <EventMarks
            scene={scene}
            radiusAt={(step) => radiusOf(main.series.rings[Math.max(0, ringAtStep(main.series, step))].extent)}
          />
        </g>
      )}
      {picked && pickedRadii && (
        <circle
          cx={centreOf(picked.layer.kind)}
          cy={y}
          r={(pickedRadii[0] + pickedRadii[1]) / 2}
          fill="none"
          stroke="var(--accent)"
          strokeOpacity={0.75}
          strokeWidth={Math.max(2, pickedRadii[1] - pickedRadii[0])}
          pointerEvents="none"
        />
      )}
      <Ruler
        title="states"
        marks={geometry.ticks.map(({ value, label }) => ({ radius: radiusOf(value), label }))}
        x={geometry.rulerX}
        centre={[meets || main?.kind !== 'backward' ? forwardX : backwardX, y]}
        length={radius}
        direction={-1}
      />
      {main && numbers && (
        <Ruler
          title={nounOf(main)}
          marks={numbers}
          x={geometry.rulerX}
          centre={[centreOf(main.kind), y]}
          length={radius}
          direction={1}
        />
      )}
      {path && <PathOverBands path={path} locate={locate} geometry={geometry} />}
      {state?.length === circuit.latches.length && state.join('') !== path?.states[path.cursor].join('') && (
        <SelectedState place={locate(state)} geometry={geometry} />
      )}
    </KeyedPicture>
  );
}

function pointOf(
  { system, inner, outer }: Place,
  angle: number,
  { radiusOf, forwardX, backwardX, y }: Geometry,
): Point {
  const radius =
    outer === undefined ? radiusOf(inner) + 9 : inner === -Infinity ? 0 : (radiusOf(inner) + radiusOf(outer)) / 2;
  const [across, down] = polar(radius, angle);
  return [system === 'forward' ? forwardX + across : backwardX - across, y + down];
}

function SelectedState({ place, geometry }: { place: Place; geometry: Geometry }): ReactNode {
  return (
    <StateMarker
      point={pointOf(place, -0.8, geometry)}
      label={place.outer === undefined ? 'selected state: outside' : 'selected state'}
    />
  );
}

/** The path turns towards the backward rings as it goes out, so that its steps stay apart on thin rings. */
function PathOverBands({
  path,
  locate,
  geometry,
}: {
  path: TracePath;
  locate(state: State): Place;
  geometry: Geometry;
}): ReactNode {
  const { states, cursor } = path;
  const sampled = useMemo(
    () =>
      [...new Set([0, ...evenly(range(states.length), MOST_PATH_STOPS)])].map((step) => ({
        step,
        place: locate(states[step]),
      })),
    [states, locate],
  );
  const places = [
    ...sampled.filter(({ step }) => step !== cursor),
    { step: cursor, place: locate(states[cursor]) },
  ].sort((a, b) => a.step - b.step);
  const turning = Math.max(1, sampled.findLast(({ place }) => place.system === 'forward')?.step ?? 0);
  const angleAt = (step: number): number =>
    PATH_START_ANGLE * (step <= turning ? 1 - step / turning : (step - turning - 1) / (turning - states.length));
  return (
    <PathMarks
      stops={places.map(({ step, place }) => ({ step, point: pointOf(place, angleAt(step), geometry) }))}
      cursor={cursor}
    />
  );
}

/** Each kind of event has a radius of its own to stand on, and its name at its outermost mark. */
function EventMarks({ scene, radiusAt }: { scene: Scene; radiusAt(step: number): number }): ReactNode {
  const marks = evenly(scene.marks, 500);
  return [...new Set(marks.map(({ text }) => text))].map((text, kind) => {
    const radii = marks.filter((mark) => mark.text === text).map(({ step }) => radiusAt(step));
    const apart: number[] = [];
    for (const radius of radii.toReversed()) if (!(apart[0] - radius < MARK_SPACING)) apart.unshift(radius);
    const points = apart.map((radius) => polar(radius, 0.55 + 0.3 * kind));
    const [x, y] = points[points.length - 1];
    return (
      <g key={text} fill="var(--text)" pointerEvents="none">
        <path
          d={points.map(([across, down]) => `M${across},${down - 4}l4,4l-4,4l-4,-4z`).join('')}
          stroke="var(--surface)"
        />
        <text x={x + 6} y={y + 10} className={common.overprint}>
          {text}
        </text>
      </g>
    );
  });
}
