/** Every run of the circuit, and the one that the views show. */

import { create } from 'zustand';
import type { Circuit } from '../../circuit/circuit.ts';
import type { Run, RunStatus } from '../../engine/run.ts';
import { SERIES_COUNT, seriesColour } from '../design/tones.ts';
import { updateDigests } from './digest.ts';
import { runsToDrop } from './run-retention.ts';

/** A run changes in place; its entry is replaced whenever it has, so depend on the entry. */
export interface RunEntry {
  readonly id: number;
  readonly label: string;
  /** Its colour in every chart. */
  readonly colour: string;
  /** A pinned run is never dropped to make room, nor when the netlist changes. */
  readonly isPinned: boolean;
  /** The netlist, or the properties that it checks, have changed since it began. */
  readonly isStale: boolean;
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

export const useCurrentRun = (): RunEntry | undefined => useRuns(currentOf);
export const currentRun = (): RunEntry | undefined => currentOf(useRuns.getState());
export const isActive = ({ status }: Pick<RunEntry, 'status'>): boolean => status !== 'ended' && status !== 'failed';

let lastId = 0;

export function addRun(run: Run, label: string, isPinned = false): RunEntry {
  const { runs } = useRuns.getState();
  const colours = Array.from({ length: SERIES_COUNT }, (_, index) => seriesColour(index));
  const id = ++lastId;
  const colour =
    colours.find((free) => !runs.some((other) => !other.isStale && other.colour === free)) ?? seriesColour(id);
  const { circuit } = run.request;
  const entry = {
    id,
    label,
    colour,
    isPinned,
    isStale: false,
    circuit,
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

export function updateRun(id: number, changes: Partial<Pick<RunEntry, 'label' | 'isPinned' | 'isStale'>>): void {
  replaceEntry(id, changes);
}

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
  for (const { id } of runsToDrop(useRuns.getState())) removeRun(id);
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
