/** The step of the current run that the views show: its latest, unless the user has scrubbed back. */

import { useContext, useMemo } from 'react';
import { create } from 'zustand';
import type { LineRecord, Snapshot, StepRecord } from '../../engine/protocol.ts';
import type { Run } from '../../engine/run.ts';
import { currentRun, type RunEntry, TiedRun, useCurrentRun, useRuns } from './runs.ts';

interface Scrubbed {
  readonly runId?: number;
  readonly step?: number;
  /** While the user steps line by line. */
  readonly line?: LinePlace;
  /** By run, the steps that tied panes were moved to since the timeline last moved. */
  readonly tied?: Readonly<Record<number, number>>;
}

/** One of the lines of pseudo-code that led to a step. The step after the last has those that ended the run. */
export interface LinePlace {
  readonly step: number;
  readonly index: number;
}

export const useTimeline = create<Scrubbed>(() => ({}));

export interface ShownStep {
  readonly entry: RunEntry;
  readonly index: number;
  readonly record: StepRecord;
  /** The sets of this step or, where a long run's history was thinned, of the nearest before it. */
  readonly snapshot?: Snapshot;
  /** Following the run's latest step. */
  readonly isHead: boolean;
  /** While the user steps line by line: the line, with every set as it stands after it. */
  readonly line?: LinePlace & LineRecord;
}

/** Undefined for a step that is still to come, or whose lines were not kept. */
export function linesOf({ history, steps, result }: Run, step: number): readonly LineRecord[] | undefined {
  if (step === steps.length) return result?.lastLines;
  const snapshot = history.at(step);
  if (snapshot?.step !== step) return undefined;
  return snapshot.lines;
}

function shownStepOf(entry: RunEntry | undefined, scrubbed: Scrubbed): ShownStep | undefined {
  if (!entry || entry.stepCount === 0) return undefined;
  const { step, line: place }: Scrubbed = scrubbed.runId === entry.id ? scrubbed : {};
  const { steps, history } = entry.run;
  const last = entry.stepCount - 1;
  const lines = place && linesOf(entry.run, place.step);
  if (!place || !lines) {
    const index = step ?? last;
    return { entry, index, record: steps[index], snapshot: history.at(index), isHead: step === undefined };
  }
  // The views show a step only once its last line has run.
  const index = Math.min(last, Math.max(0, place.index === lines.length - 1 ? place.step : place.step - 1));
  const before = place.step > 0 ? (history.at(place.step - 1)?.sets ?? []) : [];
  const made = lines.slice(0, place.index + 1).flatMap(({ sets }) => sets);
  const sets = [...new Map([...before, ...made].map((set) => [set.name, set])).values()];
  const line = { ...place, line: lines[place.index].line, sets };
  return { entry, index, record: steps[index], snapshot: history.at(index), isHead: index === last, line };
}

export function showLine(runId: number, line: LinePlace): void {
  useTimeline.setState({ runId, line }, true);
}

/** Another run than the current one goes with the timeline, step for step, until its own pane moves it. */
function alongside({ id, stepCount }: RunEntry, currentId: number | undefined, scrubbed: Scrubbed): Scrubbed {
  if (id === currentId) return scrubbed;
  const step = scrubbed.tied?.[id] ?? (scrubbed.runId === currentId ? scrubbed.step : undefined);
  return step === undefined || step >= stepCount - 1 ? {} : { runId: id, step };
}

/** Of the run that the view shows; nothing until that has taken a step. */
export function useShownStep(): ShownStep | undefined {
  const entry = useCurrentRun();
  const currentId = useRuns((state) => state.currentId);
  const scrubbed = useTimeline();
  return useMemo(
    () => entry && shownStepOf(entry, alongside(entry, currentId, scrubbed)),
    [entry, currentId, scrubbed],
  );
}

/** `showStep`, for the run that the view shows. */
export function useShowStep(): (step: number) => void {
  const id = useContext(TiedRun);
  return (step) => {
    if (id === undefined || id === currentRun()?.id) showStep(step);
    else useTimeline.setState(({ tied }) => ({ tied: { ...tied, [id]: Math.max(0, step) } }));
  };
}

export const shownStep = (): ShownStep | undefined => shownStepOf(currentRun(), useTimeline.getState());

/** Going to the latest step, or past it, follows the run again. */
export function showStep(step: number): void {
  const entry = currentRun();
  if (!entry || step >= entry.stepCount - 1) useTimeline.setState({}, true);
  else useTimeline.setState({ runId: entry.id, step: Math.max(0, step) }, true);
}

export function followHead(): void {
  showStep(Infinity);
}
