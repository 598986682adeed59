/** The paths of a BDD that lead to true, as disjoint cubes. */
import { type Bdd, FALSE, isConstant, TRUE } from './edge.ts';
import type { PackedBdd } from './packed.ts';
import type { NodeTable } from './storage/node-table.ts';

/** The value of each variable that a path tests. */
export type Cube = Map<number, 0 | 1>;

export function pickCube(table: NodeTable, f: Bdd): Cube {
  if (f === FALSE) throw new Error('The empty set has no cube');
  const cube: Cube = new Map();
  for (let edge = f; !isConstant(edge); ) {
    const value = table.low(edge) === FALSE ? 1 : 0;
    cube.set(table.order.variables[table.indexOf(edge)], value);
    edge = value ? table.high(edge) : table.low(edge);
  }
  return cube;
}

export function* cubes({ nodes, root }: PackedBdd): Generator<Cube> {
  const path: [variable: number, value: 0 | 1][] = [];
  const highBranches: { edge: number; depth: number }[] = [];
  for (let edge = root; ; ) {
    while (!isConstant(edge)) {
      const at = 3 * ((edge >> 1) - 1);
      highBranches.push({ edge: nodes[at + 2] ^ (edge & 1), depth: path.length });
      path.push([nodes[at], 0]);
      edge = nodes[at + 1] ^ (edge & 1);
    }
    if (edge === TRUE) yield new Map(path);
    const branch = highBranches.pop();
    if (!branch) return;
    path.length = branch.depth + 1;
    path[branch.depth][1] = 1;
    edge = branch.edge;
  }
}
