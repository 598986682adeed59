/**
 * A start or a target, enlarged by as much of a BDD traversal as is cheap. Every state of an enlarged
 * start is reachable and every state of an enlarged target leads to a bad one, so a path between the
 * two is a counterexample with its ends missing, and the rings of the traversal supply those.
 */
import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { Held } from '../../bdd/manager.ts';
import { subset } from '../../bdd/subsetting/subset.ts';
import { Rings } from '../../evidence/rings.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Relation } from '../../machine/relation.ts';
import type { StateSet } from '../../machine/state-set.ts';

export interface EnlargementLimits {
  readonly steps: number;
  /** The most nodes in the set. */
  readonly threshold: number;
  /** Past the threshold, go on from a dense subset with fewer variables. */
  readonly abstracts: boolean;
}

/** What one image may cost, in steps of BDD operations. */
export const IMAGE_LIMITS = { work: 3_000_000 };

export class Enlargement {
  readonly states: Held;
  /** `states` has all that lie within this many transitions of the origin. */
  exactDepth = 0;
  readonly rings: Rings;
  private readonly origin: Held;
  private isExact = true;

  constructor(
    private readonly machine: Machine,
    private readonly relation: Relation,
    private readonly direction: 'image' | 'preimage',
    origin: Bdd,
  ) {
    this.origin = machine.bdd.hold(origin);
    this.states = machine.bdd.hold(origin);
    this.rings = new Rings(machine, relation);
    this.rings.add(origin);
  }

  get set(): StateSet {
    return this.machine.publish(this.states.value);
  }

  /** Takes one step, unless it would add nothing or pass a limit. */
  grow({ steps, threshold, abstracts }: EnlargementLimits): boolean {
    const { machine, states } = this;
    const { bdd } = machine;
    if (this.rings.length > steps) return false;
    return bdd.scope(() => {
      const all = bdd.bounded(IMAGE_LIMITS, () => bdd.or(states.value, this.relation[this.direction](states.value)));
      if (all === undefined) return false;
      const fits = bdd.size(all) <= threshold;
      if (!fits && !abstracts) return false;
      const kept = fits ? all : bdd.or(this.origin.value, subset(bdd, all, 'abstraction', { threshold }));
      if (machine.count(kept) <= machine.count(states.value)) return false;
      this.rings.add(bdd.without(all, states.value));
      states.value = kept;
      this.isExact &&= fits;
      if (this.isExact) this.exactDepth++;
      return true;
    });
  }

  meets(states: Bdd = FALSE): boolean {
    return this.machine.bdd.intersects(this.states.value, states);
  }
}
