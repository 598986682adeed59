/** Gathers what a run published into the subject of an explanation. */

import { planDetail } from '../approximation/plan.ts';
import type { Bound, Detail, PublishedSet } from '../framework/step.ts';
import type { SetSize, StateSet } from '../machine/state-set.ts';
import type { Frame, Subject, Subsetting } from './explanation.ts';

export interface Publication {
  readonly step: number;
  readonly sets: readonly PublishedSet[];
  readonly details?: readonly Detail[];
}

export function subjectFrom(
  run: Pick<Subject, 'strategy' | 'options' | 'seed'>,
  { set, size, bound }: { set: StateSet; size: SetSize; bound: Bound },
  publications: readonly Publication[],
): Subject {
  const plan = publications.map(({ details }) => planDetail.findIn(details)).findLast((found) => found);
  return {
    ...run,
    set,
    size,
    bound,
    plan,
    frames: framesIn(publications),
    subsettings: publications.flatMap(subsettingIn),
  };
}

/** A refinement starts the rings again, and history may have gaps: this is the last unbroken run from ring 0. */
function framesIn(publications: readonly Publication[]): Frame[] {
  let frames: Frame[] = [];
  for (const { step, sets } of publications) {
    const ring = sets.find(({ role, bound }) => role === 'ring' && bound === 'over');
    if (ring?.name === 'ring 0') frames = [];
    if (ring?.name === `ring ${frames.length}`) frames.push({ step, set: ring.set });
  }
  return frames;
}

function subsettingIn({ step, sets }: Publication): Subsetting[] {
  const before = sets.find(({ role }) => role === 'before-subset')?.set;
  const after = sets.find(({ role }) => role === 'subset')?.set;
  return before && after ? [{ step, before, after }] : [];
}
