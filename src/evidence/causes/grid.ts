/** One bit for each node of a circuit in each frame of a trace. It lies in shared memory, so it crosses threads for free. */

import { type Circuit, type Literal, nodeCount, nodeOf } from '../../circuit/circuit.ts';
import { evaluate, nextState, type Values } from '../../circuit/simulator.ts';
import type { Budget } from '../../support/budget.ts';
import { sharedBuffer } from '../../support/shared-memory.ts';
import { UsageError } from '../../support/usage-error.ts';
import type { Trace } from '../trace.ts';

export interface Grid {
  readonly frames: number;
  /** The words of one node, each for 32 frames. */
  readonly stride: number;
  readonly words: Int32Array;
}

const MOST_BYTES = 2 ** 29;

/** `spareNodes` come after the circuit's own. */
export function emptyGrid(circuit: Circuit, frames: number, spareNodes = 0): Grid {
  const stride = Math.ceil(frames / 32);
  const bytes = 4 * stride * (nodeCount(circuit) + spareNodes);
  if (bytes > MOST_BYTES)
    throw new UsageError('The trace is too long to show for a circuit this large. Download it as a witness or a VCD.');
  return { frames, stride, words: new Int32Array(sharedBuffer(bytes)) };
}

export function bitAt({ stride, words }: Grid, node: number, frame: number): number {
  return (words[node * stride + (frame >> 5)] >>> frame) & 1;
}

export function flipBit({ stride, words }: Grid, node: number, frame: number): void {
  words[node * stride + (frame >> 5)] ^= 1 << frame;
}

export const valueAt = (grid: Grid, literal: Literal, frame: number): number =>
  bitAt(grid, nodeOf(literal), frame) ^ (literal & 1);

export function wordsOf({ stride, words }: Grid, node: number): Int32Array {
  return words.subarray(node * stride, (node + 1) * stride);
}

export function frameOf(grid: Grid, frame: number): Values {
  const values = new Uint8Array(grid.words.length / grid.stride);
  for (let node = 0; node < values.length; node++) values[node] = bitAt(grid, node, frame);
  return values;
}

/** Every value that the plain simulator gives along a trace. */
export function simulate(circuit: Circuit, trace: Trace, budget: Budget, spareNodes = 0): Grid {
  const grid = emptyGrid(circuit, trace.inputs.length, spareNodes);
  // Gathered for 32 frames at a time, since a frame's bits lie far apart in the grid.
  const column = new Int32Array(nodeCount(circuit));
  let state = trace.initial;
  for (const [frame, inputs] of trace.inputs.entries()) {
    budget.check();
    const values = evaluate(circuit, state, inputs);
    state = nextState(circuit, values);
    for (let node = 0; node < column.length; node++) column[node] |= values[node] << frame;
    if (frame % 32 < 31 && frame < grid.frames - 1) continue;
    for (let node = 0; node < column.length; node++) grid.words[node * grid.stride + (frame >> 5)] = column[node];
    column.fill(0);
  }
  return grid;
}
