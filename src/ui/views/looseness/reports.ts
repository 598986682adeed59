/** The report on each run that the pane has been asked about. One is worked on at a time. */
import { create } from 'zustand';
import { subjectOfRun } from '../../../engine/subject-of-run.ts';
import type { Subject } from '../../../explain/explanation.ts';
import type { LossReport } from '../../../explain/losses/report.ts';
import { engine } from '../../engine/engine.ts';
import { type RunEntry, useRuns } from '../../stores/runs.ts';

export interface RunReport {
  readonly entry: RunEntry;
  readonly subject: Subject;
  readonly effort: number;
  readonly isWorking: boolean;
  readonly report?: LossReport;
  readonly error?: string;
}

/** By the run's id. */
export const useReports = create<Readonly<Record<number, RunReport>>>(() => ({}));

let working: { readonly id: number; readonly controller: AbortController } | undefined;

/** What has been found stays. */
export const stopReport = (): void => working?.controller.abort();

export async function findLosses(entry: RunEntry, effort = 1): Promise<void> {
  const { result, history, request } = entry.run;
  const subject = result && subjectOfRun(result, history, request.seed);
  if (!subject) return;
  abandon();
  const own = { id: entry.id, controller: new AbortController() };
  working = own;
  let state: RunReport = { entry, subject, effort, isWorking: true };
  const update = (changes: Partial<RunReport>): void => {
    state = { ...state, ...changes };
    if (working === own) useReports.setState({ [entry.id]: state });
  };
  update({});
  const { signal } = own.controller;
  const onProgress = (report: unknown): void => update({ report: report as LossReport });
  try {
    const { answer } = await engine.query(
      'findLosses',
      { circuit: entry.circuit, subject, effort },
      { lane: 'looseness', signal, onProgress },
    );
    if (answer) onProgress(answer);
  } catch (error) {
    if (!signal.aborted) update({ error: error instanceof Error ? error.message : String(error) });
  }
  update({ isWorking: false });
  if (working === own) working = undefined;
}

/** A report that was left unfinished is made again when its run is next shown. */
function abandon(): void {
  const id = working?.id;
  working?.controller.abort();
  working = undefined;
  keepReports((one) => one !== id);
}

function keepReports(isKept: (id: number) => boolean): void {
  const kept = Object.values(useReports.getState()).filter(({ entry }) => isKept(entry.id));
  useReports.setState(Object.fromEntries(kept.map((report) => [report.entry.id, report])), true);
}

useRuns.subscribe(({ runs }, before) => {
  const exists = (id: number): boolean => runs.some((entry) => entry.id === id);
  if (before.runs.every(({ id }) => exists(id))) return;
  if (working && !exists(working.id)) abandon();
  keepReports(exists);
});
