/** The page loads in stages, so that nothing is fetched or parsed ahead of what is seen before it. */
import { create } from 'zustand';
import { useCircuit } from './circuit.ts';
import { currentRun, isActive, useRuns } from './runs.ts';
import { useStrategies } from './strategies.ts';

/** In order: the bar and its sentence; the views; the large libraries; the copy for use offline. */
export const STAGE = { result: 0, views: 1, heavyViews: 2, offline: 3 } as const;

/** A restored workspace may be slow to read or to run, so its views wait only this long once a worker is up. */
const PATIENCE_MILLISECONDS = 1500;
/** Should no worker ever start, the editor still comes. */
const LONGEST_WAIT_MILLISECONDS = 10_000;
/** For the views to get their first answers. */
const HEAVY_VIEWS_MILLISECONDS = 250;
const OFFLINE_MILLISECONDS = 2500;

export const useStage = create<number>(() => STAGE.result);

let viewsAwaited = 0;
let heavyViewsDue: ReturnType<typeof setTimeout> | undefined;

/** Holds the large libraries back while a view's code is on its way. Returns the function that says it has come. */
export function awaitView(): () => void {
  viewsAwaited++;
  clearTimeout(heavyViewsDue);
  return () => {
    viewsAwaited--;
    advanceIfViewsAreIn();
  };
}

function advanceIfViewsAreIn(): void {
  if (viewsAwaited > 0 || useStage.getState() !== STAGE.views) return;
  heavyViewsDue = setTimeout(() => {
    useStage.setState(STAGE.heavyViews, true);
    setTimeout(() => useStage.setState(STAGE.offline, true), OFFLINE_MILLISECONDS);
  }, HEAVY_VIEWS_MILLISECONDS);
}

export function advanceAfterFirstResult(): void {
  const advance = (): void => {
    for (const stop of stops) stop();
    setTimeout(() => {
      useStage.setState(STAGE.views, true);
      advanceIfViewsAreIn();
    });
  };
  const timers = [setTimeout(advance, LONGEST_WAIT_MILLISECONDS)];
  const stops = [
    () => timers.map(clearTimeout),
    useStrategies.subscribe(() => timers.push(setTimeout(advance, PATIENCE_MILLISECONDS))),
    useRuns.subscribe(() => {
      const entry = currentRun();
      if (entry && !isActive(entry)) advance();
    }),
    useCircuit.subscribe(({ isStale }) => isStale && advance()),
  ];
}
