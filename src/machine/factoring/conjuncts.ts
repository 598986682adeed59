/** A set as a conjunction of BDDs, with the latches that merely copy another taken out. */
import { TRUE } from '../../bdd/edge.ts';
import { type PackedBdd, packedConstant } from '../../bdd/packed.ts';
import { type Circuit, HIGH, isNegated, type Literal, LOW, latchOf, negate } from '../../circuit/circuit.ts';
import type { Environment } from '../environment.ts';
import { loadSet, withScratchTable } from '../set-tables.ts';
import type { Clause, StateSet } from '../state-set.ts';
import { latchOfVariable, presentVariable } from '../variables.ts';

export interface Conjuncts {
  /** For each latch, the literal that it equals throughout the set: its own, another latch's, or a constant. */
  readonly leaders: readonly Literal[];
  /** The set's BDDs, and its clauses as BDDs, all over the latches that are their own leaders. */
  readonly bdds: readonly PackedBdd[];
  readonly clauses: readonly PackedBdd[];
}

/** The sets whose union a set is: itself, unless it is a union. */
export function alternativesOf(set: StateSet): StateSet[] {
  return set.kind === 'union' ? set.parts.flatMap((part) => alternativesOf(part.set)) : [set];
}

/** The sets whose conjunction a set is. */
export function factorsOf(set: StateSet): StateSet[] {
  return set.kind === 'conjunction' ? set.parts.flatMap((part) => factorsOf(part.set)) : [set];
}

export function conjunctsIn(environment: Environment, set: StateSet): Conjuncts {
  const { circuit } = environment;
  const factors = factorsOf(set);
  const clauses = factors.flatMap((factor) => (factor.kind === 'clauses' ? factor.clauses : []));
  const bdds = factors.flatMap((factor) => {
    if (factor.kind !== 'union') return factor.kind === 'bdd' ? [factor.bdd] : [];
    return [withScratchTable(environment, [factor], (bdd) => bdd.pack(loadSet(bdd, circuit, factor)))];
  });
  const leaders = leadersIn(circuit, clauses, new Set(bdds.flatMap(({ order }) => Array.from(order, latchOfVariable))));
  const packed = clauses.map((clause) => packClause(circuit, overLeaders(circuit, leaders, clause)));
  const constrains = ({ root }: PackedBdd): boolean => root !== TRUE;
  return { leaders, bdds: bdds.filter(constrains), clauses: packed.filter(constrains) };
}

export function overLeaders(circuit: Circuit, leaders: readonly Literal[], clause: Clause): Clause {
  return clause.map((literal) => leaders[latchOf(circuit, literal)] ^ (literal & 1));
}

/** The clause may hold constants. */
export function packClause(circuit: Circuit, clause: Clause): PackedBdd {
  const literals = [...new Set(clause)].filter((literal) => literal !== LOW);
  if (literals.some((literal) => literal === HIGH || literals.includes(negate(literal)))) return packedConstant(true);
  const variableIn = (literal: Literal): number => presentVariable(latchOf(circuit, literal));
  const nodes = literals.flatMap((literal, at) =>
    isNegated(literal) ? [variableIn(literal), TRUE, 2 * at] : [variableIn(literal), 2 * at, TRUE],
  );
  return {
    nodes: Int32Array.from(nodes),
    root: 2 * literals.length,
    order: Int32Array.from(literals, variableIn).reverse(),
  };
}

/** From the unit clauses, and the pairs of binary clauses that make an equality. The latches in `kept` stay leaders. */
function leadersIn(circuit: Circuit, clauses: readonly Clause[], kept: ReadonlySet<number>): Literal[] {
  const leaders = circuit.latches.map(({ literal }) => literal);
  const find = (literal: Literal): Literal => {
    let found = literal;
    while (found > HIGH && leaders[latchOf(circuit, found)] !== (found & ~1))
      found = leaders[latchOf(circuit, found)] ^ (found & 1);
    return found;
  };
  const equate = (one: Literal, other: Literal): void => {
    const [low, high] = [find(one), find(other)].sort((first, second) => first - second);
    if (low >> 1 === high >> 1) return;
    if (!kept.has(latchOf(circuit, high))) leaders[latchOf(circuit, high)] = low ^ (high & 1);
    else if (low > HIGH && !kept.has(latchOf(circuit, low))) leaders[latchOf(circuit, low)] = high ^ (low & 1);
  };
  const binary = new Set<string>();
  for (const clause of clauses) {
    const [one, other] = clause;
    if (clause.length === 1) equate(one, HIGH);
    if (clause.length !== 2) continue;
    if (binary.has(`${negate(one)} ${negate(other)}`)) equate(one, negate(other));
    binary.add(`${one} ${other}`).add(`${other} ${one}`);
  }
  return circuit.latches.map(({ literal }) => find(literal));
}
