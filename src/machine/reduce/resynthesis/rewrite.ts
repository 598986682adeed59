/**
 * Cut rewriting (Mishchenko, Chatterjee and Brayton, "DAG-Aware AIG Rewriting"). For each gate and each cut of up to
 * four nodes below it, the logic above the cut gives way to another structure with the same function, if that needs
 * fewer gates once those that the network has already are counted as free.
 */
import { type Circuit, type Literal, LOW, literalOf } from '../../../circuit/circuit.ts';
import { swap } from '../../clauses/truth-table.ts';
import { Network } from './network.ts';
import type { Pass } from './pass.ts';
import { ALL_ROWS, CUT_SIZE, CUT_VARIABLES, structuresOf } from './small-functions.ts';
import { instantiate, priceOf, type Structure } from './structure.ts';

const MOST_CUTS = 16;

interface Cut {
  /** Ascending nodes. */
  readonly leaves: readonly number[];
  /** The gate as a function of them. */
  readonly table: number;
}

export function rewrite(circuit: Circuit, { budget, random, mostLevels, zeroGain }: Pass): Circuit {
  const network = Network.of(circuit);
  const cuts = new Cuts(network);
  for (let gate = 1, end = network.nodeCount; gate < end; gate++) {
    if (gate % 64 === 0) budget.check();
    if (!network.isGate(gate)) continue;
    const latest = Math.max(network.level[gate], mostLevels - network.height[gate]);
    let best: { structure: Structure; operands: Literal[]; merit: number } | undefined;
    for (const { leaves, table } of cuts.of(gate)) {
      if (leaves[0] === gate || leaves.some((leaf) => network.isDeleted(leaf))) continue;
      const freed = network.exclusiveCone(gate, leaves);
      const operands = CUT_VARIABLES.map((_, at) => (at < leaves.length ? literalOf(leaves[at]) : LOW));
      for (const structure of structuresOf(table)) {
        const price = priceOf(network, structure, operands, freed, freed.length - Number(!zeroGain));
        if (!price || price.level > latest) continue;
        // Ties fall at random, so that repeated passes try different structures.
        const merit = freed.length - price.gates + random.fraction();
        if (!best || merit > best.merit) best = { structure, operands, merit };
      }
    }
    if (!best) continue;
    const firstNew = network.nodeCount;
    network.replace(gate, instantiate(network, best.structure, best.operands));
    for (let node = firstNew; node < network.nodeCount; node++) network.deleteIfUnused(node);
  }
  return network.toCircuit(circuit);
}

/** Rewriting keeps every node's function, so a cut stays true for as long as its leaves exist. */
class Cuts {
  private readonly cuts = new Map<number, Cut[]>();

  constructor(private readonly network: Network) {}

  of(gate: number): readonly Cut[] {
    const { cuts } = this;
    this.network.postorder(
      gate,
      (node) => cuts.has(node),
      (node) => cuts.set(node, [{ leaves: [node], table: CUT_VARIABLES[0] }, ...this.below(node)]),
    );
    return cuts.get(gate) ?? [];
  }

  private below(node: number): Cut[] {
    const { network, cuts } = this;
    if (!network.isGate(node)) return [];
    const [left, right] = [network.left[node], network.right[node]];
    const found: Cut[] = [];
    for (const a of cuts.get(left >> 1) ?? []) {
      for (const b of cuts.get(right >> 1) ?? []) {
        const leaves = union(a.leaves, b.leaves);
        if (!leaves || found.some((cut) => cut.leaves.every((leaf) => leaves.includes(leaf)))) continue;
        const table = (over(a, leaves) ^ -(left & 1)) & (over(b, leaves) ^ -(right & 1)) & ALL_ROWS;
        if (found.push({ leaves, table }) === MOST_CUTS) return found;
      }
    }
    return found;
  }
}

function union(a: readonly number[], b: readonly number[]): number[] | undefined {
  const leaves: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    if (leaves.length === CUT_SIZE) return undefined;
    const least = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    leaves.push(least);
    if (i < a.length && a[i] === least) i++;
    if (j < b.length && b[j] === least) j++;
  }
  return leaves;
}

/** A cut's function over more leaves. */
function over(cut: Cut, leaves: readonly number[]): number {
  let { table } = cut;
  for (let from = cut.leaves.length - 1; from >= 0; from--) {
    const to = leaves.indexOf(cut.leaves[from]);
    if (to > from) table = swap(table, from, to);
  }
  return table;
}
