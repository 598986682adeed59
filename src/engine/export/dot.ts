import type { PackedBdd } from '../../bdd/packed.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { variableName } from '../../machine/variables.ts';
import { isLeaf, toDiagram } from '../diagram/diagram.ts';

/** A BDD for Graphviz: one rank for each variable, a dashed low edge, and a hollow dot on a complement edge. */
export function bddToDot(circuit: Circuit, packed: PackedBdd, complementEdges = false): string {
  const { variables, nodes, root } = toDiagram(packed, complementEdges);
  const ranks: string[][] = [...variables.map(() => []), []];
  const edges: string[] = [];
  const inUse = new Set([root.to, ...nodes.flatMap(({ arcs }) => arcs.map(({ to }) => to))]);
  for (const [node, { level, arcs }] of nodes.entries()) {
    if (!inUse.has(node)) continue;
    const looks = isLeaf(node)
      ? `label="${node}", shape=box`
      : `label=${quote(variableName(circuit, variables[level]))}`;
    ranks[level].push(`    n${node} [${looks}];`);
    for (const [branch, { to, isComplemented }] of arcs.entries()) {
      edges.push(
        `  n${node} -> n${to} [style=${branch ? 'solid' : 'dashed'}${isComplemented ? ', arrowhead=odot' : ''}];`,
      );
    }
  }
  if (complementEdges) {
    edges.push('  root [shape=point];', `  root -> n${root.to}${root.isComplemented ? ' [arrowhead=odot]' : ''};`);
  }
  const ranked = ranks.flatMap((rank) => ['  {', '    rank=same;', ...rank, '  }']);
  return [`digraph ${quote(circuit.name)} {`, '  edge [arrowhead=none];', ...ranked, ...edges, '}', ''].join('\n');
}

/** Graphviz reads backslash escapes and HTML entities even inside quotes. */
function quote(text: string): string {
  const escaped = text.replace(/[\\"]/g, '\\$&').replace(/&/g, '&amp;');
  return `"${escaped.replace(/\p{Cc}/gu, ' ')}"`;
}
