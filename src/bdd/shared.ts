/**
 * Reading a BDD from another thread's table, in place. A table has one writer, who advances its
 * epoch before freeing, rewriting or moving any node. So a copy is good if the epoch is the same
 * after it as when the BDD was shared; until then, the reader trusts nothing that it reads.
 */
import type { Bdd } from './edge.ts';
import type { PackedBdd } from './packed.ts';
import type { NodeTable } from './storage/node-table.ts';

/** Can be posted to another thread. It lasts until its table next collects, reorders or grows. */
export interface SharedBdd {
  readonly memory: WebAssembly.Memory;
  /** Where the table's nodes lie, in bytes, and how many there are. */
  readonly start: number;
  readonly nodeCount: number;
  readonly root: Bdd;
  /** By the index that nodes hold. */
  readonly variables: Int32Array;
  readonly levels: Int32Array;
  readonly epoch: number;
  readonly epochWord: Int32Array<SharedArrayBuffer>;
}

/** The owner changed its table after sharing a BDD. It must share it again. */
export class StaleShare extends Error {
  constructor() {
    super('The table of a shared BDD changed before it was read');
  }
}

export function share(table: NodeTable, root: Bdd): SharedBdd {
  return {
    memory: table.arena.memoryOf(table),
    start: table.start,
    nodeCount: table.untouched,
    root,
    variables: Int32Array.from(table.order.variables),
    levels: table.order.levels.slice(),
    epoch: Atomics.load(table.epoch, 0),
    epochWord: table.epoch,
  };
}

/** Copies a shared BDD out of its table and touches no other. Throws `StaleShare`. */
export function readShared(shared: SharedBdd): PackedBdd {
  const { root, nodeCount, variables, levels } = shared;
  const nodes = new Int32Array(shared.memory.buffer, shared.start, 4 * nodeCount);
  const places = new Int32Array(nodeCount);
  const triples: number[] = [];
  const support = new Set<number>();
  const path = root > 1 ? [root >> 1] : [];
  while (path.length > 0) {
    const node = path[path.length - 1];
    if (!(node > 0 && node < nodeCount) || path.length > variables.length) throw new StaleShare();
    const low = nodes[4 * node + 1];
    const high = nodes[4 * node + 2];
    if (low >> 1 !== 0 && !places[low >> 1]) path.push(low >> 1);
    else if (high >> 1 !== 0 && !places[high >> 1]) path.push(high >> 1);
    else {
      support.add(nodes[4 * node]);
      triples.push(variables[nodes[4 * node]], 2 * places[low >> 1], 2 * places[high >> 1] + (high & 1));
      places[node] = triples.length / 3;
      path.pop();
    }
  }
  if (Atomics.load(shared.epochWord, 0) !== shared.epoch) throw new StaleShare();
  const order = [...support].sort((a, b) => levels[a] - levels[b]).map((index) => variables[index]);
  return { nodes: new Int32Array(triples), root: 2 * places[root >> 1] + (root & 1), order: new Int32Array(order) };
}
