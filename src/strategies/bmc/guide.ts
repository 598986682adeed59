/**
 * Approximate rings as clauses (Cabodi, Nocco and Quer, "Improving SAT-based Bounded Model Checking by
 * Means of BDD-based Approximate Traversals"). Every counterexample runs through the rings, so they
 * change no answer; but they say of one frame alone what the solver would have to work out from all
 * the others. A forward ring holds at every depth, and a backward ring only while its depth is tried.
 */

import { forwardRings } from '../../approximation/rings.ts';
import { goalsOf } from '../../checking/goals.ts';
import { coneLatches } from '../../evidence/property.ts';
import type { PublishedSet } from '../../framework/step.ts';
import type { CheckContext } from '../../framework/strategy.ts';
import type { Encoding } from '../../machine/clauses/bdd-clauses.ts';
import { requireSet } from '../../machine/clauses/set-clauses.ts';
import type { Unrolling } from '../../machine/clauses/unrolling.ts';
import { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { nodesOf, type StateSet } from '../../machine/state-set.ts';
import { ALWAYS, not, type SatLiteral } from '../../sat/literal.ts';
import { planMachine } from '../../traversal/plan-machine.ts';
import { BackwardRings } from './backward-rings.ts';

export const GUIDES = ['none', 'forward', 'backward', 'both'] as const;

export interface GuideSettings {
  readonly guide: (typeof GUIDES)[number];
  readonly encoding: Encoding;
  readonly every: number;
  readonly 'ring-size': number;
  readonly 'block-size': number;
  readonly 'backward-rings': number;
}

export class Guide {
  readonly forward: StateSet[] = [];
  private backward: StateSet[] = [];
  private readonly forwardSource?: Generator<StateSet, void>;
  private readonly backwardSource?: BackwardRings;
  private readonly machine?: ReducedMachine;
  private readonly fingerprints = new Set<string>();
  private guard?: SatLiteral;
  /** All the forward rings together, at the one depth where a ring first repeats: they are then closed under steps. */
  closure?: StateSet;
  private hasRepeated = false;

  constructor(
    context: CheckContext,
    private readonly unrolling: Unrolling,
    private readonly settings: GuideSettings,
  ) {
    const { guide } = settings;
    const latches = coneLatches(context.circuit, context.properties);
    if (guide === 'forward' || guide === 'both') {
      this.forwardSource = forwardRings(context, latches, 'exactly', { 'block-size': settings['block-size'] });
    }
    if (guide === 'backward' || guide === 'both') {
      const bad = goalsOf(context.properties).map((goal) => goal.bad);
      // A backward ring must hold every state that leads to a bad one, also those that break an equality.
      const options = { 'constant-latches': false, 'equal-latches': false };
      this.machine = new ReducedMachine(context, planMachine({ ...context, latches, options }));
      this.backwardSource = new BackwardRings(this.machine, bad, settings['ring-size'], settings['backward-rings']);
    }
  }

  /** Takes the depths in order. Adds the rings for one, and returns what to assume while it is tried. */
  prepare(depth: number): SatLiteral[] {
    const { solver } = this.unrolling;
    const ring = this.forwardSource?.next().value;
    if (ring) {
      this.noteRepeat(ring);
      this.forward.push(ring);
      if (depth > 0 && depth % this.settings.every === 0) this.require(ring, depth, ALWAYS);
    }
    if (!this.backwardSource) return [];
    if (this.guard) solver.addClause([not(this.guard)]);
    this.guard = solver.newLiteral();
    this.backward = ring ? this.backwardSource.along(this.forward) : this.backwardSource.first(depth + 1);
    for (const [distance, states] of this.backward.entries()) {
      if (distance % this.settings.every === 0) this.require(states, depth - distance, this.guard);
    }
    return [this.guard];
  }

  published(): PublishedSet[] {
    const { forward, backward } = this;
    const last = forward.slice(-1).map((set) => ({ name: `ring ${forward.length - 1}`, role: 'ring' as const, set }));
    const back = backward.map((set, at) => {
      const careSet = forward.at(-1 - at);
      const parts = careSet && [set, careSet].map((part, side) => ({ name: ['backward', 'forward'][side], set: part }));
      const states: StateSet = parts ? { kind: 'conjunction', parts } : set;
      return { name: `backward ring ${at}`, role: 'backward-ring' as const, set: states };
    });
    return [...last, ...back].map((ring) => ({ ...ring, bound: 'over' }));
  }

  dispose(): void {
    this.forwardSource?.return();
    this.machine?.dispose();
  }

  /** A conjunct too large to pay for its clauses is left out. */
  private require(ring: StateSet, frame: number, guard: SatLiteral): void {
    for (const conjunct of ring.kind === 'conjunction' ? ring.parts.map(({ set }) => set) : [ring]) {
      if (nodesOf(conjunct) > this.settings['ring-size']) continue;
      requireSet(this.unrolling, conjunct, frame, this.settings.encoding, guard);
    }
  }

  private noteRepeat(ring: StateSet): void {
    this.closure = undefined;
    if (this.hasRepeated) return;
    const fingerprint = JSON.stringify(ring, (_, value) => (value instanceof Int32Array ? value.join() : value));
    this.hasRepeated = this.fingerprints.has(fingerprint);
    this.fingerprints.add(fingerprint);
    if (!this.hasRepeated) return;
    this.closure = {
      kind: 'union',
      disjoint: false,
      parts: this.forward.map((set, at) => ({ name: `ring ${at}`, set })),
    };
  }
}
