/** The rings of a run, read from its steps by the roles and bounds of their sets. */
import type { Answer, SetSummary, StepRecord } from '../../../engine/protocol.ts';
import type { SetSize, StateSet } from '../../../machine/state-set.ts';
import { log10 } from '../../../support/numbers.ts';
import { digestOfSteps } from '../../stores/digest.ts';

export interface Ring {
  /** The step that added it. */
  readonly step: number;
  /** Its name among that step's sets. */
  readonly setName: string;
  /** Of that set. */
  readonly size: SetSize;
  /** The logarithm of the states out to its edge, which never falls from one ring to the next. */
  readonly extent: number;
  readonly distance?: number;
  /** Only where the history does not have it. */
  readonly set?: StateSet;
}

/** One search, from the inside out. */
export interface RingSeries {
  readonly rings: Ring[];
  /** Each ring's set is the set so far, so it holds all the rings inside it. */
  readonly isNested: boolean;
  /** How many rings are not known to be the states at one distance. */
  unranked: number;
}

export type SeriesKind = 'forward' | 'approximate' | 'backward';

export interface Mark {
  readonly step: number;
  readonly text: string;
}

export interface RunRings extends Record<SeriesKind, RingSeries[]> {
  readonly marks: Mark[];
}

export const ringsOfRun = digestOfSteps<RunRings>(
  () => ({ forward: [], approximate: [], backward: [], marks: [] }),
  (run, record, step) => {
    const { reached, mark, sets } = record;
    if (mark) run.marks.push({ step, text: mark });
    const isOver = reached?.bound === 'over';
    const kindOfReached = !reached ? undefined : !isOver ? 'forward' : reached.provisional ? 'approximate' : undefined;
    if (kindOfReached) addReached(run[kindOfReached], record, step);
    if (!sets) return;
    for (const kind of ['forward', 'approximate', 'backward'] as const) {
      const published = sets.filter((set) => kindOf(set) === kind);
      // A lone ring beside the set so far is only that set's latest part.
      if (!kindOfReached || kind === 'backward' || published.length > 1) addPublished(run[kind], published, step, kind);
    }
  },
);

/** The search that was under way at a step. */
export function seriesAt(searches: readonly RingSeries[], step: number): RingSeries | undefined {
  return searches.findLast(({ rings }) => rings[0].step <= step);
}

const completions = new WeakMap<Answer, RingSeries>();

/** A run's answer may hold more than its last step did, and then makes one more ring. */
export function completed(series: RingSeries, answer: Answer | undefined, lastStep: number): RingSeries {
  const last = series.rings[series.rings.length - 1];
  if (!series.isNested || !answer?.set || answer.bound === 'over' || answer.size.states <= last.size.states)
    return series;
  const { set, size } = answer;
  const ring = { step: lastStep, setName: 'reached', size, set, extent: log10(size.states) };
  const whole = completions.get(answer) ?? { ...series, rings: [...series.rings, ring], unranked: series.unranked + 1 };
  completions.set(answer, whole);
  return whole;
}

function kindOf({ role, bound }: SetSummary): SeriesKind | undefined {
  if (role === 'backward-ring') return 'backward';
  if (role === 'ring') return bound === 'over' ? 'approximate' : 'forward';
  return role === 'frame' ? 'approximate' : undefined;
}

function addReached(searches: RingSeries[], { reached, distance }: StepRecord, step: number): void {
  if (!reached) return;
  const isApproximate = reached.bound === 'over';
  const { size } = reached;
  let series = searches.at(-1);
  const last = series?.rings.at(-1);
  // A search starts over, as when an approximation is refined, where its set falls back to how it began.
  const startsOver = series && last && size.states < last.size.states && size.states <= series.rings[0].size.states;
  if (!series?.isNested || !last || startsOver) {
    series = { rings: [], isNested: true, unranked: 0 };
    searches.push(series);
  } else if (size.states === last.size.states && distance === undefined && !isApproximate) return;
  else if (distance !== undefined && distance === last.distance) return;
  const extent = Math.max(series.rings.at(-1)?.extent ?? 0, log10(size.states));
  series.rings.push({ step, setName: 'reached', size, extent, distance });
  if (distance === undefined && !isApproximate) series.unranked++;
}

function addPublished(searches: RingSeries[], sets: readonly SetSummary[], step: number, kind: SeriesKind): void {
  if (sets.length === 0) return;
  const known = searches.at(-1);
  const names = [known?.rings[0].setName, known?.rings.at(-1)?.setName];
  const startsOver = sets.length > 1 || (sets[0].name === names[0] && names[0] !== names[1]);
  const series = known && !known.isNested && !startsOver ? known : { rings: [], isNested: false, unranked: 0 };
  if (series !== known) searches.push(series);
  for (const { name, size, bound } of sets) {
    if (bound === 'under') series.unranked++;
    const own = Math.max(0, log10(size.states));
    const inner = series.rings.at(-1)?.extent ?? -Infinity;
    // Approximate rings overlap, while exact ones add up.
    const extent = Math.max(own, inner) + (kind === 'approximate' ? 0 : Math.log10(1 + 10 ** -Math.abs(own - inner)));
    series.rings.push({ step, setName: name, size, extent });
  }
}
