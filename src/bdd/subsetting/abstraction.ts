/**
 * Subsetting by dynamic abstraction (Bischoff, Brace, Cabodi, Nocco and Quer, "Exploiting Target Enlargement
 * and Dynamic Abstraction within Mixed BDD and SAT Invariant Checking"). Quantifying a variable universally
 * gives a subset that no longer depends on it. One pass estimates what each variable would lose; the most
 * promising few are tried, and the densest result is taken.
 */
import { type Bdd, FALSE } from '../edge.ts';
import type { BddManager } from '../manager.ts';
import { PlainGraph } from './plain-graph.ts';
import { byVertex, Pruner } from './pruner.ts';

const CANDIDATES = 4;

/** Ends above the threshold where each candidate would leave nothing, or make the BDD grow. */
export function abstractVariables(bdd: BddManager, f: Bdd, threshold: number): Bdd {
  const width = bdd.support(f).length;
  const density = (g: Bdd): number => bdd.log2Count(g, width) - Math.log2(bdd.size(g));
  const abstractOne = (g: Bdd): Bdd => {
    const size = bdd.size(g);
    const results = leastMissed(bdd, g)
      .map((variable) => bdd.bounded({ nodes: 2 * size }, () => bdd.forall(g, bdd.variable(variable))) ?? FALSE)
      .filter((result) => result !== FALSE && bdd.size(result) <= size);
    return results.sort((one, other) => density(other) - density(one))[0] ?? g;
  };
  const rest = bdd.hold(f);
  try {
    for (let before = FALSE; rest.value !== before && bdd.size(rest.value) > threshold; ) {
      before = rest.value;
      bdd.scope(() => {
        rest.value = abstractOne(before);
      });
    }
    return bdd.keep(rest.value);
  } finally {
    rest.release();
  }
}

/** Where a variable is tested, at most the solutions of the lighter child survive its quantification. */
function leastMissed(bdd: BddManager, f: Bdd): number[] {
  const graph = new PlainGraph(bdd.pack(f));
  const pruner = new Pruner(graph);
  const losses = new Map<number, number>();
  pruner.sweep(bdd.budget, (vertex) => {
    const lighter = graph.low[vertex] + graph.high[vertex] - graph.heavyChild(vertex);
    const variable = graph.variable[vertex];
    losses.set(variable, (losses.get(variable) ?? 0) + pruner.loss(vertex, byVertex(lighter)));
  });
  return [...losses]
    .sort((one, other) => one[1] - other[1])
    .slice(0, CANDIDATES)
    .map(([variable]) => variable);
}
