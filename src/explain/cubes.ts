/** Some latch values, as the circuit's literals. */

import { type Circuit, isNegated, type Literal, latchOf, type State } from '../circuit/circuit.ts';
import { ownLatchCount } from '../circuit/variables.ts';
import { statesOf } from '../evidence/replay.ts';
import type { Trace } from '../evidence/trace.ts';
import type { Cube } from '../machine/clauses/cube.ts';

export const bitOf = (literal: Literal): number => (isNegated(literal) ? 0 : 1);

export const cubeOf = (circuit: Circuit, state: State): Cube =>
  circuit.latches.map(({ literal }, latch) => literal + 1 - state[latch]);

export const matches = (circuit: Circuit, state: State, cube: Cube): boolean =>
  cube.every((literal) => state[latchOf(circuit, literal)] === bitOf(literal));

export const without = (cube: Cube, dropped: Literal): Cube => cube.filter((literal) => literal !== dropped);

/** A character for each of the user's latches: its value, or `-` where the cube says nothing. */
export function cubeBits(circuit: Circuit, cube: Cube): string {
  const bits = circuit.latches.map(() => '-');
  for (const literal of cube) bits[latchOf(circuit, literal)] = String(bitOf(literal));
  return bits.slice(0, ownLatchCount(circuit)).join('');
}

/** One for each frame. */
export function statesAlong(circuit: Circuit, trace: Trace): State[] {
  return statesOf(circuit, trace).slice(0, -1);
}
