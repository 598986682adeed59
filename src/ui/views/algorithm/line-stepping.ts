/** Stepping line by line. The engine takes a whole step and keeps its lines, and these commands go through them. */
import type { Run } from '../../../engine/run.ts';
import { RUN_COMMANDS } from '../../commands/run-commands.ts';
import { currentRun } from '../../stores/runs.ts';
import { selectSet } from '../../stores/selection.ts';
import { startRun } from '../../stores/start-run.ts';
import { type LinePlace, linesOf, type ShownStep, showLine, shownStep } from '../../stores/timeline.ts';

/** Where no line has been chosen, the shown step's last. */
function placeOf({ entry, index, line }: ShownStep): LinePlace {
  return line ?? { step: index, index: (linesOf(entry.run, index)?.length ?? 1) - 1 };
}

/** The nearest kept line in one direction. A step may have none. */
function neighbour(run: Run, from: LinePlace, by: 1 | -1): LinePlace | undefined {
  if (linesOf(run, from.step)?.[from.index + by]) return { step: from.step, index: from.index + by };
  for (let step = from.step + by; step >= 0 && step <= run.steps.length; step += by) {
    const lines = linesOf(run, step);
    if (lines) return { step, index: by > 0 ? 0 : lines.length - 1 };
  }
  return undefined;
}

/** Whether the shown run has a line in that direction, or can run one. */
export function hasLine(shown: ShownStep | undefined, by: 1 | -1): boolean {
  if (!shown) return false;
  const { run, status, isStale } = shown.entry;
  return neighbour(run, placeOf(shown), by) !== undefined || (by > 0 && !isStale && status === 'paused');
}

function goTo(run: Run, place: LinePlace | undefined): void {
  const entry = currentRun();
  if (!place || entry?.run !== run) return;
  showLine(entry.id, place);
  const [made] = linesOf(run, place.step)?.[place.index].sets ?? [];
  if (made) selectSet({ kind: 'published', name: made.name });
}

function untilItWaits(run: Run): Promise<void> {
  return new Promise((resolve) => {
    const resolveIfWaiting = (): void => {
      if (run.status === 'running' || run.status === 'stopping') return;
      unsubscribe();
      resolve();
    };
    const unsubscribe = run.subscribe(resolveIfWaiting);
    resolveIfWaiting();
  });
}

let lastMove: Promise<unknown> = Promise.resolve();

/** Quick presses wait for each other, so that none is lost while the engine takes a step. */
export function nextLine(): Promise<void> {
  const move = lastMove.then(moveOn);
  lastMove = move.catch(() => {});
  return move;
}

async function moveOn(): Promise<void> {
  const shown = shownStep();
  if (!shown || !hasLine(shown, 1)) {
    if (shown?.entry.status === 'running') return RUN_COMMANDS.pause.run();
    const run = (await startRun({ paused: true }))?.run;
    if (run) await untilItWaits(run);
    return run && goTo(run, { step: 0, index: 0 });
  }
  const [{ run, id }, place] = [shown.entry, placeOf(shown)];
  if (!neighbour(run, place, 1)) {
    showLine(id, place);
    run.step();
    await untilItWaits(run);
  }
  goTo(run, neighbour(run, place, 1));
}

export function previousLine(): void {
  const shown = shownStep();
  if (shown) goTo(shown.entry.run, neighbour(shown.entry.run, placeOf(shown), -1));
}
