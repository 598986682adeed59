import { transfer } from 'comlink';
import type { Circuit } from '../circuit/circuit.ts';
import { createStopFlag, raise } from '../support/budget.ts';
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

/** A queue of queries for one worker, which is replaced if it dies. */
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
    const { circuit, ...rest } = input;
    if (circuit) this.worker.useCircuit(circuit);
    const stopFlag = createStopFlag();
    const stop = (): void => raise(stopFlag, 'cancelled');
    signal?.addEventListener('abort', stop);
    const channel = onProgress && new MessageChannel();
    if (channel) channel.port1.onmessage = ({ data }) => onProgress(data);
    try {
      const progress = channel && transfer(channel.port2, [channel.port2]);
      const answer = this.worker.api.query(name, rest, circuit !== undefined, stopFlag, progress);
      return unshipAnswer(await this.worker.whileAlive(answer));
    } finally {
      signal?.removeEventListener('abort', stop);
      channel?.port1.close();
      signal?.throwIfAborted();
    }
  }
}
