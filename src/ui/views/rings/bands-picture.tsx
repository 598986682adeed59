/** Rings sized by their states. */

import { bisector } from 'd3';
import { type MouseEvent, type ReactNode, type RefObject, useMemo } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import { stateSpaceSize } from '../../../circuit/variables.ts';
import { formatCount } from '../../../support/format-count.ts';
import { pointIn } from '../../design/magnification.ts';
import type { Size } from '../../design/use-size.ts';
import { useSelection } from '../../stores/selection.ts';
import type { TracePath } from '../../stores/trace.ts';
import { KeyedPicture, movingKeys } from '../charts/keyed-picture.tsx';

import { EventMarks, PathOverBands, SelectedState } from './band-annotations.tsx';
import type { ScaleKind } from './bands.ts';
import { arrange } from './geometry.ts';
import { locator } from './locate.ts';
import { nounOf, numberOf } from './looks.ts';

import { mainLayer, type Picking } from './picking.ts';
import { Ruler, ringMarks } from './rulers.tsx';
import type { Scene } from './scene.ts';
import type { Ring } from './series.ts';
import { Sectors, SystemMarks } from './system-marks.tsx';
import type { Shading } from './use-shares.ts';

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
  const allStates = useMemo(() => stateSpaceSize(circuit), [circuit]);
  const geometry = arrange(scene, allStates, scale, size, meets);
  const { radiusOf, forwardX, backwardX, y, radius, universe } = geometry;
  const locate = useMemo(() => locator(circuit, scene), [circuit, scene]);
  const main = mainLayer(scene);
  const { picked } = picking;
  const centreOf = (kind: string): number => (kind === 'backward' ? backwardX : forwardX);

  const onClick = (event: MouseEvent): void => {
    const [across, down] = pointIn(event.currentTarget, event);
    const candidates = [...scene.forward.layers, ...scene.backward.layers].map((layer) => {
      const distance = Math.hypot(across - centreOf(layer.kind), down - y);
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
        {universe ? 'all' : 'of'} {formatCount(allStates)} states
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
      {main && !main.isBorrowed && (
        <g transform={`translate(${centreOf(main.kind)} ${y})`}>
          <EventMarks marks={scene.marks} series={main.series} geometry={geometry} />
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
