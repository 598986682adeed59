/**
 * When dynamic reordering is worth its cost. Shrinking the table by some share saves that share of
 * the work still to come, and the best guess at that is the work so far. So a reordering starts with
 * a credit of a small part of that work, pays for each move from it, earns by what it gains, and stops
 * when it is broke. All measures are counts, so that runs repeat.
 */

export type ReorderMethod = 'sift' | 'window' | 'none';

/** What a reordering method asks as it goes. */
export interface Allowance {
  /** A group turns back once the table has grown by this many times the group's own nodes. */
  readonly tolerance: number;
  /** How many of its last turns in a row did not pay, for the group with this first variable. */
  failuresOf(index: number): number;
  /** Takes the size and the work after a group's turn, and tells whether to go on. */
  settle(index: number, size: number, work: number): boolean;
}

export const UNLIMITED: Allowance = { tolerance: Infinity, failuresOf: () => 0, settle: () => true };
export const ONE_TURN: Allowance = { tolerance: Infinity, failuresOf: () => 0, settle: () => false };

const FIRST_THRESHOLD = 8000;
/** The next reordering is due when the table is this many times what the last one left. */
const GROWTH_BETWEEN = 3;
/** A reordering was in vain if it leaves more than this share of the nodes. */
const VAIN_SHARE = 0.95;
/** After n in a row that were in vain, the table must grow by `GROWTH_BETWEEN` to the nth power, with n at most this. */
const MOST_FACTORS = 3;

/** One is also due when the work of operations has doubled, and is at least this much for each node. */
const WORK_PER_NODE_BETWEEN = 100;
const FIRST_WORK_THRESHOLD = 300_000;

/** The guess at the work to come, in the steps of a swap, from what is known. */
const LEAST_WORK = 2_000_000;
const PER_OPERATION_STEP = 8;
const PER_REORDERING_STEP = 0.3;
const PER_NODE = 100;
/** The share of that guess which may be spent with nothing to show. */
const CREDIT = 0.04;
/** A better order found early keeps a run from blowing up, so a gain on this much of the work counts several times. */
const EARLY_WORK = 40_000_000;
const LEVERAGE = 2;

/** A better place seldom lies beyond a much worse one. The search is wider where operations do more work for each node. */
const TOLERANCE = 0.7;
const WORK_PER_NODE_TO_DOUBLE = 20;
/** To give up all the work so far, a new order must save this share of the nodes. */
const GAIN_FOR_RESTART = 0.4;

export class ReorderPolicy {
  /** The live nodes at which a reordering is due. */
  threshold = FIRST_THRESHOLD;
  /** The work of operations at which one is due, whatever the size. */
  workThreshold = FIRST_WORK_THRESHOLD;
  private reorderingWork = 0;
  /** The reorderings in a row that have gained next to nothing, with the one under way. */
  private vainInARow = 0;
  private readonly failures = new Map<number, number>();

  allowance(liveNodes: number, operationWork: number): Allowance {
    const { failures } = this;
    const toCome =
      LEAST_WORK +
      PER_OPERATION_STEP * operationWork +
      PER_REORDERING_STEP * this.reorderingWork +
      PER_NODE * liveNodes;
    const atStake = toCome + (LEVERAGE - 1) * Math.min(toCome, EARLY_WORK);
    let credit = CREDIT * toCome;
    this.vainInARow++;
    let last = { size: liveNodes, work: 0 };
    const failuresOf = (index: number): number => failures.get(index) ?? 0;
    const settle = (index: number, size: number, work: number): boolean => {
      const profit = atStake * Math.log(last.size / size) - (work - last.work);
      failures.set(index, profit < 0 ? failuresOf(index) + 1 : 0);
      credit = Math.min(CREDIT * toCome, credit + profit);
      this.reorderingWork += work - last.work;
      last = { size, work };
      if (size <= VAIN_SHARE * liveNodes) this.vainInARow = 0;
      return credit >= 0;
    };
    const tolerance = TOLERANCE * (1 + operationWork / (WORK_PER_NODE_TO_DOUBLE * liveNodes));
    return { tolerance, failuresOf, settle };
  }

  /** The most nodes that a new order may leave, if an operation must give up so much of all the work for it. */
  worthRestart(liveNodes: number, workLost: number, operationWork: number): number {
    return liveNodes * (1 - (GAIN_FOR_RESTART * workLost) / Math.max(operationWork, 1));
  }

  /** After a reordering, with the nodes that it left. */
  record(liveNodes: number, operationWork: number): void {
    const pause = Math.max(FIRST_WORK_THRESHOLD, operationWork, WORK_PER_NODE_BETWEEN * liveNodes);
    this.workThreshold = operationWork + pause;
    const factors = Math.max(1, Math.min(this.vainInARow, MOST_FACTORS));
    this.threshold = Math.max(FIRST_THRESHOLD, GROWTH_BETWEEN ** factors * liveNodes);
  }
}
