/** The approximate forward half of a guided search, and its conclusions. */

import { forwardRings } from '../../approximation/bounds.ts';
import { haloSettings } from '../../approximation/halo.ts';
import { type Bdd, not } from '../../bdd/edge.ts';
import type { Conclusion, Step, Steps } from '../../framework/step.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { counted } from '../../support/format-count.ts';
import { provedBy } from '../exclusion.ts';
import { type Ground, type GuidedContext, onGround } from './backward-model.ts';

/** Approximate rings, made as they are asked for. */
export class ApproximateRings {
  readonly sets: StateSet[] = [];
  /** Only rings that accumulate ever close; the last is then an inductive invariant. */
  isClosed = false;
  private readonly source: Generator<StateSet, void>;

  constructor(
    context: GuidedContext,
    { machine }: Ground,
    private readonly kind: 'within' | 'exactly',
  ) {
    this.source = forwardRings({ ...context, latches: machine.latches }, kind, haloSettings(context.options));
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
        says: `Approximate ring ${ring} bounds the states ${this.kind === 'within' ? 'within' : 'at exactly'} ${counted(ring, 'step')} from reset.`,
        line: 0,
        sets: () => [{ name: `ring ${ring}`, role: 'ring', bound: 'over', set }],
      };
    }
  }

  dispose(): void {
    this.source.return();
  }
}

/** Runs a search of one property under its approximate rings, and frees their tables however that ends. */
export function underRings<Context extends GuidedContext>(
  context: Context,
  kind: 'within' | 'exactly',
  search: (context: Context, ground: Ground, rings: ApproximateRings) => Steps,
): Steps {
  return onGround(context, async function* (ground) {
    const rings = new ApproximateRings(context, ground, kind);
    try {
      return yield* search(context, ground, rings);
    } finally {
      rings.dispose();
    }
  });
}

export function haloStep(halo: StateSet): Step {
  return {
    says: 'The approximation is at its fixpoint, and holds every reachable state.',
    mark: 'fixpoint',
    line: 0,
    sets: () => [{ name: 'halo', role: 'halo', bound: 'over', set: halo }],
  };
}

/** If an inductive set has no bad state, no exact search is needed. */
export function provedByHalo(context: GuidedContext, { bad }: Ground, halo: StateSet): Conclusion | undefined {
  const findings = provedBy(context, halo, [{ property: 0, bad }]);
  return findings.length > 0 ? { says: 'The approximation has no bad state.', findings } : undefined;
}

/** A step from inside the halo stays inside it, and cannot enter `reaching` from outside that. */
export function provedByClosure({ machine }: Ground, halo: StateSet, reaching: Bdd): Conclusion {
  const parts = [
    { name: 'approximation', set: halo },
    { name: 'leads to no bad state', set: machine.publish(not(reaching)) },
  ];
  return {
    says: 'Inside the approximation, no initial state leads to a bad one.',
    findings: [{ property: 0, verdict: 'holds', invariant: { states: { kind: 'conjunction', parts } } }],
  };
}
