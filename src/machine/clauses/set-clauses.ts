/** Sets of states in a frame of an unrolling. */
import type { PackedBdd } from '../../bdd/packed.ts';
import { ALWAYS, NEVER, not, type SatLiteral } from '../../sat/literal.ts';
import { Solver } from '../../sat/solver.ts';
import type { Environment } from '../environment.ts';
import type { StateSet } from '../state-set.ts';
import { latchOfVariable } from '../variables.ts';
import { type Encoding, requireBdd } from './bdd-clauses.ts';
import { Unrolling } from './unrolling.ts';

/** Adds clauses that keep a frame's state inside a set wherever `guard` is true. */
export function requireSet(
  unrolling: Unrolling,
  set: StateSet,
  frame: number,
  encoding: Encoding = 'auxiliary',
  guard: SatLiteral = ALWAYS,
): void {
  const { solver } = unrolling;
  solver.budget.check();
  switch (set.kind) {
    case 'bdd':
      requireBdd(solver, set.bdd, (variable) => unrolling.latch(latchOfVariable(variable), frame), encoding, guard);
      break;
    case 'clauses':
      for (const clause of set.clauses) {
        solver.addClause([not(guard), ...unrolling.literals(clause, frame)]);
      }
      break;
    case 'conjunction':
      for (const part of set.parts) requireSet(unrolling, part.set, frame, encoding, guard);
      break;
    case 'union': {
      const choices = set.parts.map(() => solver.newLiteral());
      for (const [at, part] of set.parts.entries()) requireSet(unrolling, part.set, frame, encoding, choices[at]);
      solver.addClause([not(guard), ...choices]);
    }
  }
}

/** A solver whose frame 0 is in a set. */
export function unrollingFrom({ circuit, budget }: Environment, set: StateSet): Unrolling {
  const unrolling = new Unrolling(circuit, new Solver(budget), 'anywhere');
  requireSet(unrolling, set, 0);
  return unrolling;
}

/** A literal that is true exactly when a frame's state is in a set. It constrains nothing by itself. */
export function setLiteral(unrolling: Unrolling, set: StateSet, frame: number): SatLiteral {
  const { gates } = unrolling;
  unrolling.solver.budget.check();
  if (set.kind === 'bdd') return bddLiteral(unrolling, set.bdd, frame);
  if (set.kind === 'clauses') {
    return gates.and(set.clauses.map((clause) => gates.or(unrolling.literals(clause, frame))));
  }
  const parts = set.parts.map((part) => setLiteral(unrolling, part.set, frame));
  return set.kind === 'union' ? gates.or(parts) : gates.and(parts);
}

function bddLiteral(unrolling: Unrolling, { nodes, root }: PackedBdd, frame: number): SatLiteral {
  const literals = [NEVER];
  const edgeLiteral = (edge: number): SatLiteral => literals[edge >> 1] ^ (edge & 1);
  for (let at = 0; at < nodes.length; at += 3) {
    if (literals.length % 4096 === 0) unrolling.solver.budget.check();
    const tested = unrolling.latch(latchOfVariable(nodes[at]), frame);
    literals.push(unrolling.gates.mux(tested, edgeLiteral(nodes[at + 2]), edgeLiteral(nodes[at + 1])));
  }
  return edgeLiteral(root);
}
