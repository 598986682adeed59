/** A circuit taken apart into submachines, and the way back from their projections to a set of its states. */

import type { Translation } from '../circuit/builder.ts';
import { HIGH, type Literal, LOW, latchOf, nodeOf } from '../circuit/circuit.ts';
import type { Environment } from '../machine/environment.ts';
import { COUNTING, factor, factorThoroughly, sizeOf } from '../machine/factoring/factoring.ts';
import { equalitiesOf, ownLeaders, withLeaders } from '../machine/reduce/merge.ts';
import {
  bddSet,
  type Clause,
  type CountedSet,
  type SetPart,
  type SetSize,
  type StateSet,
} from '../machine/state-set.ts';
import type { Conjunction } from './conjunction.ts';
import { linksOf, nearby } from './horizon.ts';
import { type Block, blockName, blockOf, latchesBehind, membersOf, type Plan } from './plan.ts';
import { Submachine } from './submachine.ts';

export class Decomposition {
  /** Its circuit has the original's inputs and latches, and logic that reads a leader for each latch that has one. */
  readonly reduced: Environment;
  /** The latches to bound that have no leader but themselves. */
  readonly latches: readonly number[];
  /** In the terms of the original circuit. */
  readonly blocks: Block[] = [];
  readonly machines: Submachine[] = [];
  /** Proved of every reachable state, in the terms of the original circuit. */
  readonly lemmas: Clause[] = [];
  private readonly supersets: Submachine[][] = [];
  private readonly equalities: readonly Clause[];
  /** How many latches have a leader. */
  readonly followers: number;
  private readonly toReduced: Translation;
  private sizes = new WeakMap<Conjunction, SetSize>();

  constructor(
    readonly original: Environment,
    latches: readonly number[],
    leaders = ownLeaders(original.circuit),
  ) {
    const { circuit, arena, budget } = original;
    this.equalities = equalitiesOf(leaders);
    const isLeader = (latch: number): boolean =>
      leaders[nodeOf(circuit.latches[latch].literal)] === circuit.latches[latch].literal;
    this.followers = circuit.latches.filter((_, latch) => !isLeader(latch)).length;
    this.latches = latches.filter(isLeader);
    const merged = this.followers > 0 ? withLeaders(circuit, leaders) : { circuit, translate: (same: Literal) => same };
    this.reduced = { circuit: merged.circuit, arena, budget };
    this.toReduced = merged.translate;
  }

  get plan(): Plan {
    return { blocks: [...this.blocks], clauses: [...this.lemmas] };
  }

  /** `horizon` and `allowance` are as in the options. */
  add(blocks: readonly Block[], horizon: number, allowance: number): void {
    const { circuit } = this.reduced;
    const first = this.blocks.length;
    this.blocks.push(...blocks);
    const reduced = this.blocks.map((block) => blockOf(circuit, membersOf(circuit, block).map(this.toReduced)));
    const groups = [
      ...reduced.map((block) => latchesBehind(circuit, block)),
      ...this.withLemmas({ projections: [], clauses: [] }).clauses.map((clause) =>
        clause.map((one) => latchOf(circuit, one)),
      ),
    ];
    const links = linksOf(groups);
    for (const block of reduced.slice(first)) {
      this.reduced.budget.check();
      const machine = new Submachine(this.reduced, block, allowance, nearby(circuit, block, links, horizon));
      const members = new Set(membersOf(circuit, block));
      for (const [at, older] of reduced.slice(0, first).entries())
        if (membersOf(circuit, older).every((member) => members.has(member))) this.supersets[at].push(machine);
      this.machines.push(machine);
      this.supersets.push([]);
    }
  }

  addLemmas(proved: Iterable<Clause>): void {
    for (const clause of proved) this.lemmas.push(clause);
    this.sizes = new WeakMap();
  }

  /** Whether a block of a later pass has all its members, and so will find all that it could. */
  isSuperseded(index: number): boolean {
    return this.supersets[index].some((machine) => !machine.hasGivenUp);
  }

  /** What an image may assume of the states in a conjunction. */
  withLemmas({ projections, clauses }: Conjunction): Conjunction {
    const lemmas = this.lemmas.map((clause) => clause.map(this.toReduced)).filter((clause) => !clause.includes(HIGH));
    return { projections, clauses: [...lemmas.map((clause) => clause.filter((one) => one !== LOW)), ...clauses] };
  }

  /** Not counted. */
  setOf({ projections, clauses }: Conjunction): StateSet & { kind: 'conjunction' } {
    const named = { 'equal latches': this.equalities, lemmas: [...this.lemmas], 'generalised clauses': clauses };
    const parts: SetPart[] = projections.map((projection, index) => ({
      name: blockName(index),
      set: bddSet(projection),
    }));
    for (const [name, list] of Object.entries(named))
      if (list.length > 0) parts.push({ name, set: { kind: 'clauses', clauses: list } });
    return { kind: 'conjunction', parts };
  }

  publish(conjunction: Conjunction, effort = COUNTING.quick): CountedSet {
    const set = this.setOf(conjunction);
    const factoring =
      effort === COUNTING.thorough ? factorThoroughly(this.reduced, set) : factor(this.reduced, set, effort);
    return { ...set, size: sizeOf(this.reduced, factoring) };
  }

  /** For a frame, which is published again and again. */
  publishOnce(frame: Conjunction): CountedSet {
    const size = this.sizes.get(frame) ?? this.publish(frame).size;
    this.sizes.set(frame, size);
    return { ...this.setOf(frame), size };
  }

  close(): void {
    for (const machine of this.machines) machine.close();
  }
}
