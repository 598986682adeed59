/** What every worker offers: it leads a run, assists in one, or answers queries. */
import { type Remote, releaseProxy, wrap } from 'comlink';
import { Arena } from '../bdd/arena.ts';
import type { Circuit } from '../circuit/circuit.ts';
import { invoke } from '../strategies/crew.ts';
import { findStrategy } from '../strategies/registry.ts';
import { Budget, type StopFlag } from '../support/budget.ts';
import { Controls } from './controls.ts';
import { execute } from './execute.ts';
import { DEFAULT_MEGABYTES, type Ending, type Report, type RunRequest } from './protocol.ts';
import type { QueryName } from './queries/all.ts';
import type { Desk } from './queries/desk.ts';
import { firstQueries } from './queries/first.ts';
import { RemoteCrew, serveSeat } from './remote-crew.ts';
import { type ShippedCircuit, shipAnswer, unship } from './shipping.ts';

/** What a run's leader may ask of the pool's owner. All go over one port, so the ending follows the reports. */
export interface RunHost {
  report(report: Report): void;
  end(ending: Ending): void;
  openSeat(limitBytes: number): Promise<MessagePort>;
}

export class WorkerApi {
  private readonly arena = new Arena();
  private circuit?: Circuit;
  private crew?: RemoteCrew;

  /** The circuit of the calls that follow. */
  useCircuit(shipped: ShippedCircuit): void {
    this.circuit = unship(shipped);
  }

  async lead(given: Omit<RunRequest, 'circuit'>, controls: SharedArrayBuffer, port: MessagePort): Promise<void> {
    const request = { ...given, circuit: this.requireCircuit() };
    const host: Remote<RunHost> = wrap(port);
    try {
      const ending = await execute(findStrategy(request.strategy, request.verb), request, {
        arena: this.arena,
        controls: new Controls(controls),
        crew: (workplace) => {
          this.crew = new RemoteCrew(workplace, request.workers ?? 1, (limitBytes) => host.openSeat(limitBytes));
          return this.crew;
        },
        send: (report) => void host.report(report),
      });
      await host.end({ ...ending, peakNodes: ending.peakNodes + (this.crew?.peakNodes ?? 0) });
    } finally {
      this.crew?.dismiss();
      this.crew = undefined;
      host[releaseProxy]();
    }
  }

  crewMemberDied(): void {
    this.crew?.breakUp();
  }

  assist(port: MessagePort, stopFlag: StopFlag, limitBytes: number): void {
    serveSeat(port, { circuit: this.requireCircuit(), ...this.clearDesk(stopFlag, limitBytes) });
  }

  async query(
    name: QueryName,
    input: object,
    withCircuit: boolean,
    stopFlag: StopFlag,
    progress?: MessagePort,
  ): Promise<unknown> {
    const queries = name in firstQueries ? firstQueries : (await import('./queries/all.ts')).queries;
    const desk: Desk = { ...this.clearDesk(stopFlag), report: (data) => progress?.postMessage(data) };
    return shipAnswer(
      await invoke(queries, name, [desk, withCircuit ? { ...input, circuit: this.requireCircuit() } : input]),
    );
  }

  /** Is answered only when the worker has nothing else to do. */
  ping(): void {}

  private clearDesk(stopFlag: StopFlag, limitBytes = DEFAULT_MEGABYTES * 2 ** 20): { arena: Arena; budget: Budget } {
    this.arena.reset();
    this.arena.limitBytes = limitBytes;
    return { arena: this.arena, budget: Budget.unlimited.until(stopFlag) };
  }

  private requireCircuit(): Circuit {
    if (!this.circuit) throw new Error('the worker was given no circuit');
    return this.circuit;
  }
}
