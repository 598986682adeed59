/** A circuit taken apart into submachines, and the way back from their projections to a set of its states. */
import { CircuitBuilder, type Translation } from '../../../circuit/builder.ts';
import { type Circuit, HIGH, type Literal, LOW, negate, nodeOf } from '../../../circuit/circuit.ts';
import { setLiteral } from '../../../machine/clauses/set-clauses.ts';
import type { Unrolling } from '../../../machine/clauses/unrolling.ts';
import { countStates } from '../../../machine/set-measures.ts';
import { bddSet, type Clause, nodesOf, type SetPart, type SetSize, type StateSet } from '../../../machine/state-set.ts';
import type { Workplace } from '../../../machine/workplace.ts';
import { not } from '../../../sat/literal.ts';
import type { Random } from '../../../support/random.ts';
import { equalLatches } from '../../auto/simplify/correspondence.ts';
import { coneOfBlock } from './block-order.ts';
import { type Conjunction, isWithin, packClause, UNCONSTRAINED } from './conjunction.ts';
import { countConjuncts } from './count.ts';
import { type Block, blockName, blockOf, latchesBehind, latchOf, membersOf, type Plan } from './plan.ts';
import { unrollingFrom } from './strengthen.ts';
import { Submachine } from './submachine.ts';

/** All the reachable states: those at each of the first few times, and those at any time after. */
export interface Timeline {
  readonly early: readonly Conjunction[];
  /** Absent if the last early frame leads back into another. */
  readonly later?: Conjunction;
}

/** The allowance for a cluster of a count, in BDD steps. */
export const COUNTING = { quick: 20_000, thorough: 1_000_000 };
/** In checks of the budget: a few seconds. */
const CORRESPONDENCE_CHECKS = 10_000;
/** With more latches, a union is seldom small enough to build, and its parts are added up. */
const MOST_LATCHES_IN_UNION = 64;
const MOST_NODES_TO_SOLVE = 10_000;
const CONFLICTS = 1000;

export class Decomposition {
  /** Its circuit has the original's inputs and latches, and logic that reads a leader for each latch that has one. */
  readonly reduced: Workplace;
  /** The latches to bound that have no leader but themselves. */
  readonly latches: readonly number[];
  /** In the terms of the original circuit. */
  readonly blocks: Block[] = [];
  readonly machines: Submachine[] = [];
  /** Proved of every reachable state, in the terms of the original circuit. */
  readonly lemmas: Clause[] = [];
  private readonly supersets: Submachine[][] = [];
  private readonly equalities: Clause[] = [];
  private readonly followers: number;
  private readonly toReduced: Translation;
  private sizes = new WeakMap<Conjunction, SetSize>();

  /** `leaders` holds for each latch the literal that it always equals. */
  constructor(
    readonly original: Workplace,
    latches: readonly number[],
    leaders: readonly Literal[] = original.circuit.latches.map(({ literal }) => literal),
  ) {
    const { circuit, arena, budget } = original;
    for (const [latch, { literal }] of circuit.latches.entries()) {
      const leader = leaders[latch];
      if (leader <= HIGH) this.equalities.push([leader === HIGH ? literal : negate(literal)]);
      else if (leader !== literal) this.equalities.push([literal, negate(leader)], [negate(literal), leader]);
    }
    const isLeader = (latch: number): boolean => leaders[latch] === circuit.latches[latch].literal;
    this.followers = leaders.filter((_, latch) => !isLeader(latch)).length;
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

  publish(conjunction: Conjunction, effort = COUNTING.quick): StateSet & { size: SetSize } {
    const { circuit } = this.reduced;
    const { projections, clauses } = this.withLemmas(conjunction);
    const conjuncts = [...projections, ...clauses.map((clause) => packClause(circuit, clause))];
    const size = countConjuncts(this.reduced, conjuncts, circuit.latches.length - this.followers, effort);
    return { ...this.setOf(conjunction), size };
  }

  /** True only if it is so. What the projections do not show one by one goes to a solver, unless `inner` is large. */
  liesInside(inner: Conjunction, outer: Conjunction): boolean {
    const { reduced } = this;
    const set = this.setOf(inner);
    let states: Unrolling | undefined;
    const implies = (conjunct: StateSet): boolean => {
      if (!states && nodesOf(set) > MOST_NODES_TO_SOLVE) return false;
      states ??= unrollingFrom(reduced, set);
      return states.solver.solve([not(setLiteral(states, conjunct, 0))], { conflicts: CONFLICTS }) === 'unsat';
    };
    return (
      outer.projections.every(
        (wide, at) => isWithin(reduced, inner.projections[at] ?? UNCONSTRAINED, wide) || implies(bddSet(wide)),
      ) &&
      (outer.clauses.length === 0 || implies({ kind: 'clauses', clauses: outer.clauses }))
    );
  }

  /** The early frames that are still needed. `later` is closed under steps, so once it holds one, it stands for the rest. */
  framesApart({ early, later }: Timeline): readonly Conjunction[] {
    const absorbed = later ? early.findIndex((frame) => this.liesInside(frame, later)) : -1;
    return absorbed < 0 ? early : early.slice(0, absorbed);
  }

  /** A conjunction, or a union of them if some frames are apart. */
  publishTimeline(timeline: Timeline, effort: number): StateSet & { size: SetSize } {
    const { later } = timeline;
    const apart = this.framesApart(timeline);
    const parts = apart.map((frame, time) => ({ name: `frame ${time}`, set: this.publishOnce(frame) }));
    if (later) parts.push({ name: `from frame ${apart.length} on`, set: this.publish(later, effort) });
    if (parts.length === 1) return parts[0].set;
    const union: StateSet = { kind: 'union', parts, disjoint: false };
    const latchCount = this.reduced.circuit.latches.length;
    const whole = latchCount <= MOST_LATCHES_IN_UNION ? countStates(this.original, union) : undefined;
    const total = parts.reduce((states, { set }) => states + set.size.states, 0n);
    const all = 1n << BigInt(latchCount - this.followers);
    return { ...union, size: whole?.is === 'exact' ? whole : { states: total < all ? total : all, is: 'at-most' } };
  }

  publishOnce(frame: Conjunction): StateSet & { size: SetSize } {
    const size = this.sizes.get(frame) ?? this.publish(frame).size;
    this.sizes.set(frame, size);
    return { ...this.setOf(frame), size };
  }

  close(): void {
    for (const machine of this.machines) machine.close();
  }
}

/** For each latch, the constant or earlier latch that induction proves it to equal, or else itself. */
export function findLeaders({ circuit, budget }: Workplace, random: Random): Literal[] {
  const leaders = equalLatches(circuit, budget, random, CORRESPONDENCE_CHECKS);
  return circuit.latches.map(({ literal }) => leaders?.[nodeOf(literal)] ?? literal);
}

/** The new gates follow the old, so every literal of the original keeps its meaning. */
function withLeaders(circuit: Circuit, leaders: readonly Literal[]): { circuit: Circuit; translate: Translation } {
  const builder = CircuitBuilder.extending(circuit);
  const inputs = circuit.inputs.map(({ literal }) => literal);
  const translate = builder.embed(circuit, inputs, leaders);
  for (const { literal, next } of circuit.latches) builder.setNext(literal, translate(next));
  const constraints = circuit.constraints.map((signal) => ({ ...signal, literal: translate(signal.literal) }));
  return { circuit: { ...builder.finish(), constraints }, translate };
}

/** By latch, the groups that it is in. */
function linksOf(groups: readonly (readonly number[])[]): Map<number, (readonly number[])[]> {
  const links = new Map<number, (readonly number[])[]>();
  for (const group of groups) for (const latch of group) if (!links.get(latch)?.push(group)) links.set(latch, [group]);
  return links;
}

/** The nearest latches that a block does not read, and through which two conjuncts constrain each other. */
function nearby(circuit: Circuit, block: Block, links: Map<number, (readonly number[])[]>, most: number): number[] {
  if (most === 0) return [];
  const seen = new Set(coneOfBlock(circuit, block).latches);
  const further: number[] = [];
  for (const latch of seen) {
    for (const other of (links.get(latch) ?? []).flat()) {
      if (further.length === most) return further;
      if (seen.has(other) || links.get(other)?.length === 1) continue;
      seen.add(other);
      further.push(other);
    }
  }
  return further;
}
