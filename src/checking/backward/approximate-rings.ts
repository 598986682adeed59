/** The approximate forward traversal that a backward search stays inside, and the proof that the two give together. */

import { haloSettings } from '../../approximation/halo.ts';
import { forwardRings } from '../../approximation/rings.ts';
import { type Bdd, not, TRUE } from '../../bdd/edge.ts';
import { firstLatchNode } from '../../circuit/circuit.ts';
import type { Evidence } from '../../framework/search.ts';
import type { Conclusion, Step } from '../../framework/step.ts';
import type { Context } from '../../framework/strategy.ts';
import { ownLeaders, withLeaders } from '../../machine/reduce/merge.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { counted } from '../../support/format-count.ts';
import type { BackwardContext, BackwardModel } from './backward-model.ts';
import type { Care } from './care.ts';
import type { forwardBackwardOptions } from './options.ts';

/** Approximate rings, made as they are asked for. */
export class ApproximateRings {
  readonly sets: StateSet[] = [];
  /** Only rings that accumulate ever close; the last is then an inductive invariant. */
  isClosed = false;
  private readonly source: Generator<StateSet, void>;

  constructor(
    context: BackwardContext,
    { machine }: BackwardModel,
    private readonly kind: 'within' | 'exactly',
    checks = Infinity,
  ) {
    // The rings say nothing of the latches that the machine leaves out, unless the user's blocks name them.
    const leaders = ownLeaders(context.circuit);
    for (const [latch, leader] of machine.plan.followers) leaders[firstLatchNode(context.circuit) + latch] = leader;
    const { circuit } = machine.plan.followers.size > 0 ? withLeaders(context.circuit, leaders) : context;
    this.source = forwardRings({ ...context, circuit }, machine.latches, kind, haloSettings(context.options), checks);
    context.defer(() => this.source.return());
  }

  /** Once the rings have closed, the last stands for all that would follow. */
  at(ring: number): StateSet {
    return this.sets[Math.min(ring, this.sets.length - 1)];
  }

  *extendTo(last: number): Generator<Step, void> {
    while (!this.isClosed && this.sets.length <= last) {
      const { value: set } = this.source.next();
      this.isClosed = !set;
      if (!set) return;
      const ring = this.sets.push(set) - 1;
      yield {
        says: `Approximate ring ${ring} bounds the states ${this.kind === 'within' ? 'within' : 'at exactly'} ${counted(ring, 'transition')} from reset.`,
        sets: () => [{ name: `ring ${ring}`, role: 'ring', bound: 'over', set }],
      };
    }
  }
}

/** If the halo has no bad state, this step proves the property and no exact search is needed. */
export function haloStep({ machine }: BackwardModel, halo: StateSet): Step & Evidence {
  const parts = [
    { name: 'approximation', set: halo },
    { name: 'equal latches', set: machine.publish(TRUE) },
  ];
  return {
    says: 'The approximation is at its fixpoint, and holds every reachable state.',
    mark: 'fixpoint',
    invariant: { states: { kind: 'conjunction', parts } },
    sets: () => [{ name: 'halo', role: 'halo', bound: 'over', set: halo }],
  };
}

/** For the result of the run: whether the approximation rules out any state. */
export function noteHalo({ techniques, options }: Context<typeof forwardBackwardOptions>, { conjuncts }: Care): void {
  const work = options['approximation-work'];
  const because = 'the approximation is all the states';
  if (conjuncts.length > 0) techniques.used('pruning');
  else if (work > 0) techniques.unused('pruning', { because, option: 'block-size', value: 2 * options['block-size'] });
}

/** A transition from inside the halo stays inside it, and cannot enter `reaching` from outside that. */
export function provedByClosure({ machine }: BackwardModel, halo: StateSet, reaching: Bdd): Conclusion & Evidence {
  const parts = [
    { name: 'approximation', set: halo },
    { name: 'leads to no bad state', set: machine.publish(not(reaching)) },
  ];
  return {
    says: 'Inside the approximation, no initial state leads to a bad one.',
    proof: { states: { kind: 'conjunction', parts } },
  };
}
