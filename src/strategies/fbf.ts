/** Frame by frame: all submachines step together. See projections/frame-by-frame.ts. */

import type { Method } from '../approximation/approximate.ts';
import { reachedFrames, toFramesUntilRepeat } from '../approximation/frame-by-frame.ts';
import { projectionOptions, SOURCES } from '../approximation/options.ts';
import { verbsOf } from '../approximation/verbs.ts';
import { choice, number, type OptionValues } from '../framework/options.ts';
import { defineStrategy } from '../framework/strategy.ts';

const options = {
  variant: choice(
    ['reached', 'to'],
    'Whether a frame holds all the states so far, or only the successors of the last.',
  ),
  frames: number({
    default: 256,
    min: 1,
    max: 1e6,
    trials: [1, 3],
    help: 'For the variant "to": after so many frames without a repeat, the rest accumulate.',
  }),
  ...projectionOptions,
};

export function fbfMethod(settings: OptionValues<typeof options>): Method {
  return {
    settings,
    traverse: (pass) => (settings.variant === 'to' ? toFramesUntilRepeat(pass, settings.frames) : reachedFrames(pass)),
    lines: { frame: 3, result: 5 },
  };
}

export const fbf = defineStrategy({
  id: 'fbf',
  title: 'Frame by frame',
  summary: 'Takes one step in every block of latches at once, and keeps only the projections of each frame.',
  source: SOURCES,
  family: 'over',
  options,
  pseudocode: [
    'frame = the initial states, projected onto each block',
    'until the frame lies inside an earlier one:',
    '  for each block:',
    '    its next projection = image(the conjunction of the frame), by multiple constrain',
    '    in the variant "reached", join it with the last',
    '`reached` = the union of the frames',
  ],
  ...verbsOf<typeof options>(fbfMethod),
});
