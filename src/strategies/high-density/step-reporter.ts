/** What the steps of a high-density traversal say and show. */

import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { counted } from '../../support/format-count.ts';
import type { Fixpoint, ForwardStep } from '../../traversal/forward-search.ts';
import { Publisher } from '../../traversal/publisher.ts';
import { lastRing } from '../../traversal/ring-steps.ts';
import type { Traversal } from '../../traversal/traversal.ts';
import type { Subsetter } from './subsetter.ts';
import { subsettingDetail } from './subsetting-detail.ts';

export class StepReporter {
  private readonly publisher: Publisher;

  constructor(
    private readonly machine: ReducedMachine,
    private readonly traversal: Traversal,
    private readonly subsetter: Subsetter,
  ) {
    this.publisher = new Publisher(machine);
  }

  deadEnd(): ForwardStep {
    const reached = this.publisher.publish(this.traversal.reached.value);
    return { says: 'The image held no new state, but subsets have dropped some.', reached, mark: 'dead end' };
  }

  added(isRecovery: boolean): ForwardStep {
    const { machine, traversal } = this;
    const { deadEnds, whole, settings } = this.subsetter;
    const [fresh, kept] = [whole.value, traversal.ring.value];
    const found = isRecovery
      ? 'The image of reached states recovered some that were dropped'
      : 'The image held new states';
    const step: ForwardStep = {
      ...this.publisher.step(traversal, !deadEnds.hasLostAny),
      says: `${found}.`,
      mark: isRecovery ? 'recovery' : undefined,
      metrics: { 'pieces waiting': deadEnds.images.piecesLeft },
      sets: () => [{ name: 'new states', role: 'ring', bound: 'exact', set: machine.publish(kept) }],
    };
    if (kept === fresh) return step;
    const { bdd, latches } = machine;
    const share = 100 * 2 ** (bdd.log2Count(kept, latches.length) - bdd.log2Count(fresh, latches.length));
    return {
      ...step,
      says: `${found}; a subset keeps ${Number(share.toPrecision(2))}% of them in ${counted(bdd.size(kept), 'node')}.`,
      sets: () => [
        { name: 'new states', role: 'before-subset', bound: 'exact', set: machine.publish(fresh) },
        { name: 'subset', role: 'subset', bound: 'exact', set: machine.publish(kept) },
      ],
      details: () => [
        subsettingDetail.of({ method: settings.subset, threshold: settings.threshold, alpha: settings.alpha }),
      ],
    };
  }

  fixpoint(): Fixpoint {
    const { reached, depth } = lastRing(this.machine, this.traversal);
    return {
      says: 'No reached state has a new successor.',
      reached,
      depth: this.subsetter.deadEnds.hasLostAny ? undefined : depth,
    };
  }
}
