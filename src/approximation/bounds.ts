/** Over-approximations for other methods to build on. They run on the caller's thread and leave no table behind. */

import { type OptionValues, resolveOptions } from '../framework/options.ts';
import type { Step } from '../framework/step.ts';
import type { StateSet } from '../machine/state-set.ts';
import { fbf, fbfMethod } from '../strategies/fbf.ts';
import { mbm, mbmMethod } from '../strategies/mbm.ts';
import { tmbm, tmbmMethod } from '../strategies/tmbm.ts';
import { resultOf } from '../support/generators.ts';
import { range } from '../support/numbers.ts';
import { approximate, type Method, type Task } from './approximate.ts';
import { Decomposition } from './decomposition.ts';
import { reachedFrames, toFrames } from './frame-by-frame.ts';
import { allowanceOf } from './options.ts';
import type { Pass } from './pass.ts';
import { blocksForPass } from './planner.ts';

export type { Task };
export const PROJECTION_METHODS = ['mbm', 'fbf', 'tmbm'] as const;
export type ProjectionMethod = (typeof PROJECTION_METHODS)[number];

function methodNamed(name: ProjectionMethod, given: OptionValues): Method {
  if (name === 'mbm') return mbmMethod(resolveOptions(mbm.options, given));
  return name === 'fbf'
    ? fbfMethod(resolveOptions(fbf.options, given))
    : tmbmMethod(resolveOptions(tmbm.options, given));
}

/** The steps of a method, and at the end a set that contains the initial states and is closed under steps. */
export function* boundInSteps(task: Task, name: ProjectionMethod, given: OptionValues = {}): Generator<Step, StateSet> {
  return yield* approximate(task, methodNamed(name, given));
}

export function inductiveBound(task: Task, name: ProjectionMethod, given: OptionValues = {}): StateSet {
  return resultOf(boundInSteps(task, name, given));
}

/**
 * Approximate rings on automatic blocks, from ring 0, not counted. With `within`, ring i contains the states
 * within i steps, and the last is closed under steps. With `exactly`, it contains those at exactly i steps, and
 * the rings never end. Call `return` on the generator to stop early. `given` are options of `fbf`.
 */
export function* forwardRings(
  task: Task,
  kind: 'within' | 'exactly',
  given: OptionValues = {},
): Generator<StateSet, void> {
  const settings = resolveOptions(fbf.options, given);
  const parts = new Decomposition(task, task.latches ?? range(task.circuit.latches.length));
  const pass: Pass = { parts, settings, random: task.random };
  try {
    parts.add(
      blocksForPass(parts, settings, { auxiliary: [] }, settings.refine),
      settings.horizon,
      allowanceOf(settings, false),
    );
    for (const event of kind === 'within' ? reachedFrames(pass) : toFrames(pass, Infinity))
      if (event.kind === 'frame') yield parts.setOf(event.frame);
  } finally {
    parts.close();
  }
}
