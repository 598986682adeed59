/** Runs a workspace when it is opened, and again after each edit for as long as its runs are quick. */
import { QUICK_SECONDS } from '../workspace/kept-run.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { currentCircuit, useCircuit } from './circuit.ts';
import { clearRuns, currentRun, isActive, type RunEntry, updateRun, useRuns } from './runs.ts';
import { clearSelection, keepSelectionFor } from './selection.ts';
import { startRun } from './start-run.ts';
import { updateWorkspace, useWorkspace } from './workspace.ts';

let isHeld = false;

/** For a change whose maker starts a run of its own. Resolves when the files have been read. */
export async function withoutAutoRun(changes: Partial<Workspace>): Promise<void> {
  isHeld = true;
  updateWorkspace(changes);
  await currentCircuit();
  isHeld = false;
}

export function runOnChange(): void {
  useWorkspace.subscribe((now, before) => {
    if (now.id !== before.id) {
      isHeld = false;
      clearRuns();
      clearSelection();
    } else if (now.properties !== before.properties) {
      markStale(({ run }) => run.request.verb === 'check');
      if (now.verb === 'check') runIfQuick();
    }
  });
  useCircuit.subscribe((now, before) => {
    if (now.circuit === before.circuit && now.isStale === before.isStale) return;
    markStale(() => true);
    if (!now.circuit || now.isStale) return;
    if (before.circuit) keepSelectionFor(now.circuit, before.circuit);
    runIfQuick();
  });
}

function markStale(applies: (entry: RunEntry) => boolean): void {
  for (const entry of useRuns.getState().runs) {
    if (!entry.isStale && applies(entry)) updateRun(entry.id, { isStale: true });
  }
}

function runIfQuick(): void {
  const last = currentRun();
  if (isHeld || useCircuit.getState().isStale || (last && !isQuick(last))) return;
  if (last && isActive(last)) last.run.stop();
  void startRun({ isQuiet: last !== undefined, isAutomatic: true });
}

function isQuick({ run, startedAt }: RunEntry): boolean {
  if (run.result) return run.result.seconds < QUICK_SECONDS && run.result.stopped !== 'cancelled';
  if (run.status === 'failed') return true;
  return run.status === 'running' && performance.now() - startedAt < QUICK_SECONDS * 1000;
}
