/** A BDD as it is drawn. Tables store complement edges; textbooks mostly do without, and then have up to twice the nodes. */
import { childOf, type PackedBdd, variableOf } from '../../bdd/packed.ts';

export const ZERO = 0;
export const ONE = 1;
export const isLeaf = (node: number): boolean => node <= ONE;

export interface Arc {
  readonly to: number;
  readonly isComplemented: boolean;
}

export interface DiagramNode {
  readonly level: number;
  /** Low, then high; none for a leaf. */
  readonly arcs: readonly Arc[];
}

export interface Diagram {
  /** The variable of each level. The leaves lie one level below the last. */
  readonly variables: readonly number[];
  /** The two leaves, then the other nodes, each after its children. */
  readonly nodes: readonly DiagramNode[];
  readonly root: Arc;
}

/**
 * With complement edges, the usual convention holds: 1 is the only leaf, and no high edge is complemented.
 * `variables` may have more than the BDD tests, so that several diagrams can share their levels.
 */
export function toDiagram(
  packed: PackedBdd,
  complementEdges = false,
  variables: readonly number[] = Array.from(packed.order),
): Diagram {
  const levels = new Map(variables.map((variable, level) => [variable, level]));
  const isDrawn = complementEdges ? trueWhenAllHigh(packed) : edgesInUse(packed);
  const leaf: DiagramNode = { level: variables.length, arcs: [] };
  const nodes = [leaf, leaf];
  const numbers = new Int32Array(isDrawn.length);
  numbers[ONE] = ONE;
  const arcTo = (edge: number): Arc => {
    const isComplemented = complementEdges && !isDrawn[edge];
    return { to: numbers[isComplemented ? edge ^ 1 : edge], isComplemented };
  };
  for (let edge = 2; edge < isDrawn.length; edge++) {
    if (!isDrawn[edge]) continue;
    numbers[edge] = nodes.length;
    const arcs = [0, 1].map((branch) => arcTo(childOf(packed, edge, branch)));
    nodes.push({ level: levels.get(variableOf(packed, edge)) ?? 0, arcs });
  }
  return { variables, nodes, root: arcTo(packed.root) };
}

/** What `toDiagram` would have on each level, without making it. */
export function nodesPerLevel(packed: PackedBdd, complementEdges: boolean): number[] {
  const counts = new Map(Array.from(packed.order, (variable) => [variable, 0]));
  const isDrawn = complementEdges ? trueWhenAllHigh(packed) : edgesInUse(packed);
  for (let edge = 2; edge < isDrawn.length; edge++) {
    const variable = variableOf(packed, edge);
    counts.set(variable, (counts.get(variable) ?? 0) + isDrawn[edge]);
  }
  return [...counts.values()];
}

/** The edges that an assignment follows, each as twice its node plus its branch. */
export function pathOf({ nodes, root, variables }: Diagram, bitOf: (variable: number) => number): number[] {
  const path: number[] = [];
  for (let node = root.to; !isLeaf(node); ) {
    const branch = bitOf(variables[nodes[node].level]);
    path.push(2 * node + branch);
    node = nodes[node].arcs[branch].to;
  }
  return path;
}

/** The tests along one path from the root to a node. */
export function valuesLeadingTo({ nodes, variables }: Diagram, node: number): [variable: number, value: number][] {
  const values: [number, number][] = [];
  for (let child = node, parent = node + 1; parent < nodes.length; parent++) {
    const branch = nodes[parent].arcs.findIndex(({ to }) => to === child);
    if (branch < 0) continue;
    values.unshift([variables[nodes[parent].level], branch]);
    child = parent;
  }
  return values;
}

const flagPerEdge = ({ nodes }: PackedBdd): Uint8Array => new Uint8Array(2 * (nodes.length / 3 + 1));

function edgesInUse(packed: PackedBdd): Uint8Array {
  const inUse = flagPerEdge(packed);
  inUse[packed.root] = 1;
  for (let edge = inUse.length - 1; edge > 1; edge--) {
    if (inUse[edge]) inUse[childOf(packed, edge, 0)] = inUse[childOf(packed, edge, 1)] = 1;
  }
  return inUse;
}

/** Holds of just one of the two edges to each node. */
function trueWhenAllHigh(packed: PackedBdd): Uint8Array {
  const isTrue = flagPerEdge(packed);
  isTrue[ONE] = 1;
  for (let edge = 2; edge < isTrue.length; edge++) isTrue[edge] = isTrue[childOf(packed, edge, 1)];
  return isTrue;
}
