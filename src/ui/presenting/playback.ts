/** Plays the timeline at a chosen speed. A paused run is stepped when the timeline catches up with it. */
import { create } from 'zustand';
import { isActive } from '../stores/runs.ts';
import { shownStep, showStep } from '../stores/timeline.ts';

export const SPEEDS = [0.25, 0.5, 1, 2, 5, 10] as const;

export const usePlayback = create<{ readonly isPlaying: boolean; readonly stepsPerSecond: number }>(() => ({
  isPlaying: false,
  stepsPerSecond: 1,
}));

/** Returns whether there is, or may yet be, a later step. */
export function stepForward(): boolean {
  const shown = shownStep();
  if (!shown) return false;
  if (!shown.isHead) showStep(shown.index + 1);
  else if (shown.entry.status === 'paused') shown.entry.run.step();
  return !shown.isHead || isActive(shown.entry);
}

/** A run that has been seen to its end plays from its start. */
export function togglePlayback(): void {
  const isPlaying = !usePlayback.getState().isPlaying;
  const shown = shownStep();
  if (isPlaying && shown?.isHead && shown.entry.status !== 'paused') showStep(0);
  usePlayback.setState({ isPlaying });
}

export const stopPlayback = (): void => usePlayback.setState({ isPlaying: false });

let ticker: ReturnType<typeof setInterval> | undefined;

usePlayback.subscribe(({ isPlaying, stepsPerSecond }) => {
  clearInterval(ticker);
  if (isPlaying) ticker = setInterval(() => stepForward() || stopPlayback(), 1000 / stepsPerSecond);
});
