/**
 * The one API. It lives on the thread that owns the pool and does no work there: runs go to workers of their own,
 * and queries on the sets that they publish go to others, so a long operation never keeps a view waiting.
 */
import { canShareMemory } from '../support/shared-memory.ts';
import { Lane, type QueryOptions } from './lane.ts';
import { Pool, type StartThread } from './pool.ts';
import type { RunRequest } from './protocol.ts';
import type { QueryInput, QueryName, QueryOutput } from './queries/all.ts';
import { Run } from './run.ts';
import type { WorkerApi } from './worker-api.ts';

export class Engine {
  private readonly pool: Pool;
  private readonly lanes = new Map<string, Lane>();

  constructor(startThread: StartThread) {
    this.pool = new Pool(startThread);
  }

  /** Starts a worker ahead of need. */
  warmUp(): void {
    this.pool.giveBack(this.pool.lease());
  }

  /** With `here`, the run is led on this thread, which hears no timer or event until it ends: it takes no time limit. */
  start(request: RunRequest, here?: WorkerApi): Run {
    return new Run(this.pool, canShareMemory ? request : { ...request, workers: 1 }, here);
  }

  query<Name extends QueryName>(
    name: Name,
    input: QueryInput<Name>,
    options: QueryOptions = {},
  ): Promise<QueryOutput<Name>> {
    const laneName = options.lane ?? 'views';
    const lane = this.lanes.get(laneName) ?? new Lane(this.pool);
    this.lanes.set(laneName, lane);
    return lane.ask(name, input, options) as Promise<QueryOutput<Name>>;
  }

  /** Ends every worker. */
  close(): void {
    this.pool.close();
  }
}
