import { Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import type { StartThread, Thread } from '../engine/pool.ts';
import { addressLimit, firstArenaBytes, limitNote } from './address-space.ts';

/** By default, each thread claims hundreds of megabytes of address space for its code. */
const FRUGAL = { resourceLimits: { codeRangeSizeMb: 32 }, workerData: { firstArenaBytes } };

/** The built worker lies beside this file's bundle. */
const newWorker = (): Worker =>
  new Worker(new URL('worker.js', import.meta.url), addressLimit === undefined ? {} : FRUGAL);

const spares: Worker[] = [];

/** Starts a thread now, for the next that is asked for. */
export function startSpareThread(): void {
  spares.push(newWorker());
}

export const startNodeThread: StartThread = (onDeath) => threadOf(spares.pop() ?? newWorker(), onDeath);

export function threadOf(worker: Worker, onDeath: (cause: string) => void): Thread {
  worker.on('error', (error) => onDeath(error.message + limitNote()));
  worker.on('exit', (code) => onDeath(`it exited with status ${code}`));
  const handlers = new Map<unknown, (data: unknown) => void>();
  const endpoint: Endpoint = {
    postMessage: (message, transfer) => worker.postMessage(message, transfer as never),
    addEventListener: (_type, listener) => {
      const handler = (data: unknown): void => (listener as (event: unknown) => void)({ data });
      handlers.set(listener, handler);
      worker.on('message', handler);
    },
    removeEventListener: (_type, listener) => {
      const handler = handlers.get(listener);
      if (handler) worker.off('message', handler);
      handlers.delete(listener);
    },
  };
  return { endpoint, terminate: () => void worker.terminate() };
}
