/** Bringing a plain-data set into a node table. */
import { type Bdd, FALSE, TRUE } from '../bdd/edge.ts';
import { BddManager } from '../bdd/manager.ts';
import { type Circuit, isNegated, latchOf } from '../circuit/circuit.ts';
import { range } from '../support/numbers.ts';
import type { Environment } from './environment.ts';
import type { Clause, StateSet } from './state-set.ts';
import { presentVariable } from './variables.ts';

/** A short-lived table over the present-state variables, in the order of the first set as far as that has one. */
export function withScratchTable<Result>(
  { circuit, arena, budget }: Environment,
  sets: readonly StateSet[],
  work: (bdd: BddManager) => Result,
): Result {
  const variables = new Set([...sets.flatMap(ownOrder), ...range(circuit.latches.length).map(presentVariable)]);
  const bdd = new BddManager(arena, { order: [...variables].map((variable) => [variable]), budget, reorder: 'none' });
  try {
    return work(bdd);
  } finally {
    bdd.dispose();
  }
}

function ownOrder(set: StateSet): number[] {
  if (set.order) return [...set.order];
  if (set.kind === 'bdd') return Array.from(set.bdd.order);
  return set.kind === 'clauses' ? [] : set.parts.flatMap((part) => ownOrder(part.set));
}

/** The whole set as one BDD, which for a conjunction or a union may be far larger than its parts. */
export function loadSet(bdd: BddManager, circuit: Circuit, set: StateSet): Bdd {
  switch (set.kind) {
    case 'bdd':
      return bdd.unpack(set.bdd);
    case 'clauses':
      return bdd.fold(set.clauses, TRUE, (product, clause) => bdd.and(product, loadClause(bdd, circuit, clause)));
    case 'conjunction':
      return bdd.fold(set.parts, TRUE, (product, part) => bdd.and(product, loadSet(bdd, circuit, part.set)));
    case 'union':
      return bdd.fold(set.parts, FALSE, (union, part) => bdd.or(union, loadSet(bdd, circuit, part.set)));
  }
}

/** BDDs whose conjunction is the set. */
export function conjunctsOf(bdd: BddManager, circuit: Circuit, set: StateSet): Bdd[] {
  if (set.kind === 'clauses') return set.clauses.map((clause) => loadClause(bdd, circuit, clause));
  if (set.kind === 'conjunction') return set.parts.flatMap((part) => conjunctsOf(bdd, circuit, part.set));
  return [loadSet(bdd, circuit, set)];
}

function loadClause(bdd: BddManager, circuit: Circuit, clause: Clause): Bdd {
  return bdd.fold(clause, FALSE, (sum, literal) => {
    const variable = presentVariable(latchOf(circuit, literal));
    return bdd.or(sum, bdd.literal(variable, isNegated(literal) ? 0 : 1));
  });
}
