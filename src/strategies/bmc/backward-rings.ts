/**
 * Rings from above around the bad states: ring j contains every state with a path of exactly j
 * transitions to one. A ring that grows too large is replaced by a superset with fewer variables.
 */
import { conjunctsAround } from '../../approximation/halo.ts';
import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import { superset } from '../../bdd/subsetting/subset.ts';
import type { Literal } from '../../circuit/circuit.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import type { StateSet } from '../../machine/state-set.ts';

/** In steps of BDD operations. The first preimage also builds the relation. */
const PREIMAGE_LIMITS = { work: 5_000_000 };

export class BackwardRings {
  private readonly plain: StateSet[] = [];
  /** Once a preimage has been too costly, none is tried that far back again. */
  private mostRings: number;

  constructor(
    private readonly machine: ReducedMachine,
    private readonly bad: readonly Literal[],
    private readonly threshold: number,
    mostRings: number,
  ) {
    this.mostRings = mostRings;
  }

  /** The first few rings; fewer where the next would be too costly or would say nothing. */
  first(count: number): StateSet[] {
    this.extend(this.plain, count, () => undefined);
    return this.plain.slice(0, count);
  }

  /** For paths through `forward`, one ring for each frame. A backward ring then matters only inside its frame's. */
  along(forward: readonly StateSet[]): StateSet[] {
    const rings: StateSet[] = [];
    this.extend(rings, forward.length, (ring) => forward[forward.length - 1 - ring]);
    return rings;
  }

  private extend(rings: StateSet[], count: number, careSetOf: (ring: number) => StateSet | undefined): void {
    const { machine, threshold } = this;
    const { bdd } = machine;
    for (let isUseful = true; isUseful && rings.length < Math.min(count, this.mostRings); ) {
      bdd.scope(() => {
        const ring = bdd.bounded(PREIMAGE_LIMITS, () =>
          superset(bdd, this.simplified(this.before(rings.at(-1)), careSetOf(rings.length)), 'abstraction', {
            threshold,
          }),
        );
        if (ring === undefined) this.mostRings = rings.length;
        else if (ring !== TRUE) rings.push(machine.publish(ring));
        isUseful = ring !== undefined && ring !== TRUE && ring !== FALSE;
      });
    }
  }

  private before(ring?: StateSet): Bdd {
    const { machine } = this;
    if (ring) return machine.relation.preimage(machine.load(ring));
    return machine.bdd.orAll(this.bad.map((literal) => machine.statesWhere(literal)));
  }

  private simplified(states: Bdd, careSet?: StateSet): Bdd {
    const { bdd } = this.machine;
    return careSet
      ? bdd.fold(conjunctsAround(this.machine, careSet), states, (f, care) => bdd.restrict(f, care))
      : states;
  }
}
