/** What the Bounds view lists: the runs, the intersections that were made of their results, and what closing in has proved. */

import { create } from 'zustand';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { Bracket } from '../../../engine/close-in/bracket.ts';
import type { Answer } from '../../../engine/protocol.ts';
import { nodesOf } from '../../../machine/state-set.ts';
import { counted } from '../../../support/format-count.ts';
import { engine } from '../../engine/engine.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { type ListedRun, useListedRuns } from '../../stores/kept-runs.ts';
import { type RunEntry, useRuns } from '../../stores/runs.ts';
import { answerOf, stepsOf } from '../../workspace/kept-run.ts';
import { runNames } from '../charts/run-names.ts';
import { type Interval, intervalOf, intervalOfGains } from './interval.ts';

export interface Holding {
  readonly key: string;
  readonly label: string;
  readonly colour: string;
  readonly circuit: Circuit;
  readonly isStale: boolean;
  readonly answer?: Answer;
  /** For an intersection, the time of its slowest run. */
  readonly seconds: number;
  /** Absent for an intersection, and for closing in. */
  readonly listed?: ListedRun;
  /** Also absent for a run whose sets are not in memory. */
  readonly entry?: RunEntry;
  readonly closing?: Closing;
}

export interface Closing {
  readonly circuit: Circuit;
  readonly bracket?: Bracket;
  /** Present while it goes on. */
  readonly stop?: () => void;
}

export const CLOSING_KEY = 'close in';

interface BoundsState {
  readonly intersections: readonly Holding[];
  readonly closing?: Closing;
  /** By key. */
  readonly ticked: readonly string[];
}

export const useBounds = create<BoundsState>(() => ({ intersections: [], ticked: [] }));

// What was true of one netlist says nothing of the next.
useCircuit.subscribe((now, before) => {
  if (now.circuit === before.circuit) return;
  removeClosing();
  useBounds.setState({ intersections: [], ticked: [] });
});

export const keyOfRun = ({ number }: Pick<RunEntry, 'number'>): string => `run ${number}`;

// A new run must show, even while only some are ticked.
useRuns.subscribe((now, before) => {
  const latest = now.runs.at(-1);
  if (latest && now.runs.length > before.runs.length && useBounds.getState().ticked.length > 0)
    tick(keyOfRun(latest), true);
});

export function useHoldings(): Holding[] {
  const runs = useListedRuns();
  const loaded = useCircuit((state) => state.circuit);
  const intersections = useBounds((state) => state.intersections);
  const closing = useBounds((state) => state.closing);
  const nameOf = runNames(runs);
  const ofRuns = runs.flatMap((listed): Holding | [] => {
    const { colour, isStale, entry, kept } = listed;
    const shared = { key: keyOfRun(listed), label: nameOf(listed), colour, isStale, listed };
    if (entry) {
      const { circuit, run } = entry;
      const seconds = run.result?.seconds ?? run.steps.at(-1)?.seconds ?? 0;
      return { ...shared, circuit, answer: run.answer, seconds, entry };
    }
    if (!kept || !loaded || isStale) return [];
    return { ...shared, circuit: loaded, answer: answerOf(kept), seconds: kept.job.result.seconds };
  });
  return [...ofRuns, ...intersections, ...(closing ? [holdingOf(closing)] : [])];
}

/** As a set, it is its upper bound. */
function holdingOf(closing: Closing): Holding {
  const { circuit, bracket } = closing;
  const isExact = bracket?.lower === bracket?.upper;
  const answer: Answer | undefined = bracket && {
    set: bracket.set,
    bound: isExact ? 'exact' : 'over',
    size: { states: bracket.upper, is: isExact ? 'exact' : 'at-most' },
    nodes: bracket.set ? nodesOf(bracket.set) : 0,
  };
  return {
    key: CLOSING_KEY,
    label: CLOSING_KEY,
    colour: 'var(--text)',
    circuit,
    isStale: false,
    answer,
    seconds: bracket?.seconds ?? 0,
    closing,
  };
}

export function intervalOfHolding(holding: Holding): Interval {
  const { entry, listed, closing } = holding;
  return closing
    ? intervalOfGains(closing.bracket?.gains ?? [])
    : intervalOf(entry?.run ?? { steps: listed?.kept ? stepsOf(listed.kept) : [], result: holding });
}

export function removeClosing(): void {
  useBounds.getState().closing?.stop?.();
  useBounds.setState({ closing: undefined });
}

export function tick(key: string, isTicked: boolean): void {
  useBounds.setState(({ ticked }) => ({
    ticked: [...ticked.filter((other) => other !== key), ...(isTicked ? [key] : [])],
  }));
}

export function removeIntersection(key: string): void {
  useBounds.setState(({ intersections }) => ({
    intersections: intersections.filter((holding) => holding.key !== key),
  }));
}

export const canIntersect = ({ answer, isStale }: Holding): boolean =>
  !isStale && answer?.bound === 'over' && answer.set !== undefined;

/** Each holds every reachable state, and so does what they have in common. */
export async function intersect(holdings: readonly Holding[]): Promise<void> {
  const loaded = useCircuit.getState().circuit;
  const { circuit } = holdings[0];
  const parts = holdings.flatMap(({ label, answer }) => (answer?.set ? { name: label, set: answer.set } : []));
  const found = await engine.query('intersectSets', { circuit, parts }, { lane: 'slow' });
  if (useCircuit.getState().circuit !== loaded) return;
  const key = holdings
    .map((holding) => holding.key)
    .sort()
    .join(' ∩ ');
  const label = parts.length > 3 ? `∩ of ${counted(parts.length, 'run')}` : parts.map(({ name }) => name).join(' ∩ ');
  const seconds = Math.max(...holdings.map((holding) => holding.seconds));
  const made: Holding = {
    key,
    label,
    colour: 'var(--text)',
    circuit,
    isStale: false,
    answer: { ...found, bound: 'over' },
    seconds,
  };
  removeIntersection(key);
  useBounds.setState(({ intersections }) => ({ intersections: [...intersections, made] }));
  if (useBounds.getState().ticked.length > 0) tick(key, true);
}
