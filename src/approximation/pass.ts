/** What the three traversals have in common: one pass over a decomposition, and its events. */
import type { TechniqueLog } from '../framework/techniques.ts';
import { type Clause, initialStates, type StateSet } from '../machine/state-set.ts';
import type { Random } from '../support/random.ts';
import type { Conjunction } from './conjunction.ts';
import type { Decomposition } from './decomposition.ts';
import type { ProjectionSettings } from './options.ts';
import { Strengthener } from './strengthen.ts';
import type { Timeline } from './timeline.ts';

export interface Pass {
  readonly parts: Decomposition;
  readonly settings: ProjectionSettings;
  readonly random: Random;
  readonly techniques?: TechniqueLog;
  /** The result of the pass before, which had only the first of the blocks. */
  readonly known?: Timeline;
}

export type Event =
  /** A frame bounds the states at, or within, so many steps from reset. */
  | { readonly kind: 'frame'; readonly time: number; readonly frame: Conjunction; readonly isCumulative: boolean }
  /** A true bound, on the way to a tighter one. */
  | { readonly kind: 'sweep'; readonly says: string; readonly bound: Timeline };

export type PassSteps = Generator<Event, Timeline>;

/**
 * Adds inductive clauses to a bound. With early frames they become lemmas of all times: a clause of the later
 * times alone would have to hold in the last early frame, which is looser than the truth.
 */
export function strengthenFixpoint(pass: Pass, early: readonly Conjunction[], later: Conjunction): Conjunction {
  const { parts } = pass;
  const to = parts.setOf(later);
  const times = [...early, later].map((frame, time) => ({ name: `frame ${time}`, set: parts.setOf(frame) }));
  const from: StateSet = early.length === 0 ? to : { kind: 'union', parts: times, disjoint: false };
  const strengthener = new Strengthener(parts.reduced, from, initialStates(parts.reduced.circuit));
  const found = generalise(pass, strengthener, to);
  if (early.length === 0) return { ...later, clauses: [...later.clauses, ...found] };
  parts.addLemmas(found);
  return later;
}

/** Adds clauses to a frame that was computed from the one before. `start` is for frames that accumulate. */
export function strengthenFrame(pass: Pass, before: Conjunction, frame: Conjunction, start?: StateSet): Conjunction {
  const { parts, settings } = pass;
  if (settings.strengthen !== 'gen' && settings.strengthen !== 'gen-push') return frame;
  const strengthener = new Strengthener(parts.reduced, parts.setOf(before), start);
  const pushed = settings.strengthen === 'gen-push' ? strengthener.push(before.clauses) : [];
  const clauses = [...new Set([...frame.clauses, ...pushed])];
  const found = generalise(pass, strengthener, parts.setOf({ ...frame, clauses }));
  return { ...frame, clauses: [...clauses, ...found] };
}

function generalise({ parts, settings, random, techniques }: Pass, strengthener: Strengthener, to: StateSet): Clause[] {
  const found = strengthener.generalise(to, parts.latches, settings, random);
  const because = 'no generalised cube cut a state from the projections, which may be exact';
  const value = Math.ceil(Math.min(settings['block-size'], parts.latches.length) / 2);
  // After further passes, as in `tmbm`, clauses are only a last touch.
  const isMainTechnique = settings.refine === 0 && settings.blocks.trim() === '' && value > 0;
  if (found.length > 0) techniques?.used('strengthening');
  else if (isMainTechnique) techniques?.unused('strengthening', { because, option: 'block-size', value });
  return found;
}
