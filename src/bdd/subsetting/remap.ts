/**
 * Subsetting by remapping (Ravi, McMillan, Shiple and Somenzi, "Approximation and Decomposition of Binary
 * Decision Diagrams"). A vertex can give way to a child that implies the other, to a grandchild that its
 * children share, or to false. From the root down, it does so whenever the whole gets denser. If that leaves
 * too many nodes, further passes pay ever more solutions for each node that they save.
 */
import { type Bdd, FALSE, TRUE } from '../edge.ts';
import type { BddManager } from '../manager.ts';
import { PlainGraph } from './plain-graph.ts';
import { BY_FALSE, byVertex, Pruner, type Replacement } from './pruner.ts';

/** A gain in density must be more than rounding could make up. */
const MARGIN = 1e-9;

/** The share of the solutions that each pass gives for a share of the nodes. The first only gains density. */
const PRICES = [1, 1, 1.25, 1.6, 2, 3, 5, 10];
/** No one replacement loses more, so something is always left. */
const MOST_LOST = 0.9;

/** The table's order must stand meanwhile. Without a threshold there is only the first pass. */
export function remap(bdd: BddManager, f: Bdd, threshold: number): Bdd {
  return bdd.fold(threshold > 0 ? PRICES : [1], f, (rest, price) =>
    bdd.size(rest) > threshold ? remapOnce(bdd, rest, threshold, price) : rest,
  );
}

function remapOnce(bdd: BddManager, f: Bdd, threshold: number, price: number): Bdd {
  const graph = new PlainGraph(bdd.pack(f));
  const pruner = new Pruner(graph);
  const functions = functionsOfVertices(graph, bdd, f);
  const implies = (one: number, other: number): boolean =>
    graph.onset[one] <= graph.onset[other] && bdd.implies(functions[one], functions[other]);
  pruner.sweep(bdd.budget, (vertex) => {
    if (pruner.size <= threshold) return;
    const replacement = smallerFunction(graph, vertex, implies);
    const nodesSaved = pruner.saving(vertex, replacement) / pruner.size;
    const solutionsLost = pruner.loss(vertex, replacement) / pruner.kept;
    if (solutionsLost + MARGIN < Math.min(price * nodesSaved, MOST_LOST)) pruner.replace(vertex, replacement);
  });
  return bdd.unpack(graph.pack());
}

function smallerFunction(
  { variable, low, high }: PlainGraph,
  vertex: number,
  implies: (one: number, other: number) => boolean,
): Replacement {
  const [left, right] = [low[vertex], high[vertex]];
  if (implies(left, right)) return byVertex(left);
  if (implies(right, left)) return byVertex(right);
  if (variable[left] !== variable[right]) return BY_FALSE;
  const shared = (children: Int32Array): number => (children[left] === children[right] ? children[left] : FALSE);
  return { variable: variable[left], low: shared(low), high: shared(high) };
}

function functionsOfVertices(graph: PlainGraph, bdd: BddManager, f: Bdd): Int32Array {
  const functions = new Int32Array(graph.capacity);
  functions[TRUE] = TRUE;
  functions[graph.root] = f;
  for (const vertex of graph.topDown) {
    functions[graph.low[vertex]] = bdd.low(functions[vertex]);
    functions[graph.high[vertex]] = bdd.high(functions[vertex]);
  }
  return functions;
}
