/**
 * Sets as BDDs of one table, with the unreachable states as don't cares (Ranjan, "Design and Implementation
 * Verification of Finite State Systems", section 7.5). No reachable state has an unreachable successor,
 * so a set may gain or lose such states before its preimage is taken, and is simplified that way.
 */

import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import type { BddManager, Held } from '../../bdd/manager.ts';
import { HIGH, type Literal, type State } from '../../circuit/circuit.ts';
import { MovePicker } from '../../evidence/move-picker.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import type { Iterates, SetAlgebra } from '../../machine/set-algebra.ts';
import type { StateSet } from '../../machine/state-set.ts';
import type { Budget } from '../../support/budget.ts';
import { Traversal } from '../../traversal/traversal.ts';

/** A preimage is confined to a set from its start only if that takes no more than this. */
const WORK_PER_NODE = 10;
const LEAST_WORK = 1000;

export class TableAlgebra implements SetAlgebra<Held> {
  readonly initial: Held;
  private readonly bdd: BddManager;
  private readonly picker: MovePicker;
  private readonly conditions = new Map<Literal, Held>();
  /** Oldest first. */
  private readonly made: Held[] = [];

  constructor(
    private readonly machine: ReducedMachine,
    readonly reachable: Held,
  ) {
    this.bdd = machine.bdd;
    this.picker = new MovePicker(machine, machine.relation);
    this.initial = this.bdd.hold(machine.initial);
  }

  async where(literal: Literal): Promise<Held> {
    return this.make(() => this.bdd.and(this.machine.functionOf(literal), this.reachable.value));
  }

  async only(state: State): Promise<Held> {
    return this.make(() => this.machine.stateBdd(state));
  }

  async and(one: Held, other: Held): Promise<Held> {
    return this.make(() => this.bdd.and(one.value, other.value));
  }

  async or(one: Held, other: Held): Promise<Held> {
    return this.make(() => this.bdd.or(one.value, other.value));
  }

  async without(one: Held, other: Held): Promise<Held> {
    return this.make(() => this.bdd.without(one.value, other.value));
  }

  async isSubset(one: Held, other: Held): Promise<boolean> {
    return this.bdd.implies(one.value, other.value);
  }

  async stateIn(set: Held): Promise<State | undefined> {
    return set.value === FALSE ? undefined : this.picker.stateIn(set.value);
  }

  async before(to: Held, within: Held, condition: Literal = HIGH): Promise<Held> {
    return this.make(() => this.predecessors(to.value, within.value, this.functionOf(condition)));
  }

  async inputsInto(to: Held, from: State, condition: Literal = HIGH): Promise<Uint8Array | undefined> {
    const { bdd, machine, picker } = this;
    return bdd.scope(
      () => picker.moveBetween(bdd.and(machine.stateBdd(from), this.functionOf(condition)), to.value)?.inputs,
    );
  }

  async *until(hold: Held, goal: Held): Iterates<Held> {
    const { bdd } = this;
    const image = (frontier: Bdd): Bdd => this.predecessors(frontier, bdd.without(hold.value, found.value));
    const traversal = new Traversal(bdd, goal.value, { image, frontier: 'ring' });
    const found = this.make(() => goal.value);
    try {
      for (; !traversal.isRingEmpty; found.value = traversal.reached.value) {
        yield found;
        traversal.advance();
      }
      return found;
    } finally {
      traversal.release();
    }
  }

  async *always(hold: Held): Iterates<Held> {
    const left = this.make(() => hold.value);
    for (;;) {
      yield left;
      const fewer = this.bdd.scope(() => this.predecessors(left.value, left.value));
      if (fewer === left.value) return left;
      left.value = fewer;
    }
  }

  useBudget(budget: Budget): void {
    this.bdd.budget = budget;
  }

  async publish(set: Held): Promise<StateSet> {
    return this.machine.publish(set.value);
  }

  region(): (...kept: unknown[]) => void {
    const start = this.made.length;
    return (...kept) => {
      const spared = new Set(kept);
      for (const set of this.made.splice(start)) {
        if (spared.has(set)) this.made.push(set);
        else set.release();
      }
    };
  }

  private predecessors(to: Bdd, within: Bdd, condition: Bdd = TRUE): Bdd {
    const { bdd, relation } = this.machine;
    if (to === FALSE || within === FALSE) return FALSE;
    const [target, source] = [to, within].map((set) => this.simplified(set));
    // One set is over present and one over next variables, so their conjunction can have the product of their sizes.
    const work = WORK_PER_NODE * (bdd.size(target) + bdd.size(source)) + LEAST_WORK;
    const isCheap = bdd.bounded({ work }, () => bdd.and(bdd.rename(target, relation.toNext), source)) !== undefined;
    return bdd.and(relation.preimageUnder(target, isCheap ? source : TRUE, condition), within);
  }

  private simplified(set: Bdd): Bdd {
    const restricted = this.bdd.restrict(set, this.reachable.value);
    return this.bdd.size(restricted) < this.bdd.size(set) ? restricted : set;
  }

  private functionOf(condition: Literal): Bdd {
    const held = this.conditions.get(condition) ?? this.bdd.hold(this.machine.functionOf(condition));
    this.conditions.set(condition, held);
    return held.value;
  }

  private make(body: () => Bdd): Held {
    const set = this.bdd.scope(() => this.bdd.hold(body()));
    this.made.push(set);
    return set;
  }
}
