/**
 * Rings from above around the bad states: ring j contains every state with a path of exactly j
 * transitions to one. A ring that grows too large is replaced by a superset with fewer variables.
 */
import { conjunctsAround } from '../../approximation/halo.ts';
import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import { superset } from '../../bdd/subsetting/subset.ts';
import { Care } from '../../checking/backward/care.ts';
import type { Literal } from '../../circuit/circuit.ts';
import type { Environment } from '../../machine/environment.ts';
import { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { planMachine } from '../../traversal/plan-machine.ts';

/** A ring that has been too costly waits until so many times as much work is offered. */
const RETRY_FACTOR = 3;

export class BackwardRings {
  readonly sets: StateSet[] = [];
  private readonly machine: ReducedMachine;
  /** Infinite once a ring says nothing or is empty. */
  private leastWork = 0;

  constructor(
    environment: Environment,
    latches: readonly number[],
    private readonly bad: readonly Literal[],
    private readonly mostNodes: number,
  ) {
    // A backward ring must hold every state that leads to a bad one, also those that break an equality.
    const options = { 'constant-latches': false, 'equal-latches': false };
    this.machine = new ReducedMachine(environment, planMachine({ ...environment, latches, options }));
  }

  /** Adds a ring if that takes no more than so many steps of BDD operations, and tells whether it did. */
  extend(work: number): boolean {
    const { machine, mostNodes } = this;
    const { bdd } = machine;
    if (work <= this.leastWork) return false;
    return bdd.scope(() => {
      const ring = bdd.bounded({ work }, () => superset(bdd, this.next(), 'abstraction', { threshold: mostNodes }));
      if (ring === undefined) this.leastWork = RETRY_FACTOR * work;
      if (ring === TRUE || ring === FALSE) this.leastWork = Infinity;
      if (ring === undefined || ring === TRUE) return false;
      this.sets.push(machine.publish(ring));
      return true;
    });
  }

  /** A set of so many nodes that contains the part of a ring that lies inside a forward one. */
  inside(ring: StateSet, forward: StateSet | undefined, threshold: number): StateSet {
    const { machine } = this;
    const { bdd } = machine;
    return bdd.scope(() => {
      const care = new Care(bdd, forward ? conjunctsAround(machine, forward) : []);
      return machine.publish(superset(bdd, care.simplify(machine.load(ring)), 'abstraction', { threshold }));
    });
  }

  dispose(): void {
    this.machine.dispose();
  }

  private next(): Bdd {
    const { machine } = this;
    const last = this.sets.at(-1);
    if (last) return machine.relation.preimage(machine.load(last));
    return machine.bdd.orAll(this.bad.map((literal) => machine.statesWhere(literal)));
  }
}
