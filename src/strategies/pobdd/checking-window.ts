/** A window that also watches for bad states, helps to trace them, and holds its part of each set of a CTL formula. */
import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { Held, SharedBdd } from '../../bdd/manager.ts';
import type { PackedBdd } from '../../bdd/packed.ts';
import type { Literal, State } from '../../circuit/circuit.ts';
import { MovePicker } from '../../evidence/move-picker.ts';
import type { Move, MoveFound } from '../../evidence/trace-builder.ts';
import type { Role } from '../../framework/worker-group.ts';
import { bddSet } from '../../machine/state-set.ts';
import { distribute, type Splits } from '../../traversal/splits.ts';
import { Window, type WindowSetup } from './window.ts';

/** The leader numbers the sets, and each window holds its part under that number. */
export type SetId = number;

export type SetOperation =
  | { readonly op: 'reached' | 'initial' }
  | { readonly op: 'where'; readonly literal: Literal }
  | { readonly op: 'only'; readonly state: State }
  | { readonly op: 'and' | 'or' | 'without'; readonly one: SetId; readonly other: SetId }
  /** The neighbours' parts of `to` must have been read. */
  | { readonly op: 'before'; readonly to: SetId; readonly within: SetId; readonly condition: Literal };

export class CheckingWindow extends Window {
  private readonly picker = new MovePicker(this.machine, this.relation);
  private readonly sets = new Map<SetId, Held>();

  /** For each literal, the last frame of a counterexample if a reached state is bad. */
  badMoves(bad: readonly Literal[]): (Move | undefined)[] {
    const { bdd, machine, picker } = this;
    const reached = this.reached.value;
    return bad.map((literal) =>
      bdd.intersects(reached, machine.badStates(literal)) ? picker.moveWhere(reached, literal) : undefined,
    );
  }

  /** From a state of the layer that lies in this window. */
  moveInto(layer: PackedBdd, state: State): MoveFound {
    return this.picker.layer(bddSet(layer)).moveInto(state);
  }

  /** The other windows into which a reached state has a move. */
  neighbours(windows: readonly Splits[]): number[] {
    const { bdd } = this;
    const found: number[] = [];
    if (this.reached.value === FALSE) return found;
    bdd.scope(() => {
      const leaving = bdd.without(this.relation.image(this.reached.value), this.cube);
      distribute(bdd, leaving, windows, (window) => void found.push(window));
    });
    return found;
  }

  /** Also releases other sets, to save a message. */
  make(id: SetId, operation: SetOperation, released: readonly SetId[]): void {
    const { bdd, sets } = this;
    for (const other of released) {
      this.held(other).release();
      sets.delete(other);
    }
    sets.set(
      id,
      bdd.scope(() => bdd.hold(this.evaluate(operation))),
    );
  }

  offer(id: SetId): SharedBdd {
    return this.bdd.share(this.held(id).value);
  }

  pack(id: SetId): PackedBdd {
    return this.machine.pack(this.held(id).value);
  }

  isSubset(one: SetId, other: SetId): boolean {
    return this.bdd.implies(this.held(one).value, this.held(other).value);
  }

  stateIn(id: SetId): State | undefined {
    const { value } = this.held(id);
    return value === FALSE ? undefined : this.picker.stateIn(value);
  }

  /** For a state of this window, once the neighbours' parts of `to` have been read. */
  inputsInto(to: SetId, from: State, condition: Literal): Uint8Array | undefined {
    const { bdd, machine } = this;
    return bdd.scope(() => {
      const source = bdd.and(machine.stateBdd(from), machine.functionOf(condition));
      return this.picker.moveBetween(source, bdd.or(this.held(to).value, this.emptyInbox()))?.inputs;
    });
  }

  /** The local least fixpoint of E[hold U set], given the neighbours' parts of the set. Tells whether it grew. */
  widen(id: SetId, hold: SetId): boolean {
    const within = this.held(hold).value;
    return this.settle(id, within, (set, sources) => this.bdd.or(set, this.bdd.and(sources, within)));
  }

  /** Likewise the local greatest fixpoint of EG set. */
  narrow(id: SetId): boolean {
    return this.settle(id, this.held(id).value, (set, sources) => this.bdd.and(set, sources));
  }

  /** The moves into other windows are found once; only those within this one are iterated. */
  private settle(id: SetId, within: Bdd, update: (set: Bdd, sources: Bdd) => Bdd): boolean {
    const { bdd } = this;
    const set = this.held(id);
    return bdd.scope(() => {
      const first = bdd.keep(set.value);
      const outside = this.emptyInbox();
      if (within === FALSE) return false;
      const exits = this.relation.preimage(outside, within);
      for (let isStable = false; !isStable; ) {
        const next = bdd.scope(() => update(set.value, bdd.or(exits, this.local.preimage(set.value, within))));
        isStable = next === set.value;
        set.value = next;
      }
      return set.value !== first;
    });
  }

  private evaluate(operation: SetOperation): Bdd {
    const { bdd, machine } = this;
    switch (operation.op) {
      case 'reached':
        return this.reached.value;
      case 'initial':
        return bdd.and(machine.initial, this.cube);
      case 'where':
        return bdd.and(machine.functionOf(operation.literal), this.reached.value);
      case 'only':
        return bdd.and(machine.stateBdd(operation.state), this.cube);
      case 'before':
        return this.before(
          bdd.or(this.held(operation.to).value, this.emptyInbox()),
          this.held(operation.within).value,
          operation.condition,
        );
      default:
        return bdd[operation.op](this.held(operation.one).value, this.held(operation.other).value);
    }
  }

  private before(to: Bdd, within: Bdd, condition: Literal): Bdd {
    return within === FALSE ? FALSE : this.relation.preimageUnder(to, within, this.machine.functionOf(condition));
  }

  private held(id: SetId): Held {
    const set = this.sets.get(id);
    if (!set) throw new Error('a set of a window was used after its release');
    return set;
  }
}

export const windowRole: Role<WindowSetup, CheckingWindow> = {
  id: 'window',
  start: (environment, setup) => new CheckingWindow(environment, setup),
};
