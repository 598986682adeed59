/**
 * Approximate rings on automatic blocks, from ring 0, not counted. With `within`, ring i contains the states within i
 * transitions, and the last is closed under them. With `exactly`, it contains those at exactly i transitions, and the
 * rings never end. Call `return` on the generator to stop early. `given` are options of the projections.
 */

import type { OptionValues } from '../framework/options.ts';
import { resolveOptions } from '../framework/options.ts';
import type { Context } from '../framework/strategy.ts';
import type { StateSet } from '../machine/state-set.ts';
import { Decomposition } from './decomposition.ts';
import { Frames } from './frames.ts';
import { allowanceOf, projectionOptions } from './options.ts';
import { blocksForPass } from './planner.ts';
export function* forwardRings(
  context: Context,
  latches: readonly number[],
  kind: 'within' | 'exactly',
  given: OptionValues,
): Generator<StateSet, void> {
  const settings = resolveOptions(projectionOptions, given);
  const parts = new Decomposition(context, latches);
  try {
    parts.add(
      blocksForPass(parts, settings, { auxiliary: [] }, settings.refine),
      settings.horizon,
      allowanceOf(settings, false),
    );
    const frames = new Frames({ parts, settings, random: context.random });
    if (kind === 'within') frames.accumulate();
    do yield frames.set;
    while (frames.advance(frames.project()));
  } finally {
    parts.close();
  }
}
