/**
 * Builds a list of nodes in a table, children first, with a function in place of each variable.
 * Unpacking, renaming and composing are all this. Where the function is a variable above both
 * children, a node costs one look-up; elsewhere it costs an if-then-else.
 */
import type { Bdd } from '../edge.ts';
import type { NodeTable } from '../storage/node-table.ts';
import type { Copy } from '../storage/roots.ts';
import { ite } from './ite.ts';

/**
 * `triples` are as in a packed BDD, and `substitutes` gives for each first word a function, or the `~` of a variable index.
 * A call that a reordering cut short takes up the copy where it stood. Returns the last node's edge.
 */
export function rebuild(
  table: NodeTable,
  triples: Int32Array,
  count: number,
  substitutes: readonly Bdd[],
  copy: Copy,
): Bdd {
  const { levels } = table.order;
  const { edges } = copy;
  for (let node = copy.done; node < count; copy.done = ++node) {
    const test = substitutes[triples[3 * node]];
    const lowEdge = triples[3 * node + 1];
    const highEdge = triples[3 * node + 2];
    const low = edges[lowEdge >> 1] ^ (lowEdge & 1);
    const high = edges[highEdge >> 1] ^ (highEdge & 1);
    table.spend(table.top);
    if (test >= 0) edges[node + 1] = ite(table, test, high, low);
    else if (levels[~test] < Math.min(levels[table.indexOf(low)], levels[table.indexOf(high)])) {
      edges[node + 1] = table.node(~test, low, high);
    } else edges[node + 1] = ite(table, table.node(~test, 0, 1), high, low);
  }
  return edges[count];
}
