/** The step of the current run that the views show: its latest, unless the user has scrubbed back. */
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Snapshot, StepRecord } from '../../engine/protocol.ts';
import { currentRun, type RunEntry, useCurrentRun } from './runs.ts';

interface Scrubbed {
  readonly runId?: number;
  readonly step?: number;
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
}

function shownStepOf(entry: RunEntry | undefined, { runId, step }: Scrubbed): ShownStep | undefined {
  if (!entry || entry.stepCount === 0) return undefined;
  const scrubbed = runId === entry.id ? step : undefined;
  const index = scrubbed ?? entry.stepCount - 1;
  const { steps, history } = entry.run;
  return { entry, index, record: steps[index], snapshot: history.at(index), isHead: scrubbed === undefined };
}

/** Nothing until the current run has taken a step. */
export function useShownStep(): ShownStep | undefined {
  const entry = useCurrentRun();
  const scrubbed = useTimeline();
  return useMemo(() => shownStepOf(entry, scrubbed), [entry, scrubbed]);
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
