/**
 * Projections that shrink from all states, block by block. Their conjunction is closed under transitions
 * throughout, so it is a true bound wherever the sweeps stop.
 */

import type { PackedBdd } from '../bdd/packed.ts';
import { latchOf } from '../circuit/circuit.ts';
import { bddSet, type Clause, type StateSet } from '../machine/state-set.ts';
import { presentVariable } from '../machine/variables.ts';
import { counted } from '../support/format-count.ts';
import { type Conjunction, EVERYTHING, UNCONSTRAINED } from './conjunction.ts';
import type { Frames } from './frames.ts';
import { type Event, type Pass, strengthenFixpoint } from './pass.ts';
import { framesApart, type Timeline } from './timeline.ts';

/** Clauses can go on gaining for as long as states are left, so only so many sweeps look for them. */
const STRENGTHENED_SWEEPS = 8;

export class Sweeps {
  private readonly projections: PackedBdd[];
  private clauses: readonly Clause[];
  /** By block: something that it reads has shrunk since it was last traversed. */
  private readonly due: boolean[];
  private sweeps = 0;
  private shrunk = 0;

  /** The blocks start from the current frame, and the early ones are kept apart. */
  constructor(
    private readonly pass: Pass,
    private readonly frames: Frames,
  ) {
    const known = pass.known?.later ?? EVERYTHING;
    this.projections = pass.parts.machines.map((_, block) => known.projections[block] ?? UNCONSTRAINED);
    this.clauses = known.clauses;
    this.due = this.projections.map((_, block) => block >= known.projections.length);
  }

  get isAnyDue(): boolean {
    return this.due.includes(true);
  }

  get set(): StateSet {
    return this.pass.parts.setOf(this.current);
  }

  projectionOf(block: number): StateSet {
    return bddSet(this.projections[block]);
  }

  /** One sweep. A block that becomes due during it is included if its turn has not passed. */
  *dueBlocks(): Generator<number> {
    for (const block of this.due.keys()) {
      if (this.due[block] && !this.pass.parts.isSuperseded(block)) yield block;
      this.due[block] = false;
    }
  }

  /** Takes a block to its fixpoint while the others stay in their projections, and tells whether its own shrank. */
  traverse(block: number): boolean {
    const { parts } = this.pass;
    const before = this.projections[block];
    const start = this.frames.current.projections[block];
    this.projections[block] = parts.machines[block].traverse(start, before, parts.withLemmas(this.current));
    return this.projections[block] !== before;
  }

  makeReadersDue(block: number): void {
    this.shrunk++;
    this.makeDue(Array.from(this.projections[block].order));
  }

  /** Strengthens the bound if the options say so, and reports it unless this sweep was the last. */
  *endSweep(): Generator<Event> {
    const {
      pass,
      frames: { early },
    } = this;
    const {
      parts,
      settings: { strengthen },
    } = pass;
    if (++this.sweeps <= STRENGTHENED_SWEEPS && (strengthen === 'gen' || strengthen === 'gen-push')) {
      const [oldLemmas, oldClauses] = [parts.lemmas.length, this.clauses.length];
      this.clauses = strengthenFixpoint(pass, early, this.current).clauses;
      const literals = [...parts.lemmas.slice(oldLemmas), ...this.clauses.slice(oldClauses)].flat();
      this.makeDue([...new Set(literals.map((literal) => presentVariable(latchOf(parts.reduced.circuit, literal))))]);
    }
    const says = `Sweep ${this.sweeps} tightened ${counted(this.shrunk, 'projection')}.`;
    this.shrunk = 0;
    if (this.isAnyDue) yield { kind: 'sweep', says, bound: { early, later: this.current } };
  }

  finish(): Timeline {
    const { pass, current } = this;
    const early = framesApart(pass.parts, { early: this.frames.early, later: current });
    return { early, later: pass.settings.strengthen === 'gen-r' ? strengthenFixpoint(pass, early, current) : current };
  }

  private get current(): Conjunction {
    return { projections: [...this.projections], clauses: this.clauses };
  }

  private makeDue(shrunk: readonly number[]): void {
    for (const [block, { sees }] of this.pass.parts.machines.entries())
      this.due[block] ||= shrunk.some((one) => sees.has(one));
  }
}
