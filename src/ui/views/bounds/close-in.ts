/** Runs an under- and an over-approximation side by side. */
import { create } from 'zustand';
import type { StrategyDescription } from '../../../framework/description.ts';
import { showPane } from '../../panes/show-pane.ts';
import { stopAllRuns } from '../../stores/runs.ts';
import { startRun } from '../../stores/start-run.ts';
import { useStrategies } from '../../stores/strategies.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import { keyOfRun, useBounds } from './holdings.ts';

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
export async function closeIn(): Promise<void> {
  stopAllRuns();
  showPane('bounds');
  const start = (side: Side): ReturnType<typeof startRun> =>
    startRun({ verb: 'reach', strategy: strategyOn(side), workers: 1, inBackground: side === 'under' });
  const pair = await Promise.all([start('under'), start('over')]);
  useBounds.setState({ ticked: pair.flatMap((entry) => (entry ? keyOfRun(entry) : [])) });
}
