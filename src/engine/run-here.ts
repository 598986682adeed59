import { Arena } from '../bdd/arena.ts';
import type { Strategy } from '../framework/strategy.ts';
import { LocalWorkers } from '../framework/worker-group.ts';
import { findStrategy } from '../strategies/registry.ts';
import { Controls } from './controls.ts';
import { execute } from './execute.ts';
import type { History } from './history.ts';
import type { RunRequest, RunResult } from './protocol.ts';
import { RunLog } from './run-log.ts';

export interface HereOptions {
  /** Emptied before the run. Runs that overlap in time each need their own. */
  readonly arena?: Arena;
  /** A strategy that is not in the registry. */
  readonly strategy?: Strategy;
  /** Clone the messages between the run's workers, as real threads would. */
  readonly clonesMessages?: boolean;
}

/** Shared memories are few, so the arenas of finished runs are used again. */
const idleArenas: Arena[] = [];

class LocalRun extends RunLog {
  async carryOut(strategy: Strategy, arena: Arena, clonesMessages?: boolean): Promise<RunResult> {
    const { request } = this;
    const ending = await execute(strategy, request, {
      arena,
      controls: new Controls(),
      deadline: Date.now() + (request.limits?.seconds ?? Infinity) * 1000,
      workers: (environment) => new LocalWorkers(environment, request.workers, clonesMessages),
      send: (report) => this.absorb(report),
    });
    return this.conclude(ending);
  }
}

/** Carries out a run on this thread, for scripts and tests. Its workers, if several, take turns. */
export async function runHere(
  request: RunRequest,
  options: HereOptions = {},
): Promise<RunResult & { history: History }> {
  const strategy = options.strategy ?? findStrategy(request.strategy, request.verb, request.comparison);
  const arena = options.arena ?? idleArenas.pop() ?? new Arena();
  try {
    const run = new LocalRun(request);
    return { ...(await run.carryOut(strategy, arena, options.clonesMessages)), history: run.history };
  } finally {
    if (!options.arena) idleArenas.push(arena);
  }
}
