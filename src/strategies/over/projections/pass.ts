/** What the three traversals have in common: one pass over a decomposition, and its events. */
import { type Clause, initialStates, type StateSet } from '../../../machine/state-set.ts';
import type { Random } from '../../../support/random.ts';
import type { Conjunction } from './conjunction.ts';
import type { Decomposition, Timeline } from './decomposition.ts';
import type { ProjectionSettings } from './options.ts';
import { Strengthener } from './strengthen.ts';

export interface Pass {
  readonly parts: Decomposition;
  readonly settings: ProjectionSettings;
  readonly random: Random;
  /** The result of the pass before, which had only the first of the blocks. */
  readonly known?: Timeline;
}

export type Event =
  /** A frame bounds the states at, or within, so many steps from reset. */
  | { readonly kind: 'frame'; readonly time: number; readonly frame: Conjunction; readonly isCumulative: boolean }
  /** A true bound, on the way to a tighter one. */
  | { readonly kind: 'sweep'; readonly says: string; readonly bound: Timeline };

export type Traversal = (pass: Pass) => Generator<Event, Timeline>;

export function initialFrame({ parts }: Pass): Conjunction {
  return { projections: parts.machines.map((machine) => machine.initial()), clauses: [] };
}

/** Where the paths that `later` bounds begin. */
export function startOf({ parts }: Pass, early: readonly Conjunction[], first: Conjunction): StateSet {
  return early.length === 0 ? initialStates(parts.reduced.circuit) : parts.setOf(first);
}

/**
 * Adds inductive clauses to a conjunction that is closed under steps and contains `first`, which follows the early
 * frames. What those have lost, no clause of later times alone can regain, so lemmas of all times come first.
 */
export function strengthenFixpoint(
  pass: Pass,
  early: readonly Conjunction[],
  first: Conjunction,
  closed: Conjunction,
): Conjunction {
  const { parts, settings, random } = pass;
  const generalise = (from: StateSet, start: StateSet): Clause[] =>
    new Strengthener(parts.reduced, from, start).generalise(parts.setOf(closed), parts.latches, settings, random);
  if (early.length > 0) {
    const times = [...early, closed].map((frame, time) => ({ name: `frame ${time}`, set: parts.setOf(frame) }));
    parts.addLemmas(generalise({ kind: 'union', parts: times, disjoint: false }, initialStates(parts.reduced.circuit)));
  }
  const found = generalise(parts.setOf(closed), startOf(pass, early, first));
  return found.length === 0 ? closed : { ...closed, clauses: [...closed.clauses, ...found] };
}

/** Adds clauses to a frame that was computed from the one before. `start` is for frames that accumulate. */
export function strengthenFrame(pass: Pass, before: Conjunction, frame: Conjunction, start?: StateSet): Conjunction {
  const { parts, settings, random } = pass;
  if (settings.strengthen !== 'gen' && settings.strengthen !== 'gen-push') return frame;
  const strengthener = new Strengthener(parts.reduced, parts.setOf(before), start);
  const pushed = settings.strengthen === 'gen-push' ? strengthener.push(before.clauses) : [];
  const clauses = [...new Set([...frame.clauses, ...pushed])];
  const found = strengthener.generalise(parts.setOf({ ...frame, clauses }), parts.latches, settings, random);
  return { ...frame, clauses: [...clauses, ...found] };
}
