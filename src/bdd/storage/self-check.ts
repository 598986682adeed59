/** The invariants of a table, spelled out for tests. */
import { FREED, type NodeTable } from './node-table.ts';
import type { Roots } from './roots.ts';

export function checkTable(table: NodeTable, roots: Roots): void {
  const { nodes, cache, order } = table;
  const isInUse = (edge: number): boolean => edge >> 1 < table.untouched && table.indexOf(edge) !== FREED;
  order.indices.forEach((index, level) => {
    demand(order.levels[index] === level, `level ${level} and its variable disagree`);
  });

  table.newest = -1;
  let used = 0;
  for (let edge = 2; edge < 2 * table.untouched; edge += 2) {
    if (!isInUse(edge)) continue;
    used++;
    const low = table.low(edge);
    const high = table.high(edge);
    demand(low !== high && (low & 1) === 0, `node ${edge >> 1} is not in normal form`);
    demand(isInUse(low) && isInUse(high), `node ${edge >> 1} has a freed child`);
    demand(
      table.levelOf(edge) < Math.min(table.levelOf(low), table.levelOf(high)),
      `node ${edge >> 1} is out of order`,
    );
    demand(
      table.spareNode(table.indexOf(edge), low, high) === edge,
      `node ${edge >> 1} is not the one in the unique table`,
    );
  }
  demand(used === table.nodesInUse, `${used} nodes are in use, but ${table.nodesInUse} are counted`);

  for (let address = table.freeList; address !== 0; address = nodes[address + 3]) {
    demand(nodes[address] === FREED, `node ${address >> 2} is in use and on the free list`);
  }
  roots.forEach((root) => {
    demand(isInUse(root), `root ${root} was freed`);
  });
  for (let at = 0; at < cache.length; at++) {
    if (cache[at & ~3] !== 0) demand(isInUse(cache[at] < 0 ? ~cache[at] : cache[at]), 'the cache has a freed node');
  }
}

function demand(condition: boolean, fault: string): void {
  if (!condition) throw new Error(`Broken BDD table: ${fault}`);
}
