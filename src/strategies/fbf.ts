import { projectionSearch } from '../approximation/approximate.ts';
import { Frames } from '../approximation/frames.ts';
import { projectionOptions, SOURCES } from '../approximation/options.ts';
import type { Pass, PassSteps } from '../approximation/pass.ts';
import { verbsOf } from '../checking/verbs.ts';
import { choice, number } from '../framework/options.ts';
import { Pseudocode } from '../framework/pseudocode.ts';
import { type Context, defineStrategy } from '../framework/strategy.ts';
import { bddSet } from '../machine/state-set.ts';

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

const code = new Pseudocode({
  start: '`frame` = the initial states, projected onto each block',
  repeat: 'until `frame` lies inside an earlier one:',
  block: '  for each block:',
  image: '    its `projection` = image(the conjunction of `frame`), by multiple constrain',
  join: '    in the variant "reached", join `projection` with the one in `frame`',
  frame: '  `frame` = the new projections',
  result: '`reached` = the union of the frames',
});

function* frameByFrame(pass: Pass, context: Context<typeof options>): PassSteps {
  const at = code.marker(context, 'over');
  const frames = new Frames(pass);
  at('start', { frame: () => frames.set });
  for (let hasGrown = true; hasGrown && !frames.repeats(); ) {
    if (context.options.variant === 'reached' || frames.time === context.options.frames) frames.accumulate();
    yield frames.event;
    at('repeat');
    const projections = frames.project((projection, image) => {
      at('block');
      at('image', { projection: () => bddSet(image()) });
      if (frames.accumulates) at('join', { projection: bddSet(projection) });
    });
    hasGrown = frames.advance(projections);
    at('frame', { frame: () => frames.set });
  }
  at('repeat');
  return frames.finish();
}

export const fbf = defineStrategy({
  id: 'fbf',
  title: 'Frame by frame',
  summary: 'Takes one image in every block of latches at once, and keeps only the projections of each frame.',
  source: SOURCES,
  family: 'over',
  options,
  pseudocode: code.lines,
  ...verbsOf(projectionSearch(code, frameByFrame), 'all'),
});
