/**
 * Threads on the levels of a breadth-first kernel (Ranjan, 5.5). They divide one level's queue among them, with a
 * lock for each level that they add to, and meet at a barrier before the next. In REDUCE they forward the requests
 * that need no new node; the leader alone inserts nodes.
 */
import { type Budget, Interrupted } from '../../support/budget.ts';
import { sharedBuffer } from '../../support/shared-memory.ts';
import { PhaseGate, type Team } from '../threads/phase-gate.ts';
import { recordSpan, type SpanLog } from '../threads/timeline.ts';
import type { LevelArrays } from './level-memory.ts';
import { type Cofactors, LevelRules, type QueuePolicy, type Stretch } from './level-rules.ts';

export interface LevelJob {
  readonly stretch: Stretch;
  readonly work: Cofactors | 'reduce';
  readonly lowestQuantified: number;
}

/** All that a thread needs to join in one level. It can be posted. */
export interface LevelPhase extends LevelJob {
  readonly number: number;
  readonly gate: Int32Array;
  readonly arrays: LevelArrays;
  /** The first request that no thread has taken. */
  readonly next: Int32Array;
  readonly log: SpanLog;
}

const SHARES_OF_A_QUEUE = 64;

/** No store may move while threads are at work, so a request that finds its queue full is left to the leader. */
const SHARED_QUEUES: QueuePolicy = { locks: true, makeRoom: () => false, added: () => {} };

export function helpWithLevel(phase: LevelPhase, thread: number): void {
  const gate = new PhaseGate(phase.gate);
  gate.enter(phase.number, () => takeShares(phase, thread, () => gate.isOpen(phase.number)));
}

function takeShares(phase: LevelPhase, thread: number, goesOn: () => boolean): void {
  const { stretch, work } = phase;
  const rules = new LevelRules(phase.arrays, SHARED_QUEUES);
  rules.lowestQuantified = phase.lowestQuantified;
  const size = Math.ceil((stretch.end - stretch.first) / SHARES_OF_A_QUEUE);
  recordSpan(phase.log, thread, () => {
    while (goesOn()) {
      const first = Atomics.add(phase.next, 0, size);
      if (first >= stretch.end) return;
      const share = { ...stretch, first, end: Math.min(first + size, stretch.end) };
      if (work === 'reduce') rules.reduce(share, false);
      else rules.split(share, work);
    }
  });
}

export class LevelThreads {
  private readonly gate = new PhaseGate();
  private readonly next = new Int32Array(sharedBuffer(4));

  constructor(private readonly team: Team<LevelPhase>) {}

  wants({ first, end }: Stretch): boolean {
    return end - first >= this.team.leastWork && this.team.helpers.length > 0 && !this.gate.isBroken;
  }

  share({ heights, directory, words }: LevelArrays, job: LevelJob, budget: Budget): void {
    const { gate, next, team } = this;
    Atomics.store(next, 0, job.stretch.first);
    const arrays = { heights, directory, words };
    const phase: LevelPhase = { ...job, number: gate.open(), gate: gate.words, arrays, next, log: team.log };
    try {
      for (const helper of team.helpers) helper(phase);
      takeShares(phase, 0, () => budget.spent === undefined);
    } finally {
      gate.close();
      gate.waitForHelpers(budget);
    }
    if (gate.isBroken) throw new Interrupted('worker-lost');
    budget.check();
  }
}
