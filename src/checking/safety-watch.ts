/** Makes a checker of any forward search: it looks for bad states in each layer that the search finds. */
import { type Bdd, FALSE } from '../bdd/edge.ts';
import type { Held } from '../bdd/manager.ts';
import type { Literal, State } from '../circuit/circuit.ts';
import type { Finding } from '../evidence/finding.ts';
import type { MoveRelation } from '../evidence/mover.ts';
import type { Property } from '../evidence/property.ts';
import { Rings, traceThrough } from '../evidence/rings.ts';
import type { PublishedSet } from '../framework/step.ts';
import type { Machine } from '../machine/machine.ts';
import type { StateSet } from '../machine/state-set.ts';

interface Goal {
  readonly bad: Literal;
  readonly states: Held;
}

export class SafetyWatch {
  readonly rings: Rings;
  /** The undecided safety properties, by their index. */
  private readonly goals = new Map<number, Goal>();

  constructor(
    private readonly machine: Machine,
    relation: MoveRelation,
    properties: readonly Property[],
  ) {
    const { bdd } = machine;
    this.rings = new Rings(machine, relation);
    for (const [index, property] of properties.entries()) {
      if (property.kind !== 'safety') continue;
      this.goals.set(index, {
        bad: property.bad,
        states: bdd.scope(() => bdd.hold(machine.statesWhere(property.bad))),
      });
    }
  }

  get isDone(): boolean {
    return this.goals.size === 0;
  }

  /**
   * Takes the next layer, whose states are each initial or have a predecessor in an earlier layer, and gives
   * a finding for each property that fails in it. Call it outside any scope, with a held BDD or a set.
   */
  async add(layer: Bdd | StateSet): Promise<Finding[]> {
    const { machine, rings } = this;
    const { bdd } = machine;
    rings.add(layer);
    const hits = new Map<number, { state: State; bad: Literal }>();
    bdd.scope(() => {
      const states = typeof layer === 'number' ? layer : machine.load(layer);
      for (const [property, goal] of this.goals) {
        if (!bdd.intersects(states, goal.states.value)) continue;
        hits.set(property, { state: rings.mover.stateIn(bdd.and(states, goal.states.value)), bad: goal.bad });
      }
    });
    const findings: Finding[] = [];
    for (const [property, { state, bad }] of hits) {
      findings.push({ property, verdict: 'fails', trace: await traceThrough(state, bad, { forward: { rings } }) });
      this.goals.get(property)?.states.release();
      this.goals.delete(property);
    }
    return findings;
  }

  /** Only for a search that has added every state within `depth` transitions. */
  cleared(depth: number): Finding[] {
    return [...this.goals.keys()].map((property) => ({ property, verdict: 'unknown', depthCleared: depth }));
  }

  /** At the fixpoint. What is reachable on the cone is an invariant of the whole circuit. */
  proved(reached: StateSet): Finding[] {
    return [...this.goals.keys()].map((property) => ({ property, verdict: 'holds', invariant: { states: reached } }));
  }

  /** Where an undecided property is bad. Rooted in the caller's scope. */
  badStates(): Bdd {
    const { bdd } = this.machine;
    return bdd.fold(this.goals.values(), FALSE, (union, { states }) => bdd.or(union, states.value));
  }

  /** For the views. Take it before the first `add`, which may decide a property. */
  published(): PublishedSet {
    const { machine } = this;
    return {
      name: 'bad',
      role: 'bad',
      bound: 'exact',
      set: machine.bdd.scope(() => machine.publish(this.badStates())),
    };
  }
}
