/** A band on another worker, in that worker's arena and under its memory limit. */
import { Budget } from '../../support/budget.ts';
import type { Arena } from '../arena.ts';
import { Mailbox } from '../threads/mailbox.ts';
import { Band, type BandLayout } from './band.ts';
import type { BandPort } from './breadth-first-table.ts';

/** It can be posted. */
export interface BandCall {
  readonly number: number;
  readonly method: keyof BandPort | 'open';
  readonly args: readonly unknown[];
}

/** The worker's side. It holds one band at a time. */
export class BandServer {
  private readonly mailbox: Mailbox;
  private readonly budget: Budget;
  private band?: Band;

  constructor(
    private readonly arena: Arena,
    budget: Budget,
    buffer: SharedArrayBuffer,
  ) {
    this.mailbox = new Mailbox(buffer);
    this.budget = new Budget(budget.terms, () => this.mailbox.showLife());
  }

  serve({ number, method, args }: BandCall): void {
    this.mailbox.answer(number, () => {
      // A call that comes after the run has ended must leave the arena to the next.
      this.budget.check();
      if (method !== 'open') return this.band && Reflect.apply(this.band[method], this.band, args);
      this.band?.dispose();
      this.band = new Band(this.arena, this.budget, args[0] as BandLayout);
    });
  }
}

/** The leader's side. `post` must have a `BandServer` with the mailbox's buffer serve the call on another thread. */
export function openRemoteBand(
  layout: BandLayout,
  mailbox: Mailbox,
  post: (call: BandCall) => void,
  budget: Budget,
): BandPort {
  const call = <Result>(method: BandCall['method'], ...args: unknown[]): Result =>
    mailbox.call((number) => post({ number, method, args }), budget) as Result;
  call('open', layout);
  return {
    begin: (operation) => call('begin', operation),
    solve: (kind, batches) => call('solve', kind, batches),
    resume: (kind, answers) => call('resume', kind, answers),
    makeNodes: (height, children) => call('makeNodes', height, children),
    readNodes: () => call('readNodes'),
    usage: () => call('usage'),
    // Nothing waits for this one, as it also follows a stop or the worker's death.
    dispose: () => post({ number: -1, method: 'dispose', args: [] }),
  };
}
