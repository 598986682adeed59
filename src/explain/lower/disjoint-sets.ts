/** Sets that differ in a constant latch share no state, so their counts add up. */
import type { Literal } from '../../circuit/circuit.ts';

export interface CountedCube {
  /** Bit sets of the latches that are 0, and 1, throughout the set. */
  readonly zeros: Int32Array;
  readonly ones: Int32Array;
  readonly states: bigint;
}

const MOST_SETS = 4096;

export class DisjointSets {
  states: bigint;

  /** No two of them may meet. */
  constructor(public sets: readonly CountedCube[] = []) {
    this.states = totalOf(sets);
  }

  /** The set takes the place of those that it may meet, if it has more states than they have. */
  offer(leaders: readonly Literal[], states: bigint): void {
    if (states * BigInt(MOST_SETS) < this.states) return;
    const [zeros, ones] = [0, 1].map(() => new Int32Array((leaders.length + 31) >> 5));
    for (const [latch, leader] of leaders.entries()) if (leader <= 1) (leader ? ones : zeros)[latch >> 5] |= 1 << latch;
    const isApart = (other: CountedCube): boolean => {
      for (let word = 0; word < zeros.length; word++)
        if ((zeros[word] & other.ones[word]) | (ones[word] & other.zeros[word])) return true;
      return false;
    };
    const met = new Set(this.sets.filter((other) => !isApart(other)));
    const lost = totalOf([...met]);
    if (states <= lost) return;
    this.sets = [...this.sets.filter((other) => !met.has(other)), { zeros, ones, states }];
    this.states += states - lost;
    if (this.sets.length <= MOST_SETS) return;
    this.sets = this.sets.toSorted((one, other) => Number(other.states - one.states)).slice(0, (3 * MOST_SETS) / 4);
    this.states = totalOf(this.sets);
  }
}

const totalOf = (sets: readonly CountedCube[]): bigint => sets.reduce((total, { states }) => total + states, 0n);
