/** A loop found on a cone of influence need not close on the other latches. They must repeat too, if it is run often enough. */
import { type Circuit, nodeCount } from '../circuit/circuit.ts';
import type { Trace } from './trace.ts';
import { successorOf } from './trace-builder.ts';

const MOST_FRAMES = 20_000;
const MOST_GATE_EVALUATIONS = 200_000_000;

/** The lasso with its loop repeated until the whole state comes round; undefined if that takes too long. */
export function closeLoop(circuit: Circuit, lasso: Trace & { readonly loop: number }): Trace | undefined {
  const mostFrames = lasso.inputs.length + Math.min(MOST_FRAMES, MOST_GATE_EVALUATIONS / nodeCount(circuit));
  const inputs: Uint8Array[] = [];
  let state = lasso.initial;
  const run = (frames: readonly Uint8Array[]): void => {
    for (const frame of frames) {
      inputs.push(frame);
      state = successorOf(circuit, { state, inputs: frame });
    }
  };

  run(lasso.inputs.slice(0, lasso.loop));
  const frameOfState = new Map<string, number>();
  while (inputs.length <= mostFrames) {
    const key = state.join('');
    const loop = frameOfState.get(key);
    if (loop !== undefined) return { initial: lasso.initial, inputs, loop };
    frameOfState.set(key, inputs.length);
    run(lasso.inputs.slice(lasso.loop));
  }
  return undefined;
}
