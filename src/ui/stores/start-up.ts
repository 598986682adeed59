import { create } from 'zustand';
import { useCircuit } from './circuit.ts';
import { currentRun, useRuns } from './runs.ts';

const LONGEST_WAIT_MILLISECONDS = 4000;

/** Whether the first result is on screen, or is not coming soon. Large downloads wait for this. */
export const useHasSettled = create<boolean>(() => false);

export function settleAfterFirstResult(): void {
  const settle = (): void => {
    for (const stop of stops) stop();
    requestAnimationFrame(() => setTimeout(() => useHasSettled.setState(true, true)));
  };
  const timer = setTimeout(settle, LONGEST_WAIT_MILLISECONDS);
  const stops = [
    () => clearTimeout(timer),
    useRuns.subscribe(() => currentRun()?.stepCount && settle()),
    useCircuit.subscribe(({ isStale }) => isStale && settle()),
  ];
}
