/**
 * When the windows scout. A window whose local fixpoint is far off would keep its states from the others for ever, so
 * Narayan and others suggest a threshold on its size. Past that, every window makes short trips and reports at once.
 * That goes on for as long as it pays; then the local fixpoints are resumed, and they alone make the result exact.
 */
import { log2 } from '../../support/numbers.ts';

/** Scouting ends when so many rounds together have added less than this share. */
const PATIENCE = { rounds: 8, share: 0.01 };

export class Scouting {
  /** The logarithm of the states after each round of this spell. Empty between spells. */
  private sizes: number[] = [];
  /** A new spell waits for twice the states that the last one left. */
  private dueAt = 0n;

  constructor(private readonly fromNodes: number) {}

  get isOn(): boolean {
    return this.sizes.length > 0;
  }

  /** After a round, with all the states so far and the nodes of the largest window that is short of its fixpoint. */
  review(states: bigint, busyNodes: number, letters: number): void {
    if (!this.isOn) {
      if (busyNodes > this.fromNodes && states >= this.dueAt) this.sizes = [log2(states)];
      return;
    }
    this.sizes.push(log2(states));
    const gain = log2(states) - (this.sizes.at(-1 - PATIENCE.rounds) ?? -Infinity);
    if (letters > 0 && gain >= Math.log2(1 + PATIENCE.share)) return;
    this.sizes = [];
    this.dueAt = 2n * states;
  }
}
