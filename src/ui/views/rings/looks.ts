/** The colours and words for rings and regions, shared by the pictures and the legend. */
import type { SetRole } from '../../../framework/step.ts';
import { allDigits } from '../../../support/format-count.ts';
import { TONES, type Tone } from '../../design/tones.ts';
import type { Layer } from './layers.ts';

export const mixed = (colour: string, percent: number): string =>
  `color-mix(in srgb, ${colour} ${Math.round(percent)}%, var(--surface))`;

/** A ring of the set so far is exact only where its step is a distance. */
export function toneOf({ kind, series }: Layer, index: number): Tone {
  if (kind !== 'forward') return kind === 'backward' ? 'bad' : 'over';
  const isDistance = series.isNested ? series.rings[index].distance !== undefined : series.unranked === 0;
  return isDistance ? 'exact' : 'under';
}

/** Darker towards the middle, and striped so that neighbours differ. */
export function bandFill(tone: Tone, place: number, count: number): string {
  const depth = count > 1 ? 1 - place / (count - 1) : 1;
  return mixed(
    TONES[tone].colour,
    (tone === 'exact' || tone === 'under' ? 1 : 0.7) * (20 + 42 * depth + (place % 2 ? 0 : 12)),
  );
}

/** What one of a layer's rings is called, without and with its number. */
export function nounOf({ series }: Layer): string {
  if (series.unranked > 0) return 'step';
  if (series.isNested) return 'ring';
  return /(\p{L}+) \d+$/u.exec(series.rings[0].setName)?.[1] ?? 'ring';
}

export function numberOf({ series }: Layer, index: number): number {
  const { step, distance, setName } = series.rings[index];
  if (series.isNested) return series.unranked > 0 ? step : (distance ?? index);
  return Number(/\d+$/.exec(setName)?.[0] ?? index);
}

export function ringName(layer: Layer, index: number): string {
  const { setName } = layer.series.rings[index];
  if (layer.series.isNested) return `${nounOf(layer)} ${allDigits(numberOf(layer, index))}`;
  return /\d/.test(setName) ? setName : `${setName} ${index}`;
}

export interface RegionLooks {
  readonly stroke: string;
  readonly fill: string;
  readonly strokeDasharray?: string;
}

const PICKED: RegionLooks = { stroke: 'var(--lit)', fill: 'var(--lit-soft)' };
const BY_ROLE: Partial<Record<SetRole, RegionLooks>> = {
  halo: { stroke: 'var(--over)', fill: 'var(--over-soft)', strokeDasharray: TONES.over.dash },
  bad: { stroke: 'var(--bad)', fill: mixed('var(--bad)', 78) },
  'backward-ring': { stroke: 'var(--bad)', fill: mixed('var(--bad)', 35), strokeDasharray: TONES.bad.dash },
  target: { stroke: 'var(--series-3)', fill: mixed('var(--series-3)', 30), strokeDasharray: '1 3' },
  pruned: { stroke: 'var(--ink-faint)', fill: mixed('var(--ink-faint)', 22), strokeDasharray: '2 2' },
  ring: { stroke: 'var(--exact)', fill: mixed('var(--exact)', 70) },
};

export const regionLooks = (role: SetRole): RegionLooks => BY_ROLE[role] ?? PICKED;
