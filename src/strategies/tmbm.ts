/**
 * The hybrid of Cho, Hachtel, Macii, Plessier and Somenzi. Many circuits pass through a few states after
 * reset and never return, and in projections those would combine with all that follows. So the first frames
 * are kept apart, and machine by machine bounds only what can be reached from the last of them.
 */

import type { Method } from '../approximation/approximate.ts';
import { toFrames } from '../approximation/frame-by-frame.ts';
import { machineByMachine } from '../approximation/machine-by-machine.ts';
import { type ProjectionSettings, SOURCES, projectionOptions as shared } from '../approximation/options.ts';
import type { Event, Pass } from '../approximation/pass.ts';
import type { Timeline } from '../approximation/timeline.ts';
import { verbsOf } from '../approximation/verbs.ts';
import { number, type OptionValues } from '../framework/options.ts';
import { defineStrategy } from '../framework/strategy.ts';

/** The defaults aim at the tightest bound that a minute can give, where those of `mbm` and `fbf` aim at a quick one. */
const options = {
  frames: number({
    default: 10,
    min: 0,
    max: 1e6,
    trials: [1, 3],
    help: 'How many frames are kept apart before machine by machine takes over.',
  }),
  ...shared,
  'block-size': { ...shared['block-size'], default: 24 },
  refine: { ...shared.refine, default: 6 },
  strengthen: { ...shared.strengthen, default: 'gen-r' as ProjectionSettings['strengthen'] },
  'equal-latches': { ...shared['equal-latches'], default: true },
  horizon: { ...shared.horizon, default: 0, trials: [8] },
};

function* traverse(pass: Pass, most: number): Generator<Event, Timeline> {
  // Frames cost more than sweeps, so a later pass takes only those that the last one had to keep apart.
  const known = pass.known?.early;
  const count = known?.length ?? most;
  const frames = yield* toFrames(pass, count, known);
  return yield* machineByMachine(pass, frames.slice(0, count), frames[count]);
}

export function tmbmMethod(settings: OptionValues<typeof options>): Method {
  return { settings, traverse: (pass) => traverse(pass, settings.frames), lines: { frame: 2, sweep: 4, result: 5 } };
}

export const tmbm = defineStrategy({
  id: 'tmbm',
  title: 'Frames, then machine by machine',
  summary: 'Keeps the first frames after reset apart, and bounds all that follows them machine by machine.',
  source: SOURCES,
  family: 'over',
  options,
  pseudocode: [
    'frame = the initial states, projected onto each block',
    'for the first few steps:',
    '  frame = image(frame), projected onto each block',
    'until no projection shrinks:',
    '  traverse each block from the last frame, while the others stay in their projections',
    '`reached` = the first frames ∪ the conjunction of the projections',
  ],
  ...verbsOf<typeof options>(tmbmMethod),
});
