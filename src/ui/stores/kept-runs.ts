/** Runs outlive their sets: each that ends is kept in the workspace, where it has a number and a name. */

import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { version } from '../../../package.json';
import type { Job } from '../../experiments/jobs.ts';
import type { JobResult } from '../../experiments/results.ts';
import { canonical } from '../../support/canonical.ts';
import { seriesColour } from '../design/tones.ts';
import { updateWithoutEditing } from '../workspace/autosave.ts';
import { curveOf, figuresOf, isCostly, type KeptRun, settingsOf, withRoomFor } from '../workspace/kept-run.ts';
import { netlistDigest } from '../workspace/netlist-digest.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { type RunEntry, removeRun, unusedNumber, updateRun, useRuns } from './runs.ts';
import { offerUndo } from './undo.ts';
import { updateWorkspace, useWorkspace } from './workspace.ts';

/** A run that is in memory, or kept, or both. */
export interface ListedRun {
  readonly number: number;
  readonly label: string;
  readonly colour: string;
  readonly isPinned: boolean;
  /** It is not of the netlist, load options and properties that are open now. */
  readonly isStale: boolean;
  /** Absent for a comparison of two circuits, and for the search for a certificate. */
  readonly job?: JobResult;
  readonly entry?: RunEntry;
  readonly kept?: KeptRun;
}

/** Oldest first. */
export function useListedRuns(): ListedRun[] {
  const live = useRuns(({ runs }) => runs);
  const runs = useWorkspace((workspace) => workspace.runs);
  // A run in memory knows whether it is stale, so typing costs a digest only where there are others.
  const fresh = useWorkspace(
    useShallow((workspace) =>
      workspace.runs.filter(
        ({ number, job }) => !live.some((entry) => entry.number === number) && isOfOpenNetlist(job, workspace),
      ),
    ),
  );
  return useMemo(() => {
    const listed = new Map<number, ListedRun>();
    for (const kept of runs) {
      const { number, isPinned, job } = kept;
      const isStale = !fresh.includes(kept);
      listed.set(number, { number, label: job.run, colour: seriesColour(kept.colour), isPinned, isStale, job, kept });
    }
    for (const entry of live) {
      const { number, label, colour, isPinned, isStale, job } = entry;
      listed.set(number, { number, label, colour, isPinned, job, ...listed.get(number), isStale, entry });
    }
    return [...listed.values()].sort((one, other) => one.number - other.number);
  }, [live, runs, fresh]);
}

function isOfOpenNetlist(job: JobResult, { files, main, loadOptions, properties }: Workspace): boolean {
  return (
    job.circuit === main &&
    job.hash === netlistDigest(files, main) &&
    canonical(job.load) === canonical(loadOptions) &&
    (job.verb !== 'check' || canonical(job.properties) === canonical(properties))
  );
}

/** The kept run that this job would only repeat, if its sets are not in memory. */
export function keptTwin(job: Job): KeptRun | undefined {
  const workspace = useWorkspace.getState();
  return workspace.runs.findLast(
    (kept) =>
      ['done', 'step-limit'].includes(kept.job.result.stopped) &&
      settingsOf(kept.job) === settingsOf(job) &&
      isOfOpenNetlist(kept.job, workspace) &&
      !useRuns.getState().runs.some(({ number }) => number === kept.number),
  );
}

/** Starts to follow the runs. */
export function keepRuns(): void {
  const seen = new WeakSet<object>();
  useRuns.subscribe(({ runs }) => {
    for (const entry of runs) {
      if (!entry.run.result || seen.has(entry.run)) continue;
      seen.add(entry.run);
      keep(entry);
    }
  });
}

const outcomeOf = ({ job: { hash, result } }: KeptRun): string =>
  canonical([hash, result.bound, result.states, [result.properties, result.covers].flat().map((one) => one?.verdict)]);

function keep({ id, number, label, colourIndex, isPinned, isAutomatic, job, run }: RunEntry): void {
  if (!job || !run.result) return;
  const result = figuresOf(run.request, run.result);
  let made: KeptRun = {
    number,
    colour: colourIndex,
    isPinned,
    isAutomatic,
    job: { ...job, run: label, release: version, result, steps: Math.max(0, run.steps.length - 1) },
    curve: curveOf(run.steps),
  };
  let { runs, ties } = useWorkspace.getState();
  const original = runs.find((kept) => kept.number === number);
  if (original && outcomeOf(original) === outcomeOf(made)) return;
  if (original) {
    // It was run again for its sets and came out otherwise, as under a time limit. Both stay.
    const own = unusedNumber();
    made = { ...made, number: own, isPinned: false };
    ties = Object.fromEntries(Object.entries(ties).map(([pane, tied]) => [pane, tied === number ? own : tied]));
    updateRun(id, { number: own, isPinned: false });
  }
  // An edited workspace stays among the recent ones until it is deleted.
  const update = !isAutomatic && isCostly(made) ? updateWorkspace : updateWithoutEditing;
  update({ runs: withRoomFor(made, runs, Object.values(ties)), ties });
}

/** Naming a run pins it. */
export function changeRun(number: number, { label, isPinned = true }: { label?: string; isPinned?: boolean }): void {
  const entry = useRuns.getState().runs.find((one) => one.number === number);
  if (entry) updateRun(entry.id, { isPinned, label: label ?? entry.label });
  const changed = (kept: KeptRun): KeptRun => ({ ...kept, isPinned, job: { ...kept.job, run: label ?? kept.job.run } });
  updateWorkspace({
    runs: useWorkspace.getState().runs.map((kept) => (kept.number === number ? changed(kept) : kept)),
  });
}

export function deleteRun(number: number): void {
  const entry = useRuns.getState().runs.find((one) => one.number === number);
  if (entry) removeRun(entry.id);
  const { runs, ties } = useWorkspace.getState();
  const removed = runs.find((kept) => kept.number === number);
  updateWithoutEditing({
    runs: runs.filter((kept) => kept !== removed),
    ties: Object.fromEntries(Object.entries(ties).filter(([, tied]) => tied !== number)),
  });
  if (removed && (removed.isPinned || isCostly(removed)))
    offerUndo(`The run ${removed.job.run} was removed.`, () => restore(removed));
}

function restore(removed: KeptRun): void {
  const { runs } = useWorkspace.getState();
  const isTaken = [...runs, ...useRuns.getState().runs].some(({ number }) => number === removed.number);
  const back = isTaken ? { ...removed, number: unusedNumber() } : removed;
  updateWorkspace({ runs: [...runs, back].sort((one, other) => one.number - other.number) });
}
