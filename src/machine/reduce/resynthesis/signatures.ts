/**
 * The values of a network's nodes under 1,024 patterns. Equal signatures suggest equal functions; where the solver
 * finds otherwise, its counterexample becomes a pattern. A node is simulated only when it is asked for.
 */
import type { Random } from '../../../support/random.ts';
import type { Network } from './network.ts';

export const WORDS = 32;
/** Counterexamples never overwrite the first words, which can therefore be hashed. */
export const FIXED_WORDS = 8;
const OPEN_WORDS = WORDS - FIXED_WORDS;

const NEVER_SIMULATED = -1;

export class Signatures {
  /** `WORDS` for each node. The array is replaced as the network grows. */
  words: Int32Array;
  /** By node: the value of `added` when it was last simulated. */
  private stamps: Int32Array;

  /** `patterns` has the signatures of the first leaves, and later ones get random ones. */
  constructor(
    private readonly network: Network,
    private readonly random: Random,
    patterns: Int32Array = new Int32Array(WORDS),
    /** How many counterexamples the patterns have taken in. */
    public added = 0,
  ) {
    this.words = patterns.slice();
    this.stamps = new Int32Array(patterns.length / WORDS).fill(added);
  }

  /** Where a node's signature begins in `words`, now up to date. */
  offsetOf(node: number): number {
    if (this.stamps.length < this.network.nodeCount) this.grow();
    if (this.stamps[node] !== this.added) this.network.postorder(node, this.isCurrent, this.simulate);
    return WORDS * node;
  }

  /** For a gate whose function has changed. */
  forget(node: number): void {
    this.stamps[node] = NEVER_SIMULATED;
  }

  /** Replaces the oldest pattern with one in which some leaves have the values given. */
  addPattern(leaves: readonly number[], valueOfLeaf: (leaf: number) => number): void {
    const word = FIXED_WORDS + ((this.added >> 5) % OPEN_WORDS);
    const bit = 1 << (this.added & 31);
    for (const leaf of leaves) {
      const at = this.offsetOf(leaf) + word;
      this.words[at] = valueOfLeaf(leaf) ? this.words[at] | bit : this.words[at] & ~bit;
    }
    this.added++;
  }

  private readonly isCurrent = (node: number): boolean => this.stamps[node] === this.added;

  private readonly simulate = (node: number): void => {
    const { words, network, added } = this;
    const stamp = this.stamps[node];
    const to = WORDS * node;
    this.stamps[node] = added;
    if (!network.isGate(node)) {
      if (stamp === NEVER_SIMULATED) for (let word = 0; word < WORDS; word++) words[to + word] = this.random.word();
      return;
    }
    const left = network.left[node];
    const right = network.right[node];
    const onlyWord = stamp !== NEVER_SIMULATED && stamp >> 5 === (added - 1) >> 5;
    const first = onlyWord ? FIXED_WORDS + ((stamp >> 5) % OPEN_WORDS) : 0;
    for (let word = first, end = onlyWord ? first + 1 : WORDS; word < end; word++) {
      words[to + word] =
        (words[WORDS * (left >> 1) + word] ^ -(left & 1)) & (words[WORDS * (right >> 1) + word] ^ -(right & 1));
    }
  };

  private grow(): void {
    const capacity = Math.ceil(1.5 * this.network.nodeCount);
    const { words, stamps } = this;
    this.words = new Int32Array(WORDS * capacity);
    this.words.set(words);
    this.stamps = new Int32Array(capacity).fill(NEVER_SIMULATED);
    this.stamps.set(stamps);
  }
}
