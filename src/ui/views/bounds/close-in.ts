/** Closing in from both sides: by Ringside's own choice of methods, or by two strategies side by side. */
import { create } from 'zustand';
import type { Bracket } from '../../../engine/close-in/bracket.ts';
import { closeIn } from '../../../engine/close-in/close-in.ts';
import type { StrategyDescription } from '../../../framework/description.ts';
import { UsageError } from '../../../support/usage-error.ts';
import { engine } from '../../engine/engine.ts';
import { showPane } from '../../panes/show-pane.ts';
import { currentCircuit } from '../../stores/circuit.ts';
import { stopAllRuns } from '../../stores/runs.ts';
import { defaultWorkers, startRun } from '../../stores/start-run.ts';
import { useStrategies } from '../../stores/strategies.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import { CLOSING_KEY, keyOfRun, useBounds } from './holdings.ts';

/** Within the workspace's limits, and for a minute if those have no time. */
export async function startClosing(): Promise<void> {
  stopAllRuns();
  showPane('bounds');
  const circuit = await currentCircuit();
  if (!circuit) throw new UsageError('The netlist has errors. Mend them, then close in again.');
  useBounds.getState().closing?.stop?.();
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const { limits, workers = defaultWorkers(), seed } = useWorkspace.getState();
  const show = (bracket: Bracket): void => {
    if (useBounds.getState().closing?.stop === stop) useBounds.setState({ closing: { circuit, bracket, stop } });
  };
  useBounds.setState(({ ticked }) => ({
    closing: { circuit, stop },
    ticked: ticked.length > 0 ? [...ticked, CLOSING_KEY] : [],
  }));
  try {
    const { seconds, megabytes } = limits;
    show(
      await closeIn(
        engine,
        { circuit, workers, seed, seconds, megabytes },
        { signal: controller.signal, onProgress: show },
      ),
    );
  } finally {
    const { closing } = useBounds.getState();
    if (closing?.stop === stop) useBounds.setState({ closing: { ...closing, stop: undefined } });
  }
}

export type Side = 'under' | 'over';

/** Both keep improving for a while, so there is something to watch. */
const USUAL: Record<Side, string> = { under: 'high-density', over: 'tmbm' };

export const useSides = create<Partial<Record<Side, string>>>(() => ({}));

/** An exact traversal is a lower bound until it ends. Those made for the side come first. */
export function strategiesFor(side: Side, strategies: readonly StrategyDescription[]): StrategyDescription[] {
  const families = side === 'over' ? ['over'] : ['under', 'exact'];
  return families.flatMap((wanted) =>
    strategies.filter(({ family, verbs }) => family === wanted && verbs.includes('reach')),
  );
}

/** The user's choice here; else the strategy in the bar, if it is made for that side; else the usual one. */
export function strategyOn(side: Side): string {
  const offered = strategiesFor(side, useStrategies.getState());
  const inBar = offered.find(({ id, family }) => family === side && id === useWorkspace.getState().strategy);
  return useSides.getState()[side] ?? inBar?.id ?? USUAL[side];
}

/** Each gets a worker of its own. The over-approximation becomes the current run, as it is the one to be explained. */
export async function runPair(): Promise<void> {
  stopAllRuns();
  const start = (side: Side): ReturnType<typeof startRun> =>
    startRun({ verb: 'reach', strategy: strategyOn(side), workers: 1, inBackground: side === 'under' });
  const pair = await Promise.all([start('under'), start('over')]);
  useBounds.setState({ ticked: pair.flatMap((entry) => (entry ? keyOfRun(entry) : [])) });
}
