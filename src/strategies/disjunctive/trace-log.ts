/** The states that each step started from and added, and the relation that it used: enough to find a path back to reset. */

import type { Bdd } from '../../bdd/edge.ts';
import type { Literal, State } from '../../circuit/circuit.ts';
import { MovePicker } from '../../evidence/move-picker.ts';
import type { Trace } from '../../evidence/trace.ts';
import { type Move, traceOf } from '../../evidence/trace-builder.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { contains, type StateSet } from '../../machine/state-set.ts';
import type { SquaredRelation, Squaring } from './squaring.ts';

export class TraceLog {
  private readonly steps: {
    readonly before: StateSet;
    readonly added: StateSet;
    readonly squared?: SquaredRelation;
  }[] = [];

  constructor(
    private readonly machine: ReducedMachine,
    private readonly squaring: Squaring,
  ) {}

  /** Without a squared relation, the step was a single transition. */
  record(before: Bdd, added: Bdd, squared?: SquaredRelation): void {
    this.steps.push({ before: this.machine.publish(before), added: this.machine.publish(added), squared });
  }

  /** A counterexample that ends in some reached states, if one of them is bad. */
  traceInto(states: Bdd, bad: Literal): Trace | undefined {
    const { machine, squaring } = this;
    const { bdd, circuit, relation } = machine;
    if (!bdd.intersects(states, machine.badStates(bad))) return undefined;
    const picker = new MovePicker(machine, relation);
    const segments: State[][] = [];
    let state = bdd.scope(() => picker.stateIn(bdd.and(states, machine.badStates(bad))));
    for (const { before, added, squared } of this.steps.toReversed()) {
      if (!contains(circuit, added, state)) continue;
      const end = state;
      state = bdd.scope(() => {
        const target = machine.stateBdd(end);
        const sources = squared ? squaring.preimage(squared, target) : relation.preimage(target);
        return picker.stateIn(bdd.and(sources, machine.load(before)));
      });
      segments.push(squared ? [...squaring.statesBetween(squared, state, end)] : [end]);
    }
    const path = [state, ...segments.reverse().flat()];
    const moveInto = (to: State, at: number): Move | [] =>
      bdd.scope(() => picker.moveBetween(machine.stateBdd(path[at]), machine.stateBdd(to))) ?? [];
    return traceOf([...path.slice(1).flatMap(moveInto), picker.badFrame(path[path.length - 1], bad)]);
  }
}
