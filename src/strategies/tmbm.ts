/**
 * The hybrid of Cho, Hachtel, Macii, Plessier and Somenzi. Many circuits pass through a few states after
 * reset and never return, and in projections those would combine with all that follows. So the first frames
 * are kept apart, and machine by machine bounds only what can be reached from the last of them.
 */

import { projectionSearch } from '../approximation/approximate.ts';
import { Frames } from '../approximation/frames.ts';
import { type ProjectionSettings, SOURCES, projectionOptions as shared } from '../approximation/options.ts';
import type { Pass, PassSteps } from '../approximation/pass.ts';
import { Sweeps } from '../approximation/sweeps.ts';
import { verbsOf } from '../checking/verbs.ts';
import { number } from '../framework/options.ts';
import { Pseudocode } from '../framework/pseudocode.ts';
import { type Context, defineStrategy } from '../framework/strategy.ts';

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

const code = new Pseudocode({
  start: '`frame` = the initial states, projected onto each block',
  early: 'for the first few transitions:',
  frame: '  `frame` = image(`frame`), projected onto each block',
  repeat: 'until no projection shrinks:',
  traverse: '  `projection` = what a block reaches from the last frame, while the others stay in theirs',
  result: '`reached` = the first frames ∪ the conjunction of the projections',
});

function* framesThenMachines(pass: Pass, context: Context<typeof options>): PassSteps {
  const at = code.marker(context, 'over');
  // Frames cost more than sweeps, so a later pass takes only those that the last one had to keep apart, and reports none.
  const known = pass.known?.early;
  const frames = new Frames(pass, known);
  at('start', { frame: () => frames.set });
  while (frames.time < (known?.length ?? context.options.frames)) {
    if (!known) yield frames.event;
    at('early');
    frames.advance(frames.project());
    at('frame', { frame: () => frames.set });
  }
  const sweeps = new Sweeps(pass, frames);
  while (sweeps.isAnyDue) {
    at('repeat');
    for (const block of sweeps.dueBlocks()) {
      if (sweeps.traverse(block)) sweeps.makeReadersDue(block);
      at('traverse', { projection: sweeps.projectionOf(block) });
    }
    yield* sweeps.endSweep();
  }
  return sweeps.finish();
}

export const tmbm = defineStrategy({
  id: 'tmbm',
  title: 'Frames, then machine by machine',
  summary: 'Keeps the first frames after reset apart, and bounds all that follows them machine by machine.',
  source: SOURCES,
  family: 'over',
  options,
  pseudocode: code.lines,
  ...verbsOf(projectionSearch(code, framesThenMachines), 'all'),
});
