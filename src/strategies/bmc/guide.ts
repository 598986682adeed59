/**
 * Approximate rings as clauses (Cabodi, Nocco and Quer, "Improving SAT-based Bounded Model Checking by
 * Means of BDD-based Approximate Traversals"). Every counterexample runs through the rings, so they
 * change no answer; but they say of one frame alone what the solver would have to work out from all
 * the others. A forward ring holds at every depth, and a backward ring only while its depth is tried.
 *
 * As in the paper, the traversals are cut off at a limit that rises with the depth, and the rings so far constrain their
 * own frames. Our limit is a share of the solver's work, so a shallow bug is not kept waiting.
 */

import { TRUE } from '../../bdd/edge.ts';
import { goalsOf } from '../../checking/goals.ts';
import { coneLatches } from '../../evidence/property.ts';
import type { PublishedSet } from '../../framework/step.ts';
import type { CheckContext } from '../../framework/strategy.ts';
import type { Encoding } from '../../machine/clauses/bdd-clauses.ts';
import { requireSet } from '../../machine/clauses/set-clauses.ts';
import type { Unrolling } from '../../machine/clauses/unrolling.ts';
import { nodesOf, type StateSet } from '../../machine/state-set.ts';
import { ALWAYS, not, type SatLiteral } from '../../sat/literal.ts';
import { Meter } from '../../support/budget.ts';
import { BackwardRings } from './backward-rings.ts';
import { ForwardRings, type ForwardSettings } from './forward-rings.ts';

export const GUIDES = ['none', 'forward', 'backward', 'both'] as const;

export interface GuideSettings extends ForwardSettings {
  readonly guide: (typeof GUIDES)[number];
  readonly encoding: Encoding;
  readonly every: number;
  readonly 'backward-rings': number;
  readonly 'ring-share': number;
}

/** Work is in checks of the budget. This is what else counts as one. */
const PER_CHECK = { ticks: 15_000, steps: 4096, blocks: 4, encodedNodes: 100 };
/** What the rings may take before the solver has done anything, in multiples of `ring-share`. */
const ADVANCE = { atFirst: 200, perDepth: 8 };
/** Of the rings' work, when both kinds are computed. */
const FORWARD_PART = 0.75;
/** A backward ring may be so many times `ring-size`, if a forward ring is to simplify it. */
const SIMPLIFIED_BY = 8;

export class Guide {
  /** The rings that are in the unrolling. */
  readonly forward: StateSet[] = [];
  private backward: StateSet[] = [];
  private readonly forwardSource?: ForwardRings;
  private readonly backwardSource?: BackwardRings;
  private readonly meters: Record<'forward' | 'backward', Meter>;
  private readonly fingerprints = new Set<string>();
  private guard?: SatLiteral;
  /** All the forward rings together, at the one depth where a ring first repeats: they are then closed under transitions. */
  closure?: StateSet;
  private hasRepeated = false;

  constructor(
    private readonly context: CheckContext,
    private readonly unrolling: Unrolling,
    private readonly settings: GuideSettings,
  ) {
    const { guide, 'ring-size': size, 'ring-share': share } = settings;
    this.meters = { forward: new Meter(context.budget), backward: new Meter(context.budget) };
    if (guide === 'none') return;
    const because = 'no ring that says anything was ready in time';
    context.techniques.unused('guidance', { because, option: 'ring-share', value: Math.max(1, 10 * share) });
    const latches = coneLatches(context.circuit, context.properties);
    const { forward, backward } = this.meters;
    if (guide !== 'backward') this.forwardSource = new ForwardRings(context, latches, settings, forward.budget);
    if (guide !== 'forward') {
      const bad = goalsOf(context.properties).map((goal) => goal.bad);
      const mostNodes = guide === 'both' ? SIMPLIFIED_BY * size : size;
      this.backwardSource = new BackwardRings({ ...context, budget: backward.budget }, latches, bad, mostNodes);
    }
  }

  get metrics(): Record<string, number> {
    const { forwardSource: source } = this;
    return source ? { 'forward rings': this.forward.length, blocks: source.blockCount } : {};
  }

  /** Takes the depths in order. Adds the rings for one, and returns what to assume while it is tried. */
  prepare(depth: number): SatLiteral[] {
    const { guide, 'ring-share': share } = this.settings;
    const solved = this.unrolling.solver.ticks / PER_CHECK.ticks;
    const limit = share * (ADVANCE.atFirst + ADVANCE.perDepth * depth + solved);
    const forwardPart = { none: 0, forward: 1, backward: 0, both: FORWARD_PART }[guide];
    if (this.forwardSource) this.addForward(this.forwardSource, depth, forwardPart * limit);
    return this.backwardSource ? [this.addBackward(this.backwardSource, depth, (1 - forwardPart) * limit)] : [];
  }

  published(depth: number): PublishedSet[] {
    const { forward, backward } = this;
    const last = forward.slice(-1).map((set) => ({ name: `ring ${forward.length - 1}`, role: 'ring' as const, set }));
    const back = backward.map((set, at) => {
      const careSet = forward[depth - at];
      const parts = careSet && [set, careSet].map((part, side) => ({ name: ['backward', 'forward'][side], set: part }));
      const states: StateSet = parts ? { kind: 'conjunction', parts } : set;
      return { name: `backward ring ${at}`, role: 'backward-ring' as const, set: states };
    });
    return [...last, ...back].map((ring) => ({ ...ring, bound: 'over' }));
  }

  dispose(): void {
    this.forwardSource?.dispose();
    this.backwardSource?.dispose();
  }

  private addForward(source: ForwardRings, depth: number, limit: number): void {
    const meter = this.meters.forward;
    for (; source.sets.length <= depth && meter.checks < limit; meter.checks += 1 / PER_CHECK.blocks)
      source.computation.next();
    this.closure = undefined;
    for (const ring of source.sets.slice(this.forward.length)) {
      this.noteRepeat(ring);
      const frame = this.forward.push(ring) - 1;
      if (frame > 0 && frame % this.settings.every === 0) this.require(ring, frame, ALWAYS, meter);
    }
  }

  /** Each ring is computed once, and moves on by a frame with each depth. Returns the literal that turns them on. */
  private addBackward(source: BackwardRings, depth: number, limit: number): SatLiteral {
    const { settings, unrolling, forwardSource } = this;
    const meter = this.meters.backward;
    const wanted = Math.min(depth + 1, settings['backward-rings']);
    while (source.sets.length < wanted && source.extend((limit - meter.checks) * PER_CHECK.steps));
    if (this.guard) unrolling.solver.addClause([not(this.guard)]);
    this.guard = unrolling.solver.newLiteral();
    this.backward = [];
    for (const [distance, whole] of source.sets.entries()) {
      if (meter.checks >= limit) break;
      const ring = forwardSource ? source.inside(whole, this.forward[depth - distance], settings['ring-size']) : whole;
      this.backward.push(ring);
      if (distance % settings.every === 0) this.require(ring, depth - distance, this.guard, meter);
    }
    return this.guard;
  }

  /** A conjunct too large to pay for its clauses is left out. Only a block that may not be split has such. */
  private require(ring: StateSet, frame: number, guard: SatLiteral, meter: Meter): void {
    for (const conjunct of ring.kind === 'conjunction' ? ring.parts.map(({ set }) => set) : [ring]) {
      const nodes = nodesOf(conjunct);
      if (nodes > this.settings['ring-size'] || (conjunct.kind === 'bdd' && conjunct.bdd.root === TRUE)) continue;
      requireSet(this.unrolling, conjunct, frame, this.settings.encoding, guard);
      meter.checks += nodes / PER_CHECK.encodedNodes;
      this.context.techniques.used('guidance');
    }
  }

  private noteRepeat(ring: StateSet): void {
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
