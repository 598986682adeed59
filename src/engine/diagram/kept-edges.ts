import { FALSE, isConstant } from '../../bdd/edge.ts';
import { childOf, type PackedBdd, variableOf } from '../../bdd/packed.ts';
import { type Diagram, isLeaf } from './diagram.ts';

/**
 * The edges of a diagram that some state of a subset follows, each as twice its node plus its branch.
 * The two are in the same order; variables that only the subset tests may lie anywhere in it.
 */
export function edgesKeptBy({ nodes, root, variables }: Diagram, subset: PackedBdd): Set<number> {
  const levels = new Map(variables.map((variable, level) => [variable, level]));
  const kept = new Set<number>();
  const seen = new Set<number>();
  const stack = subset.root === FALSE ? [] : [[root.to, subset.root]];
  for (let pair = stack.pop(); pair; pair = stack.pop()) {
    const [node, edge] = pair;
    if (isLeaf(node) || seen.has(edge * nodes.length + node)) continue;
    seen.add(edge * nodes.length + node);
    const { level, arcs } = nodes[node];
    const subsetLevel = isConstant(edge) ? Infinity : (levels.get(variableOf(subset, edge)) ?? -1);
    for (const branch of [0, 1]) {
      const child = subsetLevel <= level ? childOf(subset, edge, branch) : edge;
      if (child === FALSE) continue;
      if (subsetLevel >= level) kept.add(2 * node + branch);
      stack.push([subsetLevel >= level ? arcs[branch].to : node, child]);
    }
  }
  return kept;
}
