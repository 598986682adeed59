/** A series of rings as it stands at one step, with the run that holds its sets. */
import { bisector } from 'd3';
import type { History } from '../../../engine/history.ts';
import type { Answer, StepRecord } from '../../../engine/protocol.ts';
import type { StateSet } from '../../../machine/state-set.ts';
import { completed, type Ring, type RingSeries, ringsOfRun, type SeriesKind, seriesAt } from './series.ts';

export interface RingSource {
  readonly steps: readonly StepRecord[];
  readonly history: History;
  readonly answer?: Answer;
}

export interface Layer {
  readonly kind: SeriesKind;
  readonly series: RingSeries;
  /** How many of its rings exist at this step. */
  readonly shown: number;
  readonly source: RingSource;
  /** It comes from the run that this one is compared with. */
  readonly isBorrowed: boolean;
}

export interface KeptRing {
  readonly index: number;
  readonly set: StateSet;
}

const stepBisector = bisector((ring: Ring) => ring.step);

export function layerOf(source: RingSource, kind: SeriesKind, step: number): Layer | undefined {
  const searches = ringsOfRun(source.steps)[kind];
  const found = seriesAt(searches, step);
  const isFinal = found && kind === 'forward' && found === searches.at(-1);
  const series = isFinal ? completed(found, source.answer, source.steps.length - 1) : found;
  return series && { kind, series, shown: ringAtStep(series, step) + 1, source, isBorrowed: false };
}

/** Another run's rings go inside an approximation; while that is still growing, only as many as it has. */
export function borrowedRings(own: readonly Layer[], other: RingSource | undefined, isGrowing: boolean): Layer[] {
  const layer = other && own[0]?.kind !== 'forward' ? layerOf(other, 'forward', Infinity) : undefined;
  if (!layer) return [];
  const keepsPace = isGrowing && own.length > 0 && layer.series.unranked === 0;
  return [{ ...layer, isBorrowed: true, shown: keepsPace ? Math.min(layer.shown, own[0].shown) : layer.shown }];
}

/** The rings whose sets the history still has; in a long run, a sample. */
export function keptRings({ series, source }: Layer): KeptRing[] {
  const { rings } = series;
  return source.history.all.flatMap(({ step, sets }) => {
    const kept: KeptRing[] = [];
    for (let index = stepBisector.left(rings, step); rings[index]?.step === step; index++) {
      const set = rings[index].set ?? sets.find(({ name }) => name === rings[index].setName)?.set;
      if (set) kept.push({ index, set });
    }
    return kept;
  });
}

/** The place of the last ring that exists at a step. */
export const ringAtStep = ({ rings }: RingSeries, step: number): number => stepBisector.right(rings, step) - 1;
