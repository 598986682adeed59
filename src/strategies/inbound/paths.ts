/** The two preimages of the inbound search: one ring inward, and the whole. */

import { type Bdd, not } from '../../bdd/edge.ts';
import type { Held } from '../../bdd/manager.ts';
import type { ApproximateRings } from '../../checking/backward/approximate-rings.ts';
import type { BackwardModel } from '../../checking/backward/backward-model.ts';
import type { Care } from '../../checking/backward/care.ts';
import type { StateSet } from '../../machine/state-set.ts';

/** States that lead to a bad one: those of `states` that lie in `inside`. The product is never built. */
export interface Part {
  readonly states: StateSet;
  readonly inside: StateSet;
  /** The part whose preimage it is. */
  readonly parent?: Part;
  readonly isInbound: boolean;
}

/** In steps of BDD operations. */
const FIRST_ALLOWANCE = 1_000_000;

export class Paths {
  readonly first: Part;
  /** The states of all the parts that are not inbound. Those of an inbound part are found again from its parent. */
  readonly reaching: Held;
  readonly care: Care;
  private readonly halo: StateSet;
  private readonly ringCares: Care[] = [];
  /** The work that inbound paths may still take. Our addition: in a proof, all of them are dead ends. */
  private allowance = FIRST_ALLOWANCE;

  constructor(
    private readonly model: BackwardModel,
    private readonly rings: ApproximateRings,
    private readonly share: number,
  ) {
    const { bdd, machine } = model;
    this.halo = rings.at(Infinity);
    this.care = model.confineTo(this.halo);
    this.reaching = bdd.scope(() => bdd.hold(this.care.simplify(model.target)));
    this.first = { states: machine.publish(this.reaching.value), inside: this.halo, isInbound: false };
  }

  hasInitialState({ states }: Part): boolean {
    return this.model.bdd.scope(() => this.model.hasInitialState(this.model.load(states)));
  }

  /** The new predecessors in the ring just inside the innermost that the part meets. */
  inbound(parent: Part): Part | undefined {
    const { model, rings } = this;
    if (this.allowance <= 0) return undefined;
    return this.charged(true, () => {
      const from = model.load(parent.states);
      const ring = this.innermost(from, rings.sets.indexOf(parent.inside));
      if (ring === 0) return undefined;
      // Every successor of the inner ring is in the outer, so the part need only be right there.
      const [outer, inner] = [this.careOf(ring), this.careOf(ring - 1)];
      const simplified = from.map((f) => outer.simplify(f));
      const to = model.preimage(simplified, inner);
      if (!inner.meets([...to, not(this.reaching.value)])) return undefined;
      return { states: model.keep(to), inside: rings.at(ring - 1), parent, isInbound: true };
    });
  }

  /** The new predecessors anywhere in the approximation. Those of an inbound part can also be left to its parent. */
  global(parent: Part): Part | undefined {
    const { model, care, reaching } = this;
    const { machine } = model;
    if (parent.isInbound && this.allowance <= 0) return undefined;
    return this.charged(parent.isInbound, () => {
      const from = model.load(parent.isInbound ? wholeOf(parent) : parent.states);
      const to = model.extend(reaching, from, care);
      if (to === undefined) return undefined;
      return { states: machine.publish(to), inside: this.halo, parent, isInbound: false };
    });
  }

  private charged(isInbound: boolean, preimage: () => Part | undefined): Part | undefined {
    const { bdd } = this.model;
    const before = bdd.work;
    const part = bdd.scope(preimage);
    this.allowance += (bdd.work - before) * (isInbound ? -1 : this.share);
    return part;
  }

  private careOf(ring: number): Care {
    this.ringCares[ring] ??= this.model.lastingCareFor(this.rings.at(ring));
    return this.ringCares[ring];
  }

  /** Each ring holds those before it, and the states meet ring `outermost`. The answer is mostly near that one. */
  private innermost(states: readonly Bdd[], outermost: number): number {
    let [low, high] = [0, outermost];
    for (let stride = 1; low < high; stride *= 2) {
      const ring = Math.max(high - stride, (low + high) >> 1);
      if (this.careOf(ring).meets(states)) high = ring;
      else low = ring + 1;
    }
    return high;
  }
}

export function wholeOf({ states, inside, isInbound }: Part): StateSet {
  const parts = [
    { name: 'preimage', set: states },
    { name: 'ring', set: inside },
  ];
  return isInbound ? { kind: 'conjunction', parts } : states;
}
