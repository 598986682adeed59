/**
 * A sequence of frames, each a conjunction of projections. All submachines take one step together, each from the
 * conjunction of all the projections of the last frame. No frame says anything of later times, so only the end is a bound.
 */

import type { PackedBdd } from '../bdd/packed.ts';
import { initialStates, type StateSet } from '../machine/state-set.ts';
import { type Conjunction, EVERYTHING } from './conjunction.ts';
import { type Event, type Pass, strengthenFixpoint, strengthenFrame } from './pass.ts';
import { Strengthener } from './strengthen.ts';
import { liesInside, type Timeline } from './timeline.ts';

export class Frames {
  /** The frames that are kept apart: each holds only the successors of the one before. */
  readonly early: Conjunction[] = [];
  current: Conjunction;
  time = 0;
  /** Once frames accumulate, the states that they started from. */
  private start?: StateSet;

  /** `known` are the early frames of the pass before. Each is extended by the new blocks, where that is cheap. */
  constructor(
    private readonly pass: Pass,
    private readonly known: readonly Conjunction[] = [],
  ) {
    const projections = pass.parts.machines.map((machine, block) => known[0]?.projections[block] ?? machine.initial());
    this.current = { projections, clauses: [] };
  }

  get accumulates(): boolean {
    return this.start !== undefined;
  }

  get set(): StateSet {
    return this.pass.parts.setOf(this.current);
  }

  get event(): Event {
    return { kind: 'frame', time: this.time, frame: this.current, isCumulative: this.accumulates };
  }

  /** From now on, each frame holds the one before as well as its successors. */
  accumulate(): void {
    this.start ??= this.time === 0 ? initialStates(this.pass.parts.reduced.circuit) : this.set;
  }

  /** The next frame's projections. `onBlock` sees each, with a way to get the image alone. */
  project(onBlock?: (projection: PackedBdd, image: () => PackedBdd) => void): PackedBdd[] {
    const { parts } = this.pass;
    const from = parts.withLemmas(this.current);
    const kept = this.known[this.time + 1]?.projections ?? [];
    return parts.machines.map((machine, block) => {
      const image = (): PackedBdd =>
        kept[block] ?? (kept.length > 0 ? machine.imageIfCheap(from) : machine.image(from));
      const projection = this.accumulates ? machine.grow(from.projections[block], from) : image();
      onBlock?.(projection, this.accumulates ? image : () => projection);
      return projection;
    });
  }

  /** Makes the projections the current frame, with any clauses that strengthen it. False if an accumulating one adds nothing. */
  advance(projections: readonly PackedBdd[]): boolean {
    const { pass, current, start } = this;
    if (!start) this.early.push(current);
    this.time++;
    if (!start || projections.some((projection, block) => projection !== current.projections[block])) {
      const { clauses } = this.known[this.time] ?? EVERYTHING;
      this.current = strengthenFrame(pass, current, { projections, clauses }, start);
      return true;
    }
    // New clauses in every frame would never settle. Once the projections rest, clauses are only dropped.
    const clauses =
      current.clauses.length > 0 ? new Strengthener(pass.parts.reduced, this.set, start).push(current.clauses) : [];
    if (clauses.length === current.clauses.length) return false;
    this.current = { projections, clauses };
    return true;
  }

  /** Whether the current frame lies inside an early one, so that no later frame has a new state. */
  repeats(): boolean {
    return !this.accumulates && this.early.some((frame) => liesInside(this.pass.parts, this.current, frame));
  }

  /** At the fixpoint or a repeat. */
  finish(): Timeline {
    const { pass, early, current } = this;
    if (!this.accumulates) return { early };
    return { early, later: pass.settings.strengthen === 'none' ? current : strengthenFixpoint(pass, early, current) };
  }
}
