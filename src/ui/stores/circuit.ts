/** The workspace's files as a circuit, read in a worker shortly after each change. */
import { create } from 'zustand';
import type { Circuit } from '../../circuit/circuit.ts';
import type { Diagnostic } from '../../circuit/diagnostic.ts';
import type { LoadResult } from '../../circuit/load.ts';
import { engine } from '../engine/engine.ts';
import { filesInReadingOrder, useWorkspace } from './workspace.ts';

export interface CircuitState {
  /** The last one that was read without error, with no monitor of a concurrent assertion. */
  readonly circuit?: Circuit;
  /** The files have errors, so `circuit` is not what they say. */
  readonly isStale: boolean;
  /** The files have changed and are still to be read. */
  readonly isLoading: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** What the last reading found besides. */
  readonly reading?: Omit<LoadResult, 'circuit' | 'diagnostics'>;
  /** In bytes, while Yosys is fetched. */
  readonly progress?: { readonly done: number; readonly total: number };
}

const NOTHING_READ: CircuitState = { isStale: false, isLoading: false, diagnostics: [] };
const TYPING_PAUSE_MILLISECONDS = 200;

export const useCircuit = create<CircuitState>(() => NOTHING_READ);

const monitored = new WeakMap<Circuit, Circuit>();

/** The circuit to check or to write out: with all the file's properties, and so with their monitors. */
export const withItsMonitors = (circuit: Circuit): Circuit => monitored.get(circuit) ?? circuit;

async function designOf(whole: Circuit): Promise<Circuit> {
  if (!whole.monitors) return whole;
  const design = (await import('../../circuit/assertions/without-monitors.ts')).withoutMonitors(whole);
  monitored.set(design, whole);
  return design;
}

let pause: ReturnType<typeof setTimeout> | undefined;
let underWay: AbortController | undefined;

/** Starts to follow the workspace. */
export function readOnChange(): void {
  useWorkspace.subscribe((now, before) => {
    const isAnother = now.id !== before.id;
    if (!isAnother && now.files === before.files && now.main === before.main && now.loadOptions === before.loadOptions)
      return;
    underWay?.abort();
    clearTimeout(pause);
    useCircuit.setState({ ...(isAnother ? NOTHING_READ : useCircuit.getState()), isLoading: true }, true);
    if (isAnother) void read();
    else pause = setTimeout(read, TYPING_PAUSE_MILLISECONDS);
  });
}

/** The circuit that the files now describe, once they are read; nothing if they have errors. */
export function currentCircuit(): Promise<Circuit | undefined> {
  return new Promise((resolve) => {
    const answerIfRead = ({ isLoading, isStale, circuit }: CircuitState): void => {
      if (isLoading) return;
      unsubscribe();
      resolve(isStale ? undefined : circuit);
    };
    const unsubscribe = useCircuit.subscribe(answerIfRead);
    answerIfRead(useCircuit.getState());
  });
}

async function read(): Promise<void> {
  const workspace = useWorkspace.getState();
  const files = filesInReadingOrder(workspace).map(({ name, text }) => ({ name, content: text }));
  underWay = new AbortController();
  const { signal } = underWay;
  const onProgress = (progress: unknown): void =>
    useCircuit.setState({ progress: progress as CircuitState['progress'] });
  const finish = (found: Partial<CircuitState>): void => {
    if (!signal.aborted)
      useCircuit.setState({ ...found, isStale: !found.circuit, isLoading: false, progress: undefined });
  };
  try {
    const input = { files, options: workspace.loadOptions };
    const { circuit, diagnostics, ...reading } = await engine.query('load', input, {
      lane: 'load',
      signal,
      onProgress,
    });
    finish({ diagnostics, reading, ...(circuit && { circuit: await designOf(circuit) }) });
  } catch (error) {
    const { message } = error as Error;
    finish({ diagnostics: [{ file: workspace.main, line: 1, column: 1, severity: 'error', message }] });
  }
}
