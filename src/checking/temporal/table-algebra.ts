/**
 * Sets as BDDs of one table, with the unreachable states as don't cares (Ranjan, "Design and Implementation
 * Verification of Finite State Systems", section 7.5). No reachable state has an unreachable successor,
 * so a set may gain or lose such states before its preimage is taken, and is simplified that way.
 */
import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import type { BddManager, Held } from '../../bdd/manager.ts';
import { HIGH, type Literal, type State } from '../../circuit/circuit.ts';
import { Mover } from '../../evidence/mover.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Relation } from '../../machine/relation.ts';
import type { StateSet } from '../../machine/state-set.ts';
import type { Iterates, SetAlgebra } from './set-algebra.ts';

export class TableAlgebra implements SetAlgebra<Held> {
  readonly initial: Held;
  private readonly bdd: BddManager;
  private readonly mover: Mover;
  private readonly conditions = new Map<Literal, Held>();
  /** Oldest first. */
  private readonly made: Held[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly relation: Relation,
    readonly reachable: Held,
  ) {
    this.bdd = machine.bdd;
    this.mover = new Mover(machine, relation);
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
    return set.value === FALSE ? undefined : this.mover.stateIn(set.value);
  }

  async before(to: Held, within: Held, condition: Literal = HIGH): Promise<Held> {
    return this.make(() => this.predecessors(to.value, within.value, this.functionOf(condition)));
  }

  async inputsInto(to: Held, from: State, condition: Literal = HIGH): Promise<Uint8Array | undefined> {
    const { bdd, machine, mover } = this;
    return bdd.scope(
      () => mover.moveBetween(bdd.and(machine.stateBdd(from), this.functionOf(condition)), to.value)?.inputs,
    );
  }

  async *until(hold: Held, goal: Held): Iterates<Held> {
    const { bdd } = this;
    const [found, fresh] = [this.make(() => goal.value), this.make(() => goal.value)];
    while (fresh.value !== FALSE) {
      yield found;
      bdd.scope(() => {
        fresh.value = this.predecessors(fresh.value, bdd.without(hold.value, found.value));
        found.value = bdd.or(found.value, fresh.value);
      });
    }
    return found;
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

  async publish(set: Held): Promise<StateSet> {
    return this.machine.publish(set.value);
  }

  region(): (...kept: Held[]) => void {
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
    const { bdd, relation } = this;
    if (to === FALSE || within === FALSE) return FALSE;
    const [target, source] = [to, within].map((set) => this.simplified(set));
    if (bdd.support(condition).every((variable) => !this.machine.inputVariables.includes(variable))) {
      return bdd.and(relation.preimage(target, bdd.and(source, condition)), within);
    }
    const moves = relation.movesInto(target, bdd.and(source, condition));
    return bdd.andExists(moves, within, bdd.cube(this.machine.inputVariables));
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
