/**
 * Traces from the layers that a search leaves behind. Forward, each state of a layer is initial or has a
 * predecessor in an earlier one; backward, layer 0 holds the goal and each later state has a successor in
 * an earlier layer. So a walk through ever earlier layers must end, and through true rings it is shortest.
 *
 * A trace is only a first state and inputs. One found on a cone of influence is therefore a trace of the
 * whole circuit as soon as the other latches start from reset, which `MovePicker` sees to.
 */
import { type Circuit, isInitial, type State } from '../circuit/circuit.ts';
import { evaluate, nextState } from '../circuit/simulator.ts';
import type { Trace } from './trace.ts';

/** A state with an input that meets the constraints. */
export interface Move {
  readonly state: State;
  readonly inputs: Uint8Array;
}

/** A layer may be in another worker's table, and answer later. */
export type MoveFound = Move | undefined | Promise<Move | undefined>;

export interface ForwardLayer {
  /** A move from a state of this layer to the given one. */
  moveInto(state: State): MoveFound;
}

export interface BackwardLayer {
  /** A move from the given state to one of this layer. */
  moveFrom(state: State): MoveFound;
}

/** Some moves in a row, and the state that they lead to. */
export interface Path {
  readonly moves: readonly Move[];
  readonly end: State;
}

/** The path from reset to `end`, given the forward layers before the one that holds it. */
export async function pathFromReset(circuit: Circuit, earlier: readonly ForwardLayer[], end: State): Promise<Path> {
  const moves: Move[] = [];
  for (let state = end, layer = earlier.length - 1; !isInitial(circuit, state); layer--) {
    if (layer < 0) throw new Error('a state has no predecessor in an earlier layer');
    const move = await earlier[layer].moveInto(state);
    if (!move) continue;
    moves.push(move);
    state = move.state;
  }
  return { moves: moves.reverse(), end };
}

/** The path from `start` to the goal, given the backward layers before the one that holds it. */
export async function pathToGoal(circuit: Circuit, earlier: readonly BackwardLayer[], start: State): Promise<Path> {
  const moves: Move[] = [];
  let state = start;
  for (const layer of earlier.toReversed()) {
    const move = await layer.moveFrom(state);
    if (!move) continue;
    moves.push({ state, inputs: move.inputs });
    state = successorOf(circuit, moves[moves.length - 1]);
  }
  return { moves, end: state };
}

export function successorOf(circuit: Circuit, { state, inputs }: Move): State {
  return nextState(circuit, evaluate(circuit, state, inputs));
}

/** The moves of a path from reset, the last of which is the frame that is bad. */
export function traceOf(moves: readonly Move[]): Trace {
  return { initial: moves[0].state, inputs: moves.map(({ inputs }) => inputs) };
}

/** The trace that ends in `last`, given the forward layers before the one that holds its state. */
export async function traceEndingIn(circuit: Circuit, earlier: readonly ForwardLayer[], last: Move): Promise<Trace> {
  const { moves } = await pathFromReset(circuit, earlier, last.state);
  return traceOf([...moves, last]);
}
