/** A loop found on a cone of influence need not close on the other latches. They must repeat too, if it is run often enough. */
import { type Circuit, nodeCount } from '../circuit/circuit.ts';
import { statesOf } from './replay.ts';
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

/** The same infinite path as the shortest lasso: a loop that repeats itself is cut, and begins as early as it can. */
export function foldLasso(circuit: Circuit, trace: Trace): Trace {
  if (trace.loop === undefined) return trace;
  const states = statesOf(circuit, trace);
  const frames = trace.inputs.map((inputs, frame) => `${states[frame].join('')} ${inputs.join('')}`);
  const cycle = frames.slice(trace.loop);
  const repeatsAfter = (length: number): boolean =>
    cycle.length % length === 0 && cycle.every((frame, at) => frame === cycle[at % length]);
  let [loop, period] = [trace.loop, 1];
  while (!repeatsAfter(period)) period++;
  while (loop > 0 && frames[loop - 1] === frames[loop - 1 + period]) loop--;
  return { initial: trace.initial, inputs: trace.inputs.slice(0, loop + period), loop };
}
