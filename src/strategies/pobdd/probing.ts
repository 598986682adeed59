/**
 * When the windows probe. A window whose local fixpoint is far off would keep its states from the others for ever, so
 * Narayan and others suggest a threshold on its size. Past that, every window runs short probes and communicates at
 * once, for as long as that pays. Then the local fixpoints are resumed, and they alone make the result exact.
 */
import type { ProbedSize } from '../../traversal/dense-probe.ts';
import { ProbingGain } from '../../traversal/dense-probe.ts';

export class Probing {
  private gain?: ProbingGain;
  /** Probing begins again only with twice the states that it last ended with. */
  private dueAtBits = 0;

  constructor(private readonly fromNodes: number) {}

  get isOn(): boolean {
    return this.gain !== undefined;
  }

  /** After a round, with the size of all that is reached, and of the largest window that is short of its fixpoint. */
  review(reached: ProbedSize, busyNodes: number, transfers: number): void {
    if (!this.gain) {
      if (busyNodes > this.fromNodes && reached.bits >= this.dueAtBits) this.gain = new ProbingGain(reached);
    } else if (transfers === 0 || !this.gain.stillPays(reached)) {
      this.gain = undefined;
      this.dueAtBits = reached.bits + 1;
    }
  }
}
