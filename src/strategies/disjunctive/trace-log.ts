/** What each step of a search set out from, and by which leap: enough to find the way back to reset. */
import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { Ground } from '../../checking/search.ts';
import type { State } from '../../circuit/circuit.ts';
import { Mover } from '../../evidence/mover.ts';
import { contains, type StateSet } from '../../machine/state-set.ts';
import type { Leap, Leaps } from './squaring.ts';

export class Journey {
  private readonly legs: { readonly before: StateSet; readonly leap?: Leap }[] = [];

  constructor(
    private readonly ground: Ground,
    private readonly leaps: Leaps,
  ) {}

  /** Without a leap, the step was a single transition. */
  record(reachedBefore: Bdd, leap?: Leap): void {
    if (this.ground.isChecking) this.legs.push({ before: this.ground.machine.publish(reachedBefore), leap });
  }

  /** The states from reset to one of some reached states, one transition apart. */
  pathInto(goal: Bdd): State[] | undefined {
    if (goal === FALSE) return undefined;
    const { machine, relation } = this.ground;
    const { bdd, circuit } = machine;
    const mover = new Mover(machine, relation);
    const stretches: State[][] = [];
    let state = mover.stateIn(goal);
    for (const { before, leap } of this.legs.toReversed()) {
      if (contains(circuit, before, state)) continue;
      const end = state;
      state = bdd.scope(() => {
        const target = machine.stateBdd(end);
        const sources = leap ? this.leaps.preimage(leap, target) : relation.preimage(target);
        return mover.stateIn(bdd.and(sources, machine.load(before)));
      });
      stretches.push(leap ? [...this.leaps.statesBetween(leap, state, end)] : [end]);
    }
    return [state, ...stretches.reverse().flat()];
  }
}
