/**
 * Bounded variable elimination by substitution (Eén and Biere, "Effective Preprocessing in SAT through Variable and
 * Clause Elimination"), done once for all frames. A cell's clauses are resolved into those of the cells that read it, if
 * that leaves no more clauses than there were. Each reader stays a definition of its output, so it can still be encoded
 * on demand, and left out of a local query.
 */
import { type Circuit, firstGateNode, type Literal, literalOf, negate, nodeOf } from '../../circuit/circuit.ts';
import type { Budget } from '../../support/budget.ts';
import type { Clause } from '../state-set.ts';
import { type Cell, cellsOf } from './cells.ts';
import { coverOf } from './truth-table.ts';

/** Clauses over the circuit's literals that make a gate a function of some earlier nodes. */
export interface Definition {
  readonly leaves: readonly number[];
  readonly clauses: readonly Clause[];
}

const MOST = { readers: 3, clauses: 40, literals: 12 };

const known = new WeakMap<Circuit, ReadonlyMap<number, Definition>>();

/** By gate, for those into which another has been resolved. */
export function definitionsOf(circuit: Circuit, budget: Budget): ReadonlyMap<number, Definition> {
  const definitions = known.get(circuit) ?? eliminate(circuit, budget);
  known.set(circuit, definitions);
  return definitions;
}

function eliminate(circuit: Circuit, budget: Budget): Map<number, Definition> {
  const [cells, firstGate] = [cellsOf(circuit, budget), firstGateNode(circuit)];
  const signals = [...circuit.bad, ...circuit.constraints].map(({ literal }) => literal);
  const roots = new Set([...signals, ...circuit.latches.map(({ next }) => next)].map(nodeOf));
  const readers = new Map<number, number[]>(Array.from(roots, (root) => [root, []]));
  for (const node of readers.keys())
    for (const leaf of cells[node - firstGate]?.leaves ?? [])
      if (!readers.get(leaf)?.push(node)) readers.set(leaf, [node]);

  const changed = new Map<number, readonly Clause[]>();
  const clausesOf = (gate: number): readonly Clause[] =>
    changed.get(gate) ?? cellClauses(gate, cells[gate - firstGate]);
  // From the inputs up, so that a gate's readers are still those of the cells.
  const inner = [...readers.keys()].filter((node) => node >= firstGate && !roots.has(node)).sort((a, b) => a - b);
  for (const [count, gate] of inner.entries()) {
    if (count % 32 === 0) budget.check();
    const own = readers.get(gate) ?? [];
    if (own.length > MOST.readers) continue;
    const [definition, before] = [clausesOf(gate), own.map(clausesOf)];
    const after = before.map((clauses) => substitute(clauses, gate, definition));
    const isSmall = after.every(
      (all) => all.length <= MOST.clauses && all.every(({ length }) => length <= MOST.literals),
    );
    if (!isSmall || after.flat().length > before.flat().length + definition.length) continue;
    for (const [at, reader] of own.entries()) changed.set(reader, after[at]);
  }
  const leavesOf = (gate: number, clauses: readonly Clause[]): number[] =>
    [...new Set(clauses.flat().map(nodeOf))].filter((node) => node !== gate);
  return new Map(Array.from(changed, ([gate, clauses]) => [gate, { leaves: leavesOf(gate, clauses), clauses }]));
}

function cellClauses(gate: number, { leaves, table }: Cell): Clause[] {
  return [0, 1].flatMap((sign) =>
    coverOf(table ^ -sign).map((product) => [
      literalOf(gate) ^ sign,
      ...product.map((factor) => negate(literalOf(leaves[factor >> 1]) ^ (factor & 1))),
    ]),
  );
}

/** The clauses with a gate resolved away against its definition, less tautologies and subsumed ones. */
function substitute(clauses: readonly Clause[], gate: number, definition: readonly Clause[]): Clause[] {
  const resolved = clauses.flatMap((clause): Clause[] => {
    const pivot = clause.find((literal) => nodeOf(literal) === gate);
    if (pivot === undefined) return [clause];
    const isOther = (literal: Literal): boolean => nodeOf(literal) !== gate;
    return definition
      .filter(
        (other) => other.includes(negate(pivot)) && !other.some((one) => isOther(one) && clause.includes(negate(one))),
      )
      .map((other) => [...clause, ...other.filter((one) => !clause.includes(one))].filter(isOther));
  });
  const kept: Clause[] = [];
  for (const clause of resolved.sort((one, other) => one.length - other.length))
    if (!kept.some((shorter) => shorter.every((literal) => clause.includes(literal)))) kept.push(clause);
  return kept;
}
