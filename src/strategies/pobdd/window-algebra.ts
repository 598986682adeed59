/**
 * CTL across windows (Iyer and others, "Improved Symbolic Verification Using Partitioning Techniques"). Moving a set to
 * another window means reordering it, so that is postponed: each window first runs to its own fixpoint, given
 * its neighbours' last parts. The paper does so for EU; the same argument, from above, serves for EG.
 */

import { HIGH, type Literal, type State } from '../../circuit/circuit.ts';
import type { Iterates, SetAlgebra } from '../../machine/set-algebra.ts';
import { bddSet, type StateSet } from '../../machine/state-set.ts';
import { latchOfVariable } from '../../machine/variables.ts';
import { together } from '../../parallel/together.ts';
import type { SetId, SetOperation } from './checking-window.ts';
import { nameOf, type WindowHandle, type WindowSet } from './window-set.ts';

export class WindowAlgebra implements SetAlgebra<SetId> {
  readonly reachable: SetId = 1;
  readonly initial: SetId = 2;
  private lastId = 0;
  /** Oldest first. */
  private readonly made: SetId[] = [];
  private readonly dead: SetId[] = [];

  private constructor(
    private readonly handles: readonly WindowHandle[],
    /** For each window, those that it has moves into. */
    private readonly neighbours: readonly number[][],
  ) {}

  /** For windows at their fixpoint. */
  static async over({ handles, splits }: WindowSet): Promise<WindowAlgebra> {
    const algebra = new WindowAlgebra(handles, await together(handles.map(({ window }) => window.neighbours(splits))));
    await algebra.make({ op: 'reached' });
    await algebra.make({ op: 'initial' });
    return algebra;
  }

  where(literal: Literal): Promise<SetId> {
    return this.make({ op: 'where', literal });
  }

  only(state: State): Promise<SetId> {
    return this.make({ op: 'only', state });
  }

  and(one: SetId, other: SetId): Promise<SetId> {
    return this.make({ op: 'and', one, other });
  }

  or(one: SetId, other: SetId): Promise<SetId> {
    return this.make({ op: 'or', one, other });
  }

  without(one: SetId, other: SetId): Promise<SetId> {
    return this.make({ op: 'without', one, other });
  }

  async isSubset(one: SetId, other: SetId): Promise<boolean> {
    return !(await this.inEach((window) => window.isSubset(one, other))).includes(false);
  }

  async stateIn(set: SetId): Promise<State | undefined> {
    return (await this.inEach((window) => window.stateIn(set))).find((state) => state !== undefined);
  }

  async before(to: SetId, within: SetId, condition: Literal = HIGH): Promise<SetId> {
    await this.communicate(to);
    return this.make({ op: 'before', to, within, condition });
  }

  async inputsInto(to: SetId, from: State, condition: Literal = HIGH): Promise<Uint8Array | undefined> {
    const home = this.handles.findIndex(({ splits }) =>
      splits.every(([variable, value]) => from[latchOfVariable(variable)] === value),
    );
    await this.communicate(to, [home]);
    return this.handles[home].window.inputsInto(to, from, condition);
  }

  until(hold: SetId, goal: SetId): Iterates<SetId> {
    return this.fixpoint(goal, (window, set) => window.widen(set, hold));
  }

  always(hold: SetId): Iterates<SetId> {
    return this.fixpoint(hold, (window, set) => window.narrow(set));
  }

  async publish(set: SetId): Promise<StateSet> {
    const packed = await this.inEach((window) => window.pack(set));
    return {
      kind: 'union',
      parts: this.handles.map((handle, at) => ({ name: nameOf(handle), set: bddSet(packed[at]) })),
      disjoint: true,
    };
  }

  region(): (...kept: unknown[]) => void {
    const start = this.made.length;
    return (...kept) => {
      for (const set of this.made.splice(start)) (kept.includes(set) ? this.made : this.dead).push(set);
    };
  }

  private async *fixpoint(
    start: SetId,
    settle: (window: WindowHandle['window'], set: SetId) => Promise<boolean>,
  ): Iterates<SetId> {
    const set = await this.or(start, start);
    do {
      yield set;
      await this.communicate(set);
    } while ((await this.inEach((window) => settle(window, set))).includes(true));
    return set;
  }

  /** Has windows read their neighbours' parts of a set. */
  private async communicate(set: SetId, readers: readonly number[] = [...this.handles.keys()]): Promise<void> {
    const parts = await this.inEach((window) => window.offer(set));
    await together(readers.map((at) => this.handles[at].window.read(this.neighbours[at].map((other) => parts[other]))));
  }

  private async make(operation: SetOperation): Promise<SetId> {
    const [id, dead] = [++this.lastId, this.dead.splice(0)];
    await this.inEach((window) => window.make(id, operation, dead));
    this.made.push(id);
    return id;
  }

  private inEach<Value>(call: (window: WindowHandle['window']) => Promise<Value>): Promise<Value[]> {
    return together(this.handles.map(({ window }) => call(window)));
  }
}
