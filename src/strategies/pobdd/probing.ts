/**
 * When the windows probe. A window whose local fixpoint is far off would keep its states from the others for ever, so
 * Narayan and others suggest a threshold on its size. Past that, every window runs short probes and communicates at
 * once, for as long as that pays. Then the local fixpoints are resumed, and they alone make the result exact.
 */
import { ProbingGain } from '../../traversal/dense-probe.ts';

/** So many rounds together must add so many bits, which is about 1% of the states. */
const LEAST_GAIN = { rounds: 8, bits: 0.015 };

export class Probing {
  private gain?: ProbingGain;
  private rounds = 0;
  /** Probing begins again only with twice the states that it last ended with. */
  private dueAtBits = 0;

  constructor(private readonly fromNodes: number) {}

  get isOn(): boolean {
    return this.gain !== undefined;
  }

  /** After a round, with the logarithm of all states reached, and the nodes of the largest unfinished window. */
  review(bits: number, busyNodes: number, transfers: number): void {
    const cost = this.rounds++ / LEAST_GAIN.rounds;
    if (!this.gain) {
      if (busyNodes > this.fromNodes && bits >= this.dueAtBits)
        this.gain = new ProbingGain(LEAST_GAIN.bits, bits, cost);
    } else if (transfers === 0 || !this.gain.stillPays(bits, cost)) {
      this.gain = undefined;
      this.dueAtBits = bits + 1;
    }
  }
}
