/** When dynamic reordering is worth its cost. All measures are counts, so that runs repeat. */

export type ReorderMethod = 'sift' | 'window' | 'none';

const FIRST_THRESHOLD = 4000;

export class ReorderPolicy {
  private threshold = FIRST_THRESHOLD;

  isDue(liveNodes: number): boolean {
    return liveNodes >= this.threshold;
  }

  /** How much work a reordering may do. */
  allowance(liveNodes: number): number {
    return 1000 * liveNodes;
  }

  /** The less a reordering gained, the longer the next one waits. */
  record(before: number, after: number): void {
    this.threshold = Math.max(FIRST_THRESHOLD, after > 0.8 * before ? 4 * after : 2 * after);
  }
}
