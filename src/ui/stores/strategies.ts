import { create } from 'zustand';
import type { StrategyDescription } from '../../framework/description.ts';
import type { Verb } from '../../framework/strategy.ts';
import { engine } from '../engine/engine.ts';
import { DEFAULT_STRATEGIES } from '../workspace/workspace.ts';
import { updateWorkspace, useWorkspace } from './workspace.ts';

/** Empty until a worker has answered, which is before any circuit is loaded. */
export const useStrategies = create<readonly StrategyDescription[]>(() => []);

export async function loadStrategies(): Promise<void> {
  useStrategies.setState(await engine.query('listStrategies', {}, { lane: 'load' }), true);
}

export function useStrategy(id: string | undefined): StrategyDescription | undefined {
  return useStrategies((strategies) => strategies.find((strategy) => strategy.id === id));
}

export function describedStrategy(id: string): StrategyDescription | undefined {
  return useStrategies.getState().find((strategy) => strategy.id === id);
}

/** The workspace's strategy where it was chosen for this verb or is more than a default that can do it, else the verb's default. */
export function strategyFor(verb: Verb): string {
  const workspace = useWorkspace.getState();
  if (workspace.verb === verb) return workspace.strategy;
  const chosen = workspace.strategy === DEFAULT_STRATEGIES[workspace.verb] ? [] : [workspace.strategy];
  return [...chosen, DEFAULT_STRATEGIES[verb]].find((id) => describedStrategy(id)?.verbs.includes(verb)) ?? 'bfs';
}

export function chooseVerb(verb: Verb): void {
  updateWorkspace({ verb, strategy: strategyFor(verb) });
}
