/** The runs whose sets are in memory, and the one that the views show. */

import { createContext, useContext } from 'react';
import { create } from 'zustand';
import type { Circuit } from '../../circuit/circuit.ts';
import type { Run, RunStatus } from '../../engine/run.ts';
import type { JobResult } from '../../experiments/results.ts';
import { range } from '../../support/numbers.ts';
import { SERIES_COUNT, seriesColour } from '../design/tones.ts';
import type { KeptRun } from '../workspace/kept-run.ts';
import { updateDigests } from './digest.ts';
import { runsToDrop } from './run-retention.ts';
import { useWorkspace } from './workspace.ts';

/** A run changes in place; its entry is replaced whenever it has, so depend on the entry. */
export interface RunEntry {
  readonly id: number;
  /** Its own within the workspace, under which it is kept. */
  readonly number: number;
  readonly label: string;
  /** Its colour in every chart. */
  readonly colour: string;
  readonly colourIndex: number;
  /** A pinned run is never dropped to make room, nor when the netlist changes. */
  readonly isPinned: boolean;
  /** The netlist, or the properties that it checks, have changed since it began. */
  readonly isStale: boolean;
  /** An edit, or opening the workspace, started it. */
  readonly isAutomatic: boolean;
  /** What it takes to run it again. A run without one is not kept. */
  readonly job?: JobResult;
  /** The circuit that its sets and traces speak of: for `check`, the loaded one with the properties' gates added. */
  readonly circuit: Circuit;
  /** On the clock of `performance.now()`. */
  readonly startedAt: number;
  readonly status: RunStatus;
  readonly stepCount: number;
  readonly run: Run;
}

export interface RunsState {
  /** Oldest first. */
  readonly runs: readonly RunEntry[];
  readonly currentId?: number;
}

/** Redrawing more often than this would take time from the run, and show nothing that an eye can follow. */
const REFRESH_MILLISECONDS = 100;
/** Where drawing is slow it is done less often, so that it takes about a sixth of the time at most. */
const REST_PER_DRAWING = 5;
const LONGEST_REST_MILLISECONDS = 600;

export const useRuns = create<RunsState>(() => ({ runs: [] }));

const currentOf = ({ runs, currentId }: RunsState): RunEntry | undefined => runs.find(({ id }) => id === currentId);

/** Within a pane that is tied to a run, that run's id. */
export const TiedRun = createContext<number | undefined>(undefined);

/** The run that a view shows: its pane's own, or else the current one. */
export function useCurrentRun(): RunEntry | undefined {
  const tied = useContext(TiedRun);
  return useRuns(({ runs, currentId }) => currentOf({ runs, currentId: tied ?? currentId }));
}

export const currentRun = (): RunEntry | undefined => currentOf(useRuns.getState());
export const isActive = ({ status }: Pick<RunEntry, 'status'>): boolean => status !== 'ended' && status !== 'failed';

let lastId = 0;

export function unusedNumber(): number {
  return 1 + Math.max(0, ...[...useRuns.getState().runs, ...useWorkspace.getState().runs].map(({ number }) => number));
}

/** The one that the fewest runs have, of those that are likely to share a chart with a new one. */
function freeColour(job?: JobResult): number {
  const live = useRuns.getState().runs.filter(({ isStale }) => !isStale);
  const kept = useWorkspace.getState().runs.filter((run) => run.isPinned || run.job.hash === job?.hash);
  const taken = new Map(kept.map(({ number, colour }) => [number, colour]));
  for (const { number, colourIndex } of live) taken.set(number, colourIndex);
  const uses = range(SERIES_COUNT).map((index) => [...taken.values()].filter((colour) => colour === index).length);
  return uses.indexOf(Math.min(...uses));
}

/** With `again`, it takes that kept run's number, name and colour. */
export function addRun(
  run: Run,
  given: Pick<RunEntry, 'label' | 'isPinned' | 'isAutomatic' | 'job'>,
  again?: KeptRun,
): RunEntry {
  const { runs } = useRuns.getState();
  const colourIndex = again?.colour ?? freeColour(given.job);
  const entry = {
    ...given,
    ...(again && { label: again.job.run, isPinned: again.isPinned }),
    id: ++lastId,
    number: again?.number ?? unusedNumber(),
    colour: seriesColour(colourIndex),
    colourIndex,
    isStale: false,
    circuit: run.request.circuit,
    startedAt: performance.now(),
    status: run.status,
    stepCount: 0,
    run,
  };
  useRuns.setState({ runs: [...runs, entry] });
  follow(entry);
  return entry;
}

/** Makes a run the one that the views show. */
export function showRun(id: number): void {
  useRuns.setState({ currentId: id });
  dropSurplus();
}

export function updateRun(
  id: number,
  changes: Partial<Pick<RunEntry, 'number' | 'label' | 'isPinned' | 'isStale'>>,
): void {
  replaceEntry(id, changes);
}

/** Frees its sets. What the workspace keeps of it stays. */
export function removeRun(id: number): void {
  const { runs, currentId } = useRuns.getState();
  runs.find((entry) => entry.id === id)?.run.stop();
  const left = runs.filter((entry) => entry.id !== id);
  useRuns.setState({ runs: left, currentId: id === currentId ? left.at(-1)?.id : currentId });
}

export function stopAllRuns(): void {
  for (const { run } of useRuns.getState().runs) run.stop();
}

export function clearRuns(): void {
  stopAllRuns();
  useRuns.setState({ runs: [], currentId: undefined });
}

function replaceEntry(id: number, changes: Partial<RunEntry>): void {
  useRuns.setState(({ runs }) => ({ runs: runs.map((entry) => (entry.id === id ? { ...entry, ...changes } : entry)) }));
}

function dropSurplus(): void {
  const { runs, currentId } = useRuns.getState();
  const tied = Object.values(useWorkspace.getState().ties);
  const held = runs.map((entry) => (tied.includes(entry.number) ? { ...entry, isPinned: true } : entry));
  for (const { id } of runsToDrop({ runs: held, currentId })) removeRun(id);
}

/** A change of status shows at once; mere progress waits its turn, and a frame, so a hidden tab draws nothing. */
function follow({ id, run, status }: RunEntry): void {
  let shownStatus = status;
  let isDue = false;
  let rest = REFRESH_MILLISECONDS;
  const refresh = (): void => {
    shownStatus = run.status;
    replaceEntry(id, { status: shownStatus, stepCount: run.steps.length });
    if (!isActive(run)) dropSurplus();
  };
  const refreshIfDue = (): void => {
    if (!isDue) return;
    const began = performance.now();
    refresh();
    isDue = false;
    setTimeout(() => {
      rest = Math.min(
        LONGEST_REST_MILLISECONDS,
        Math.max(REFRESH_MILLISECONDS, REST_PER_DRAWING * (performance.now() - began)),
      );
    });
  };
  run.subscribe(() => {
    updateDigests(run.steps);
    const isNews = run.status !== shownStatus || run.status === 'paused';
    if (isNews) refresh();
    // After the frame and not in it, so that rendering and painting are two short tasks.
    else if (!isDue) setTimeout(() => requestAnimationFrame(() => setTimeout(refreshIfDue)), rest);
    isDue = !isNews;
  });
}
