/**
 * A phase is a stretch in which helpers may work on the leader's memory. The leader opens it, tells the helpers and
 * begins at once. It needs no helper: one that comes late, or never, leaves it the work.
 */
import type { Budget } from '../../support/budget.ts';
import { sharedBuffer } from '../../support/shared-memory.ts';
import { MOST_WAITS, waitForChange } from './shared-lock.ts';
import type { SpanLog } from './timeline.ts';

/** The number of the open phase, or 0. */
const PHASE = 0;
const HELPERS_INSIDE = 1;
const IS_BROKEN = 2;

/** Once a worker is known to be lost, the others get this many waits to leave. */
const WAITS_AFTER_LOSS = 100;

export class PhaseGate {
  private phases = 0;

  /** A helper passes the leader's words. */
  constructor(readonly words: Int32Array = new Int32Array(sharedBuffer(4 * 3))) {}

  /** A thread has died, and may have left anything half done. */
  get isBroken(): boolean {
    return Atomics.load(this.words, IS_BROKEN) !== 0;
  }

  markBroken(): void {
    Atomics.store(this.words, IS_BROKEN, 1);
    this.close();
  }

  /** Returns the number of the new phase. */
  open(): number {
    Atomics.store(this.words, PHASE, ++this.phases);
    return this.phases;
  }

  isOpen(phase: number): boolean {
    return Atomics.load(this.words, PHASE) === phase;
  }

  close(): void {
    Atomics.store(this.words, PHASE, 0);
  }

  /** For a helper: does the work unless the phase is over already. */
  enter(phase: number, work: () => void): void {
    Atomics.add(this.words, HELPERS_INSIDE, 1);
    try {
      if (this.isOpen(phase)) work();
    } catch (error) {
      this.markBroken();
      throw error;
    } finally {
      Atomics.sub(this.words, HELPERS_INSIDE, 1);
      Atomics.notify(this.words, HELPERS_INSIDE);
    }
  }

  /** For the leader, after `close`: the barrier after which it has its memory alone. */
  waitForHelpers(budget: Budget): void {
    const { words } = this;
    for (let waits = 0; ; ) {
      const inside = Atomics.load(words, HELPERS_INSIDE);
      if (inside === 0) return;
      if (waitForChange(words, HELPERS_INSIDE, inside)) continue;
      if (++waits > (budget.spent === 'worker-lost' ? WAITS_AFTER_LOSS : MOST_WAITS)) break;
    }
    this.markBroken();
  }
}

/** The threads that a leader may call on. */
export interface Team<Phase> {
  /** Each passes a phase to another thread, and does not wait. The list may grow at any time. */
  readonly helpers: readonly ((phase: Phase) => void)[];
  /** Less work than this, in steps or requests, is not worth sharing. */
  readonly leastWork: number;
  readonly log: SpanLog;
}
