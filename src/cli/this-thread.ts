/**
 * A run on the command line's own thread, which saves the start of a worker: a quarter of a short run. No timer or
 * signal handler is heard during a step then, so Ctrl-C is polled for, by the means that Node's own REPL uses.
 */
import { WorkerApi } from '../engine/worker-api.ts';

interface SigintWatchdog {
  startSigintWatchdog(): boolean;
  stopSigintWatchdog(): boolean;
  watchdogHasPendingSigint(): boolean;
}

/** Undefined in a version of Node that does not lend it. */
function findWatchdog(): SigintWatchdog | undefined {
  try {
    const binding = (process as unknown as { binding(name: string): Partial<SigintWatchdog> }).binding('contextify');
    return binding.watchdogHasPendingSigint ? (binding as SigintWatchdog) : undefined;
  } catch {
    return undefined;
  }
}

export interface ThisThread {
  readonly api: WorkerApi;
  /** Lets Ctrl-C end the process again. */
  close(): void;
}

/** `onInterrupt` is called from inside the run, at the first Ctrl-C. */
export function openThisThread(onInterrupt: () => void): ThisThread | undefined {
  let watchdog = findWatchdog();
  if (!watchdog?.startSigintWatchdog()) return undefined;
  const close = (): void => {
    watchdog?.stopSigintWatchdog();
    watchdog = undefined;
  };
  const poll = (): void => {
    if (!watchdog?.watchdogHasPendingSigint()) return;
    close();
    onInterrupt();
  };
  return { api: new WorkerApi(undefined, poll), close };
}
