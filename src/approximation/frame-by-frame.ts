/**
 * Frame by frame (Cho, Hachtel, Macii, Plessier and Somenzi, "Algorithms for Approximate FSM Traversal Based
 * on State Space Decomposition"). All submachines take one step together, each from the conjunction of all
 * the projections of the last frame. No frame says anything of later times, so only the fixpoint is a bound.
 */
import { initialStates } from '../machine/state-set.ts';
import { type Conjunction, EVERYTHING } from './conjunction.ts';
import { type Event, initialFrame, type Pass, strengthenFixpoint, strengthenFrame } from './pass.ts';
import { Strengthener } from './strengthen.ts';
import { liesInside, type Timeline } from './timeline.ts';

/** Each frame holds the one before and its successors. `first` follows the early frames, if there are any. */
export function* reachedFrames(
  pass: Pass,
  early: readonly Conjunction[] = [],
  first = initialFrame(pass),
): Generator<Event, Timeline> {
  const { parts, settings } = pass;
  const start = early.length === 0 ? initialStates(parts.reduced.circuit) : parts.setOf(first);
  let frame = first;
  for (let time = early.length; ; time++) {
    yield { kind: 'frame', time, frame, isCumulative: true };
    const from = parts.withLemmas(frame);
    const projections = parts.machines.map((machine, at) => machine.grow(from.projections[at], from));
    if (projections.some((projection, at) => projection !== from.projections[at])) {
      frame = strengthenFrame(pass, frame, { projections, clauses: [] }, start);
      continue;
    }
    // New clauses in every frame would never settle. Once the projections rest, the clauses only dwindle.
    const clauses =
      frame.clauses.length > 0 ? new Strengthener(parts.reduced, parts.setOf(frame), start).push(frame.clauses) : [];
    if (clauses.length === frame.clauses.length) break;
    frame = { projections, clauses };
  }
  return { early, later: settings.strengthen === 'none' ? frame : strengthenFixpoint(pass, early, frame) };
}

/**
 * Each frame holds only the successors of the one before, so the times are kept apart. Returns frames 0 to
 * `last`, or fewer if `endsAt` one. A frame of the pass before is extended by the new blocks, where that is cheap.
 */
export function* toFrames(
  pass: Pass,
  last: number,
  known: readonly Conjunction[] = [],
  endsAt: (frame: Conjunction, earlier: readonly Conjunction[]) => boolean = () => false,
): Generator<Event, Conjunction[]> {
  const old = known[0]?.projections ?? [];
  const frames: Conjunction[] = [
    { projections: pass.parts.machines.map((machine, at) => old[at] ?? machine.initial()), clauses: [] },
  ];
  for (let time = 0; time < last; time++) {
    // A later pass may take only a frame or two, which would be taken for the next rings of the pass before.
    if (known.length === 0) yield { kind: 'frame', time, frame: frames[time], isCumulative: false };
    const from = pass.parts.withLemmas(frames[time]);
    const { projections: kept, clauses } = known[time + 1] ?? EVERYTHING;
    const isOptional = kept.length > 0;
    const projections = pass.parts.machines.map(
      (machine, at) => kept[at] ?? (isOptional ? machine.imageIfCheap(from) : machine.image(from)),
    );
    const frame = strengthenFrame(pass, frames[time], { projections, clauses });
    if (endsAt(frame, frames)) break;
    frames.push(frame);
  }
  return frames;
}

/** Ends when a frame lies inside an earlier one. If none has by frame `last`, the rest accumulate. */
export function* toFramesUntilRepeat(pass: Pass, last: number): Generator<Event, Timeline> {
  const repeats = (frame: Conjunction, earlier: readonly Conjunction[]): boolean =>
    earlier.some((other) => liesInside(pass.parts, frame, other));
  const frames = yield* toFrames(pass, last, [], repeats);
  if (frames.length > last) return yield* reachedFrames(pass, frames.slice(0, last), frames[last]);
  return { early: frames };
}
