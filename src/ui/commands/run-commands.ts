import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight, Pause, Play, Square, StepForward } from 'lucide-react';
import { currentRun, isActive, type RunEntry, stopAllRuns, useRuns } from '../stores/runs.ts';
import { startRun } from '../stores/start-run.ts';
import { followHead, shownStep, showStep } from '../stores/timeline.ts';
import type { Command } from './command.ts';

/** The current run, if it is still to end and is of the netlist as it stands. */
function runUnderWay(): RunEntry | undefined {
  const entry = currentRun();
  return entry && !entry.isStale && (entry.status === 'running' || entry.status === 'paused') ? entry : undefined;
}

function startAfresh(paused: boolean): Promise<unknown> {
  for (const { isStale, run } of useRuns.getState().runs) if (isStale) run.stop();
  return startRun({ paused });
}

const canGoBack = (): boolean => (shownStep()?.index ?? 0) > 0;
const canGoOn = (): boolean => shownStep()?.isHead === false;
const moveBy = (steps: number): void => showStep((shownStep()?.index ?? 0) + steps);

export const RUN_COMMANDS = {
  run: {
    title: 'Run',
    group: 'Run',
    icon: Play,
    shortcut: 'Mod+Enter',
    isEnabled: () => runUnderWay()?.status !== 'running',
    run: () => {
      followHead();
      const entry = runUnderWay();
      return entry ? entry.run.resume() : startAfresh(false);
    },
  },
  step: {
    title: 'Step',
    group: 'Run',
    icon: StepForward,
    shortcut: 'F10',
    run: () => {
      followHead();
      const entry = runUnderWay();
      return entry ? entry.run.step() : startAfresh(true);
    },
  },
  pause: {
    title: 'Pause',
    group: 'Run',
    icon: Pause,
    shortcut: 'F9',
    isEnabled: () => currentRun()?.status === 'running',
    run: () => currentRun()?.run.pause(),
  },
  stop: {
    title: 'Stop',
    group: 'Run',
    icon: Square,
    shortcut: 'Mod+.',
    isEnabled: () => useRuns.getState().runs.some(isActive),
    run: stopAllRuns,
  },
  first: {
    title: 'First step',
    group: 'Timeline',
    icon: ChevronsLeft,
    shortcut: '{',
    isEnabled: canGoBack,
    run: () => showStep(0),
  },
  previous: {
    title: 'Previous step',
    group: 'Timeline',
    icon: ChevronLeft,
    shortcut: '[',
    isEnabled: canGoBack,
    run: () => moveBy(-1),
  },
  next: {
    title: 'Next step',
    group: 'Timeline',
    icon: ChevronRight,
    shortcut: ']',
    isEnabled: canGoOn,
    run: () => moveBy(1),
  },
  latest: {
    title: 'Latest step',
    group: 'Timeline',
    icon: ChevronsRight,
    shortcut: '}',
    isEnabled: canGoOn,
    run: followHead,
  },
} satisfies Record<string, Command>;
