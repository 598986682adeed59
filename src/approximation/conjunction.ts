/** An implicit conjunction, outside any table, and how a table with only some of the latches reads it. */
import { type Bdd, FALSE, TRUE } from '../bdd/edge.ts';
import { BddManager } from '../bdd/manager.ts';
import { childOf, type PackedBdd, packedConstant, variableOf } from '../bdd/packed.ts';
import type { Environment } from '../machine/environment.ts';
import type { Clause } from '../machine/state-set.ts';

export interface Conjunction {
  /** By block, over present-state variables. A block past the end is unconstrained. */
  readonly projections: readonly PackedBdd[];
  readonly clauses: readonly Clause[];
}

export const EVERYTHING: Conjunction = { projections: [], clauses: [] };
export const UNCONSTRAINED: PackedBdd = packedConstant(true);

/** Quantifies the variables that the table lacks, on the way in. Rooted in the caller's scope. */
export function loadProjected(bdd: BddManager, packed: PackedBdd): Bdd {
  const { nodes, root, order } = packed;
  const known = order.filter((variable) => bdd.hasVariable(variable)).length;
  if (known === order.length) return bdd.unpack(packed);
  if (known === 0) return TRUE;
  // Quantifying does not commute with negation, so each polarity of a node that is used gets its own result.
  const edges = 2 * (nodes.length / 3 + 1);
  const isUsed = new Uint8Array(edges);
  isUsed[root] = 1;
  for (let edge = edges - 1; edge > 1; edge--)
    if (isUsed[edge]) isUsed[childOf(packed, edge, 0)] = isUsed[childOf(packed, edge, 1)] = 1;
  return bdd.build(() => {
    const built = new Int32Array(edges);
    built[1] = TRUE;
    for (let edge = 2; edge < edges; edge++) {
      if (!isUsed[edge]) continue;
      const variable = variableOf(packed, edge);
      const [low, high] = [built[childOf(packed, edge, 0)], built[childOf(packed, edge, 1)]];
      built[edge] = bdd.hasVariable(variable) ? bdd.node(variable, low, high) : bdd.or(low, high);
    }
    return built[root];
  });
}

/** Works on some packed BDDs in a short-lived table, which starts in the order of the first. */
export function withLoaded<Result>(
  { arena, budget }: Environment,
  packed: readonly PackedBdd[],
  work: (bdd: BddManager, functions: Bdd[]) => Result,
): Result {
  const variables = new Set(packed.flatMap(({ order }) => Array.from(order)));
  const bdd = new BddManager(arena, { order: Array.from(variables, (variable) => [variable]), budget });
  try {
    return work(
      bdd,
      packed.map((one) => bdd.unpack(one)),
    );
  } finally {
    bdd.dispose();
  }
}

export function isWithin(environment: Environment, inner: PackedBdd, outer: PackedBdd): boolean {
  if (inner === outer || outer.root === TRUE || inner.root === FALSE) return true;
  return withLoaded(environment, [outer, inner], (bdd, [wide, narrow]) => bdd.implies(narrow, wide));
}
