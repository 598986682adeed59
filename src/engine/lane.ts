import { transfer } from 'comlink';
import type { Circuit } from '../circuit/circuit.ts';
import { createStopFlag, raise } from '../support/budget.ts';
import { canShareMemory } from '../support/shared-memory.ts';
import type { Pool, PooledWorker } from './pool.ts';
import type { QueryName } from './queries/all.ts';
import { unshipAnswer } from './shipping.ts';

export interface QueryOptions {
  /** Queries of one lane share a worker and wait for each other. Give slow ones a lane of their own. */
  readonly lane?: string;
  /** Aborting drops a query that still waits, and interrupts one that runs. Either way it rejects. */
  readonly signal?: AbortSignal;
  onProgress?(progress: unknown): void;
}

/**
 * Yosys heeds no flag, and an unshared flag reaches nobody.
 * A worker that stays silent so long after its query was aborted is taken to be stuck.
 */
const STUCK_MILLISECONDS = canShareMemory ? 5000 : 700;

/** A queue of queries for one worker, which is replaced if it dies or is stuck. */
export class Lane {
  private worker?: PooledWorker;
  private tail: Promise<unknown> = Promise.resolve();

  constructor(private readonly pool: Pool) {}

  ask(name: QueryName, input: object, options: QueryOptions): Promise<unknown> {
    const answer = this.tail.then(() => this.send(name, input, options));
    this.tail = answer.catch(() => {});
    return answer;
  }

  private async send(
    name: QueryName,
    input: { circuit?: Circuit },
    { signal, onProgress }: QueryOptions,
  ): Promise<unknown> {
    signal?.throwIfAborted();
    if (!this.worker?.isAlive) this.worker = this.pool.lease();
    const { worker } = this;
    const { circuit, ...rest } = input;
    if (circuit) worker.useCircuit(circuit);
    const stopFlag = createStopFlag();
    let watchdog: ReturnType<typeof setTimeout> | undefined;
    const stop = (): void => {
      raise(stopFlag, 'cancelled');
      clearTimeout(watchdog);
      watchdog = setTimeout(() => worker.kill('it did not stop'), STUCK_MILLISECONDS);
    };
    signal?.addEventListener('abort', stop);
    const channel = onProgress && new MessageChannel();
    if (channel) {
      channel.port1.onmessage = ({ data }) => {
        // Progress, as of a download, starts the watchdog's time again.
        if (signal?.aborted) stop();
        onProgress(data);
      };
    }
    try {
      const progress = channel && transfer(channel.port2, [channel.port2]);
      const answer = worker.api.query(name, rest, circuit !== undefined, stopFlag, progress);
      return unshipAnswer(await worker.whileAlive(answer));
    } finally {
      clearTimeout(watchdog);
      signal?.removeEventListener('abort', stop);
      channel?.port1.close();
      signal?.throwIfAborted();
    }
  }
}
