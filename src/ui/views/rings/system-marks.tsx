/** One system of concentric bands and regions, round the origin. */

import { arc } from 'd3';
import type { ReactNode } from 'react';
import { sizeText } from '../../design/count.tsx';
import { TONES } from '../../design/tones.ts';
import { type Band, bandsUpTo, binRings } from './bands.ts';
import type { Layer } from './layers.ts';
import { bandFill, nounOf, numberOf, regionLooks, ringName, toneOf } from './looks.ts';
import type { Region, System } from './scene.ts';
import type { Shading } from './use-shares.ts';

type RadiusOf = (extent: number) => number;

const LEAST_NAMED_RADIUS = 24;
const TURN = 2 * Math.PI;
/** However few states a sector stands for, it can be seen. */
const NARROWEST_SECTOR = 5;

export function SystemMarks({ system, radiusOf }: { system: System; radiusOf: RadiusOf }): ReactNode {
  const isBehind = ({ role }: Region): boolean => role === 'halo' || role === 'pruned';
  const outsideIn = system.regions
    .filter(({ size }) => size.states > 0n)
    .sort((one, other) => other.extent - one.extent);
  const disc = (region: Region): ReactNode => (
    <path
      key={region.name}
      d={outlineOf(region, radiusOf(region.extent))}
      {...regionLooks(region.role)}
      fillOpacity={region.role === 'target' && system.layers.length > 0 ? 0.5 : 1}
      pointerEvents={isBehind(region) ? undefined : 'none'}
      data-region={region.role}
    >
      <title>{`${region.name}: ${sizeText(region.size)}`}</title>
    </path>
  );
  return (
    <>
      {outsideIn.filter(isBehind).map(disc)}
      {system.layers.toReversed().map((layer) => (
        <LayerMarks key={layer.kind} layer={layer} radiusOf={radiusOf} />
      ))}
      {outsideIn.filter((region) => !isBehind(region)).map(disc)}
      {outsideIn
        .filter(({ role, extent }) => role === 'bad' && radiusOf(extent) > LEAST_NAMED_RADIUS)
        .slice(-1)
        .map(({ name, extent }) => (
          <text
            key={name}
            y={radiusOf(extent) / 2}
            dy="0.35em"
            textAnchor="middle"
            fill="var(--surface)"
            fontWeight={600}
            pointerEvents="none"
          >
            bad
          </text>
        ))}
    </>
  );
}

/** Pruned states keep to the far side, away from the approximation that lacks them. */
function outlineOf({ role }: Region, radius: number): string {
  const [startAngle, endAngle] = role === 'pruned' ? [0, TURN / 2] : [0, TURN];
  return arc()({ innerRadius: 0, outerRadius: radius, startAngle, endAngle }) ?? '';
}

function LayerMarks({ layer, radiusOf }: { layer: Layer; radiusOf: RadiusOf }): ReactNode {
  const { series, shown } = layer;
  const edge = radiusOf(series.rings[shown - 1].extent);
  const all = binRings(series.rings, radiusOf);
  const bands = bandsUpTo(all, shown, edge);
  const { colour, dash } = TONES[toneOf(layer, shown - 1)];
  const titleOf = ({ first, last }: Band): string =>
    first === last ? ringName(layer, first) : `${nounOf(layer)}s ${numberOf(layer, first)} to ${numberOf(layer, last)}`;
  return (
    <g data-layer={layer.kind} data-rings={shown}>
      {all
        .filter(({ last }) => last >= shown)
        .map(({ first, outer }) => (
          <circle key={first} r={outer} fill="none" stroke="var(--border)" strokeWidth={0.6} />
        ))}
      {[...bands.entries()].reverse().map(([place, band]) => (
        <circle
          key={band.first}
          r={band.outer}
          style={{ fill: bandFill(toneOf(layer, band.last), place, all.length) }}
          stroke="var(--surface)"
          strokeWidth={band.outer - band.inner > 5 ? 0.8 : 0}
        >
          <title>{titleOf(band)}</title>
        </circle>
      ))}
      <circle r={edge} fill="none" stroke={colour} strokeDasharray={dash} strokeWidth={1.5} />
    </g>
  );
}

/** In each ring, a sector as large as an overlay's share of it. Those that lead to bad states face the backward rings. */
export function Sectors({ shading, radiusOf }: { shading: Shading; radiusOf: RadiusOf }): ReactNode {
  const { role } = shading.region;
  const facing = role === 'bad' || role === 'backward-ring' || role === 'target' ? TURN / 4 : -TURN / 4;
  const sector = arc();
  const outlines = shading.shares
    .filter(({ isDrawn }) => isDrawn)
    .map(({ inner, outer, fraction }) => {
      const outerRadius = radiusOf(outer);
      const innerRadius = inner > -Infinity ? Math.min(radiusOf(inner), outerRadius - 2) : 0;
      const half = Math.max(fraction * TURN, NARROWEST_SECTOR / outerRadius) / 2;
      return sector({ innerRadius, outerRadius, startAngle: facing - half, endAngle: facing + half });
    });
  const { fill, stroke } = regionLooks(role);
  // The stroke goes under the fill, so that neighbouring sectors share one outline.
  return (
    <path
      d={outlines.join('')}
      style={{ fill }}
      stroke={stroke}
      strokeWidth={2}
      paintOrder="stroke"
      opacity={role === 'backward-ring' ? 0.55 : 1}
      pointerEvents="none"
      data-sectors={role}
    />
  );
}
