/** What every worker offers: it leads a run, assists in one, or answers queries. */

import { type Remote, releaseProxy, wrap } from 'comlink';
import { Arena } from '../bdd/arena.ts';
import type { Circuit } from '../circuit/circuit.ts';
import { invoke } from '../framework/worker-group.ts';
import { findStrategy } from '../strategies/registry.ts';
import { Budget, type StopFlag } from '../support/budget.ts';
import { canShareMemory } from '../support/shared-memory.ts';
import { Controls } from './controls.ts';
import { execute } from './execute.ts';
import { DEFAULT_MEGABYTES, type Ending, type Report, type RunRequest } from './protocol.ts';
import type { QueryName } from './queries/all.ts';
import { firstQueries } from './queries/first.ts';
import type { QueryContext } from './queries/query-context.ts';
import { RemoteWorkers, serveLeader } from './remote-workers.ts';
import { type ShippedCircuit, shipAnswer, unship } from './shipping.ts';

/** What a run's leader may ask of the pool's owner. All go over one port, so the ending follows the reports. */
export interface RunOwner {
  /** With the worker's copy of the controls, where they are not shared. */
  report(report: Report, controls?: SharedArrayBuffer): void;
  end(ending: Ending): void;
  openWorker(limitBytes: number): Promise<MessagePort>;
}

export class WorkerApi {
  private readonly arena: Arena;
  private controls?: Controls;
  private circuit?: Circuit;
  private workers?: RemoteWorkers;

  /** `poll` is called whenever a run that this worker leads checks its budget. */
  constructor(
    firstBytes?: number,
    private readonly poll?: () => void,
  ) {
    this.arena = new Arena(firstBytes);
  }

  /** The circuit of the calls that follow. */
  useCircuit(shipped: ShippedCircuit): void {
    this.circuit = unship(shipped);
  }

  async lead(
    given: Omit<RunRequest, 'circuit'>,
    controls: SharedArrayBuffer,
    owner: MessagePort | RunOwner,
  ): Promise<void> {
    const request = { ...given, circuit: this.requireCircuit() };
    const remote: Remote<RunOwner> | undefined = 'report' in owner ? undefined : wrap(owner);
    const host = remote ?? (owner as RunOwner);
    this.controls = new Controls(controls);
    try {
      const ending = await execute(findStrategy(request.strategy, request.verb, request.comparison), request, {
        arena: this.arena,
        controls: this.controls,
        poll: this.poll,
        workers: (environment) => {
          this.workers = new RemoteWorkers(environment, request.workers ?? 1, (limitBytes) =>
            host.openWorker(limitBytes),
          );
          return this.workers;
        },
        send: (report) => void host.report(report, canShareMemory ? undefined : controls),
      });
      await host.end({ ...ending, peakNodes: ending.peakNodes + (this.workers?.peakNodes ?? 0) });
    } finally {
      this.workers?.close();
      this.workers = undefined;
      remote?.[releaseProxy]();
    }
  }

  /** For an owner that shares no memory with this worker. */
  steer(controls: SharedArrayBuffer): void {
    this.controls?.obey(new Controls(controls));
  }

  workerDied(): void {
    this.workers?.abort();
  }

  assist(port: MessagePort, stopFlag: StopFlag, limitBytes: number): void {
    serveLeader(port, { circuit: this.requireCircuit(), ...this.resetArena(stopFlag, limitBytes) });
  }

  async query(
    name: QueryName,
    input: object,
    withCircuit: boolean,
    stopFlag: StopFlag,
    progress?: MessagePort,
  ): Promise<unknown> {
    const queries = name in firstQueries ? firstQueries : (await import('./queries/all.ts')).queries;
    const context: QueryContext = { ...this.resetArena(stopFlag), report: (data) => progress?.postMessage(data) };
    return shipAnswer(
      await invoke(queries, name, [context, withCircuit ? { ...input, circuit: this.requireCircuit() } : input]),
    );
  }

  /** Is answered only when the worker has nothing else to do. */
  ping(): void {}

  private resetArena(stopFlag: StopFlag, limitBytes = DEFAULT_MEGABYTES * 2 ** 20): { arena: Arena; budget: Budget } {
    this.arena.reset();
    this.arena.limitBytes = limitBytes;
    return { arena: this.arena, budget: Budget.unlimited.until(stopFlag) };
  }

  private requireCircuit(): Circuit {
    if (!this.circuit) throw new Error('the worker was given no circuit');
    return this.circuit;
  }
}
