/** A crew whose seats beyond the first are other workers, each reached through its own port. */
import { expose, type Remote, wrap } from 'comlink';
import type { Workplace } from '../machine/workplace.ts';
import { type Assistant, assistantCalling, type Crew, invoke, localCrew, type Role } from '../strategies/crew.ts';
import { strategies } from '../strategies/registry.ts';
import { Interrupted, type StopReason } from '../support/budget.ts';
import { sum } from '../support/numbers.ts';

/** An exception loses its fields between threads, so a limit travels as a value. */
type Reply = { readonly value: unknown; readonly peakNodes: number } | { readonly interrupted: StopReason };

/** The far end of a seat. */
class Seat {
  private readonly assistants: object[] = [];

  constructor(private readonly workplace: Workplace) {}

  hire(roleId: string, setup: unknown): Promise<Reply> {
    const role = strategies.flatMap(({ roles }) => roles ?? []).find(({ id }) => id === roleId);
    if (!role) throw new Error(`no registered strategy lists the role "${roleId}"`);
    return this.reply(() => this.assistants.push(role.start(this.workplace, setup as never)) - 1);
  }

  call(assistant: number, method: string, args: unknown[]): Promise<Reply> {
    return this.reply(() => invoke(this.assistants[assistant], method, args));
  }

  private async reply(work: () => unknown): Promise<Reply> {
    try {
      return { value: await work(), peakNodes: this.workplace.arena.peakNodes };
    } catch (error) {
      if (error instanceof Interrupted) return { interrupted: error.reason };
      throw error;
    }
  }
}

export function serveSeat(port: MessagePort, workplace: Workplace): void {
  expose(new Seat(workplace), port);
}

export class RemoteCrew implements Crew {
  private readonly ports = new Map<number, Promise<MessagePort>>();
  private readonly seats = new WeakMap<MessagePort, Remote<Seat>>();
  private readonly waiting = new Set<(error: Error) => void>();
  private readonly peaks = new Map<number, number>();
  private readonly bytesPerSeat: number;
  private isBroken = false;

  constructor(
    private readonly workplace: Workplace,
    readonly size: number,
    /** Asks the pool's owner for a worker. */
    private readonly openSeat: (limitBytes: number) => Promise<MessagePort>,
  ) {
    this.bytesPerSeat = Math.floor(workplace.arena.limitBytes / size);
  }

  /** Of the other workers together. */
  get peakNodes(): number {
    return sum(this.peaks.values());
  }

  async hire<Setup, Methods extends object>(
    role: Role<Setup, Methods>,
    seat: number,
    setup: Setup,
  ): Promise<Assistant<Methods>> {
    if (seat === 0) return localCrew(this.workplace).hire(role, seat, setup);
    this.workplace.arena.limitBytes = Math.min(this.workplace.arena.limitBytes, this.bytesPerSeat);
    const remote = await this.unlessBroken(this.remoteAt(seat));
    const assistant = (await this.answer(seat, remote.seat.hire(role.id, setup))) as number;
    return assistantCalling((method, args) => this.answer(seat, remote.seat.call(assistant, method, args)));
  }

  /** A worker has died, and no call that waits for it will be answered. */
  breakUp(): void {
    this.isBroken = true;
    for (const reject of this.waiting) reject(new Interrupted('worker-lost'));
  }

  dismiss(): void {
    for (const opening of this.ports.values()) opening.then((port) => port.close(), ignore);
  }

  private async remoteAt(seat: number): Promise<{ seat: Remote<Seat> }> {
    const opening = this.ports.get(seat) ?? this.openSeat(this.bytesPerSeat);
    this.ports.set(seat, opening);
    const port = await opening;
    const remote = this.seats.get(port) ?? wrap<Seat>(port);
    this.seats.set(port, remote);
    return { seat: remote };
  }

  private async answer(seat: number, call: Promise<Reply>): Promise<unknown> {
    const reply = await this.unlessBroken(call);
    if ('interrupted' in reply) throw new Interrupted(reply.interrupted);
    this.peaks.set(seat, reply.peakNodes);
    return reply.value;
  }

  private unlessBroken<Value>(promise: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      if (this.isBroken) reject(new Interrupted('worker-lost'));
      this.waiting.add(reject);
      promise.then(resolve, reject).finally(() => this.waiting.delete(reject));
    });
  }
}

function ignore(): void {}
