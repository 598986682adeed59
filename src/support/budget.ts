/**
 * How long work may go on. Inner loops call `check` every few thousand iterations; it throws
 * `Interrupted`, which unwinds to whoever set the limit.
 */
import { sharedBuffer } from './shared-memory.ts';

const STOP_REASONS = ['cancelled', 'time-limit', 'memory-limit', 'step-limit', 'worker-lost'] as const;
export type StopReason = (typeof STOP_REASONS)[number];

/** An ordinary end to a computation. Every structure it unwinds through stays valid. */
export class Interrupted extends Error {
  constructor(readonly reason: StopReason) {
    super(`stopped: ${reason}`);
  }
}

/** A word of shared memory by which one thread stops another in the middle of an operation. */
export type StopFlag = Int32Array<SharedArrayBuffer>;

export function createStopFlag(): StopFlag {
  return new Int32Array(sharedBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** The first reason given stands. */
export function raise(flag: StopFlag, reason: StopReason): void {
  Atomics.compareExchange(flag, 0, 0, STOP_REASONS.indexOf(reason) + 1);
}

export function raisedReason(flag: StopFlag): StopReason | undefined {
  const code = Atomics.load(flag, 0);
  return code === 0 ? undefined : STOP_REASONS[code - 1];
}

/** The plain data of a budget, which can be sent to another thread. */
export interface BudgetTerms {
  readonly flags: readonly StopFlag[];
  /** In the milliseconds of `Date.now`, which all threads share. */
  readonly deadline: number;
}

export class Budget {
  static readonly unlimited: Budget = new Budget({ flags: [], deadline: Infinity });

  /** `onCheck` lets a worker report progress from inside a long operation. */
  constructor(
    readonly terms: BudgetTerms,
    private readonly onCheck?: () => void,
  ) {}

  /** Why work must stop, or undefined while it may go on. */
  get spent(): StopReason | undefined {
    for (const flag of this.terms.flags) {
      const reason = raisedReason(flag);
      if (reason) return reason;
    }
    return this.terms.deadline < Infinity && Date.now() >= this.terms.deadline ? 'time-limit' : undefined;
  }

  check(): void {
    this.onCheck?.();
    const reason = this.spent;
    if (reason) throw new Interrupted(reason);
  }

  /** A part of this budget that also ends after some seconds. */
  within(seconds: number): Budget {
    return new Budget(
      { ...this.terms, deadline: Math.min(this.terms.deadline, Date.now() + seconds * 1000) },
      this.onCheck,
    );
  }

  /** A part of this budget that also ends when a flag is raised. */
  until(flag: StopFlag): Budget {
    return new Budget({ ...this.terms, flags: [...this.terms.flags, flag] }, this.onCheck);
  }
}

/** A part of a budget that ends after it has been checked so often: a measure of work that is the same in every run. */
export function rationed(budget: Budget, checks: number): Budget {
  const flag = createStopFlag();
  let left = checks;
  return new Budget(budget.until(flag).terms, () => {
    budget.check();
    if (--left < 0) raise(flag, 'step-limit');
  });
}

/** Undefined if the work takes more than so many checks, or more memory than there is. */
export function withinWork<Result>(
  budget: Budget,
  checks: number,
  work: (ration: Budget) => Result,
): Result | undefined {
  try {
    return work(rationed(budget, checks));
  } catch (error) {
    if (!(error instanceof Interrupted) || budget.spent) throw error;
    return undefined;
  }
}

/** Counts the checks of a budget, a measure of work that is the same in every run. */
export class Meter {
  checks = 0;
  readonly budget: Budget;

  constructor(whole: Budget) {
    this.budget = new Budget(whole.terms, () => {
      this.checks++;
      whole.check();
    });
  }
}
