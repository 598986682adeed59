import { type Circuit, type Literal, latchOf, negate, resetState, type State } from '../../circuit/circuit.ts';
import type { Clause } from '../state-set.ts';

/** The states in which some latch literals are all true. The literals are in ascending order. */
export type Cube = readonly Literal[];

export const ascending = (literals: readonly Literal[]): Cube => literals.toSorted((one, other) => one - other);

export const clauseAgainst = (cube: Cube): Clause => cube.map(negate);

/** A hash in which a cube's bits are among those of any cube with more literals. */
export function signatureOf(cube: Cube): number {
  let signature = 0;
  for (const literal of cube) signature |= 1 << (Math.imul(literal, 0x9e3779b1) >>> 27);
  return signature;
}

/** Whether every literal of `wider` is in `narrower`. */
export function covers(wider: Cube, narrower: Cube): boolean {
  let matched = 0;
  for (let at = 0; at < narrower.length && matched < wider.length; at++) {
    if (narrower[at] === wider[matched]) matched++;
    else if (narrower[at] > wider[matched]) return false;
  }
  return matched === wider.length;
}

export function contradictsReset(circuit: Circuit, literal: Literal): boolean {
  return circuit.latches[latchOf(circuit, literal)].reset === (literal & 1);
}

export function hasInitialState(circuit: Circuit, cube: Cube): boolean {
  return !cube.some((literal) => contradictsReset(circuit, literal));
}

export function initialStateIn(circuit: Circuit, cube: Cube): State {
  const state = resetState(circuit);
  for (const literal of cube) state[latchOf(circuit, literal)] = ~literal & 1;
  return state;
}
