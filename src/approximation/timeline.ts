/** A bound that keeps some times apart. */

import { setLiteral, unrollingFrom } from '../machine/clauses/set-clauses.ts';
import type { Unrolling } from '../machine/clauses/unrolling.ts';
import { countStates } from '../machine/set-measures.ts';
import { bddSet, type CountedSet, nodesOf, type StateSet } from '../machine/state-set.ts';
import { not } from '../sat/literal.ts';
import { type Conjunction, isWithin, UNCONSTRAINED } from './conjunction.ts';
import type { Decomposition } from './decomposition.ts';

/** All the reachable states: those at each of the first few times, and those at any time after. */
export interface Timeline {
  readonly early: readonly Conjunction[];
  /** Absent if the last early frame leads back into another. */
  readonly later?: Conjunction;
}

/** With more latches, a union is seldom small enough to build, and its parts are added up. */
const MOST_LATCHES_IN_UNION = 64;
const MOST_NODES_TO_SOLVE = 10_000;
const CONFLICTS = 1000;

/** True only if it is so. What the projections do not show one by one goes to a solver, unless `inner` is large. */
export function liesInside(parts: Decomposition, inner: Conjunction, outer: Conjunction): boolean {
  const { reduced } = parts;
  const set = parts.setOf(inner);
  let states: Unrolling | undefined;
  const implies = (conjunct: StateSet): boolean => {
    if (!states && nodesOf(set) > MOST_NODES_TO_SOLVE) return false;
    states ??= unrollingFrom(reduced, set);
    return states.solver.solve([not(setLiteral(states, conjunct, 0))], { conflicts: CONFLICTS }) === 'unsat';
  };
  const meetsProjections = outer.projections.every(
    (wide, at) => isWithin(reduced, inner.projections[at] ?? UNCONSTRAINED, wide) || implies(bddSet(wide)),
  );
  return meetsProjections && (outer.clauses.length === 0 || implies({ kind: 'clauses', clauses: outer.clauses }));
}

/** The early frames that are still needed. `later` is closed under steps, so once it holds one, it stands for the rest. */
export function framesApart(parts: Decomposition, { early, later }: Timeline): readonly Conjunction[] {
  const absorbed = later ? early.findIndex((frame) => liesInside(parts, frame, later)) : -1;
  return absorbed < 0 ? early : early.slice(0, absorbed);
}

/** A conjunction, or a union of them if some frames are apart. */
export function publishTimeline(parts: Decomposition, timeline: Timeline, effort: number): CountedSet {
  const apart = framesApart(parts, timeline);
  const times = apart.map((frame, time) => ({ name: `frame ${time}`, set: parts.publishOnce(frame) }));
  if (timeline.later) times.push({ name: `from frame ${apart.length} on`, set: parts.publish(timeline.later, effort) });
  if (times.length === 1) return times[0].set;
  const union: StateSet = { kind: 'union', parts: times, disjoint: false };
  const latchCount = parts.original.circuit.latches.length;
  const whole = latchCount <= MOST_LATCHES_IN_UNION ? countStates(parts.original, union) : undefined;
  const total = times.reduce((states, { set }) => states + set.size.states, 0n);
  return { ...union, size: whole?.is === 'exact' ? whole : { states: total, is: 'at-most' } };
}
