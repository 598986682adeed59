/** The optimisations of the open circuit, kept so that their settings can be compared. */
import { create } from 'zustand';
import type { Circuit } from '../../../circuit/circuit.ts';
import { STOP_SENTENCES } from '../../../engine/protocol.ts';
import type { Optimization, OptimizeOptions } from '../../../optimize/optimization.ts';
import { engine } from '../../engine/engine.ts';
import { showPane } from '../../panes/show-pane.ts';
import { currentCircuit, useCircuit, withItsMonitors } from '../../stores/circuit.ts';
import { useWorkspace } from '../../stores/workspace.ts';

export type Settings = Required<Pick<OptimizeOptions, 'retime' | 'resynthesize'>> & Pick<OptimizeOptions, 'dontCares'>;

export interface Attempt {
  readonly settings: Settings;
  readonly optimization: Optimization;
  /** Why it ended early. */
  readonly cutShort?: string;
}

interface Optimizing {
  readonly tab: 'by hand' | 'optimise';
  readonly settings: Settings;
  readonly attempts: readonly Attempt[];
  readonly shown?: Attempt;
  /** While one is under way. */
  readonly running?: AbortController;
  readonly error?: string;
}

export const useOptimizing = create<Optimizing>(() => ({
  tab: 'by hand',
  settings: { retime: 'none', resynthesize: true },
  attempts: [],
}));

useCircuit.subscribe((now, before) => {
  if (now.circuit === before.circuit) return;
  useOptimizing.getState().running?.abort();
  useOptimizing.setState({ attempts: [], shown: undefined, running: undefined, error: undefined });
});

export function changeSettings(changes: Partial<Settings>): void {
  useOptimizing.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
}

/** The strategy for the don't cares has the options that are set for it in the bar. The step limit is for runs alone. */
export async function optimize(): Promise<void> {
  showPane('retiming');
  useOptimizing.setState({ tab: 'optimise' });
  const design = await currentCircuit();
  const circuit = design && withItsMonitors(design);
  if (!circuit || useOptimizing.getState().running) return;
  const running = new AbortController();
  useOptimizing.setState({ running, shown: undefined, error: undefined });
  const update = (changes: Partial<Optimizing>): void => {
    if (useOptimizing.getState().running === running) useOptimizing.setState(changes);
  };
  const finish = (shown?: Attempt, error?: string): void =>
    update({
      shown,
      error,
      running: undefined,
      attempts: [...useOptimizing.getState().attempts, ...(shown ? [shown] : [])],
    });
  try {
    finish(await attemptOn(circuit, running.signal, (shown) => update({ shown })));
  } catch (error) {
    const { shown } = useOptimizing.getState();
    if (running.signal.aborted) finish(shown && { ...shown, cutShort: STOP_SENTENCES.cancelled });
    else finish(undefined, (error as Error).message);
  }
}

async function attemptOn(circuit: Circuit, signal: AbortSignal, show: (attempt: Attempt) => void): Promise<Attempt> {
  const { settings } = useOptimizing.getState();
  const { options, limits, seed } = useWorkspace.getState();
  const { seconds, megabytes } = limits;
  const request = { circuit, ...settings, seconds, megabytes, options: options[settings.dontCares ?? ''], seed };
  const onProgress = (progress: unknown): void => show({ settings, optimization: progress as Optimization });
  const result = await engine.query('optimize', request, { lane: 'optimize', signal, onProgress });
  if ('refused' in result) throw new Error(result.refused);
  const cutShort = result.stopped === 'done' ? undefined : STOP_SENTENCES[result.stopped];
  return { settings, optimization: result.optimization, cutShort };
}
