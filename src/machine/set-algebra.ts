import type { Literal, State } from '../circuit/circuit.ts';
import type { Budget } from '../support/budget.ts';
import type { StateSet } from './state-set.ts';

/** Yields each iterate that it wants shown, and returns the fixpoint. An iterate lasts until the next is asked for. */
export type Iterates<Set> = AsyncGenerator<Set, Set, undefined>;

/**
 * All that CTL and justice ask of a representation of sets: one BDD, or windows on several workers.
 * Every set lies within the reachable states, and a representation may treat the others as don't cares.
 */
export interface SetAlgebra<Set> {
  /** These two are never released. */
  readonly reachable: Set;
  readonly initial: Set;
  /** The literal reads no input. */
  where(literal: Literal): Promise<Set>;
  only(state: State): Promise<Set>;
  and(one: Set, other: Set): Promise<Set>;
  or(one: Set, other: Set): Promise<Set>;
  without(one: Set, other: Set): Promise<Set>;
  isSubset(one: Set, other: Set): Promise<boolean>;
  /** Undefined for the empty set. Latches outside the cone have their reset values. */
  stateIn(set: Set): Promise<State | undefined>;

  /** The states of `within` that have a move into `to` in which `condition`, which may read inputs, is true. */
  before(to: Set, within: Set, condition?: Literal): Promise<Set>;
  /** The inputs of such a move from one state, if it has any. */
  inputsInto(to: Set, from: State, condition?: Literal): Promise<Uint8Array | undefined>;
  /** E[hold U goal] without fairness: the least set that contains `goal` and its own predecessors in `hold`. */
  until(hold: Set, goal: Set): Iterates<Set>;
  /** EG hold without fairness: the greatest part of `hold` in which every state has a successor. */
  always(hold: Set): Iterates<Set>;

  /** From now on, operations answer to this part of the run's budget. */
  useBudget?(budget: Budget): void;
  publish(set: Set): Promise<StateSet>;
  /** Call what it returns, as often as need be, to release every set made since now except those given. */
  region(): (...kept: unknown[]) => void;
}
