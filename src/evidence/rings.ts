/** The layers of one search, forward or backward, and the traces through them. */
import type { Bdd } from '../bdd/edge.ts';
import type { Literal, State } from '../circuit/circuit.ts';
import type { Machine } from '../machine/machine.ts';
import { contains, type StateSet } from '../machine/state-set.ts';
import { MovePicker, type MoveRelation } from './move-picker.ts';
import type { Trace } from './trace.ts';
import {
  type BackwardLayer,
  type ForwardLayer,
  type Path,
  pathFromReset,
  pathToGoal,
  traceOf,
} from './trace-builder.ts';

/** They are kept outside the table, where they cost collection and sifting nothing. */
export class Rings {
  readonly sets: StateSet[] = [];
  readonly picker: MovePicker;

  constructor(
    readonly machine: Machine,
    relation: MoveRelation,
  ) {
    this.picker = new MovePicker(machine, relation);
  }

  get length(): number {
    return this.sets.length;
  }

  /** Returns the copy that it keeps, which can be published. */
  add(states: Bdd | StateSet): StateSet {
    const set = typeof states === 'number' ? this.machine.publish(states) : states;
    this.sets.push(set);
    return set;
  }

  /** Rooted in the caller's scope. */
  at(ring: number): Bdd {
    return this.machine.load(this.sets[ring]);
  }

  /** The first ring that holds a state. */
  placeOf(state: State): Place {
    return { rings: this, ring: this.sets.findIndex((set) => contains(this.machine.circuit, set, state)) };
  }

  /** Of forward rings: the path from reset to a state of a ring. */
  pathTo(state: State, ring: number = this.length - 1): Promise<Path> {
    return pathFromReset(this.machine.circuit, this.before(ring), state);
  }

  /** Of backward rings: the path from a state of a ring into ring 0. */
  pathFrom(state: State, ring: number = this.length - 1): Promise<Path> {
    return pathToGoal(this.machine.circuit, this.before(ring), state);
  }

  private before(ring: number): (ForwardLayer & BackwardLayer)[] {
    return this.sets.slice(0, ring).map((set) => this.picker.layer(set));
  }
}

/** Where a state lies: in which rings, and in which of them if not the last. */
export interface Place {
  readonly rings: Rings;
  readonly ring?: number;
}

/**
 * The counterexample through a state. Without `forward` the state is initial; without `backward` it is bad.
 * Ring 0 of the backward rings holds only bad states.
 */
export async function traceThrough(
  state: State,
  bad: Literal,
  { forward, backward }: { forward: Place; backward?: Place } | { forward?: Place; backward: Place },
): Promise<Trace> {
  const stay: Path = { moves: [], end: state };
  const before = (await forward?.rings.pathTo(state, forward.ring)) ?? stay;
  const after = (await backward?.rings.pathFrom(state, backward.ring)) ?? stay;
  const { rings } = backward ?? (forward as Place);
  return traceOf([...before.moves, ...after.moves, rings.picker.badFrame(after.end, bad)]);
}
