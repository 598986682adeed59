/** BDDs outside any table, as plain data that can be stored or sent to another thread. */
import type { Random } from '../support/random.ts';
import { countByResidues } from './residues.ts';

/** Small ones share a buffer, so copy them to another thread; never transfer them. */
export interface PackedBdd {
  /**
   * (variable, low, high) for each node, children before parents. An edge is 0 for false, 1 for
   * true, or 2 * (the triple's index + 1), plus 1 if it complements the node.
   */
  readonly nodes: Int32Array;
  readonly root: number;
  /** The support, from top to bottom. */
  readonly order: Int32Array;
}

/** With more variables than this, the share of one assignment is too small for a double. */
const DOUBLE_RANGE = 1000;
/** Spares small counts an allocation. */
const smallShares = new Float64Array(4096);

export function packedConstant(value: boolean): PackedBdd {
  return { nodes: new Int32Array(0), root: value ? 1 : 0, order: new Int32Array(0) };
}

/** The number of nodes, without the constant. */
export function packedSize(packed: PackedBdd): number {
  return packed.nodes.length / 3;
}

export const variableOf = ({ nodes }: PackedBdd, edge: number): number => nodes[3 * ((edge >> 1) - 1)];

export const childOf = ({ nodes }: PackedBdd, edge: number, branch: number): number =>
  nodes[3 * ((edge >> 1) - 1) + 1 + branch] ^ (edge & 1);

export function evaluatePacked({ nodes, root }: PackedBdd, bitOf: (variable: number) => number): boolean {
  let edge = root;
  while (edge > 1) {
    const at = 3 * ((edge >> 1) - 1);
    edge = nodes[at + (bitOf(nodes[at]) ? 2 : 1)] ^ (edge & 1);
  }
  return edge === 1;
}

/** The number of solutions over `variableCount` variables, which include the support. */
export function countPacked(packed: PackedBdd, variableCount: number): bigint {
  const width = packed.order.length;
  if (variableCount < width) throw new Error(`A BDD of ${width} variables cannot be counted over ${variableCount}`);
  // Every sum that goes into a count is no larger than it, so a count that a double can hold is exact.
  const rounded = width <= DOUBLE_RANGE ? shareOfSolutions(packed) * 2 ** width : Infinity;
  const bits = Math.ceil(rounded < Infinity ? Math.log2(rounded) : log2CountPacked(packed, width)) + 1;
  const count =
    rounded <= Number.MAX_SAFE_INTEGER ? BigInt(rounded) : countByResidues(packed.nodes, packed.root, width, bits);
  return variableCount === width ? count : count << BigInt(variableCount - width);
}

/** -Infinity for no solutions. */
export function log2CountPacked(packed: PackedBdd, variableCount: number): number {
  if (packed.order.length <= DOUBLE_RANGE) return Math.log2(shareOfSolutions(packed)) + variableCount;
  return log2Shares(packed.nodes)[packed.root] + variableCount;
}

/** A solution, each as likely as any other: the value of each of `variables`, by position. */
export function samplePacked(packed: PackedBdd, variables: ArrayLike<number>, random: Random): Uint8Array {
  return packedSampler(packed, variables)(random);
}

/** For many samples of one set: the nodes are weighed once. */
export function packedSampler(packed: PackedBdd, variables: ArrayLike<number>): (random: Random) => Uint8Array {
  const { nodes, root } = packed;
  if (root === 0) throw new Error('The empty set has no sample');
  const weights = log2Shares(nodes);
  return (random) => {
    const path = new Map<number, number>();
    for (let edge = root; edge > 1; ) {
      const at = 3 * ((edge >> 1) - 1);
      const high = nodes[at + 2] ^ (edge & 1);
      const low = nodes[at + 1] ^ (edge & 1);
      const goesHigh = random.chance(1 / (1 + 2 ** (weights[low] - weights[high])));
      path.set(nodes[at], goesHigh ? 1 : 0);
      edge = goesHigh ? high : low;
    }
    return Uint8Array.from(variables, (variable) => path.get(variable) ?? random.bit());
  };
}

/** Both polarities of each node are summed, since subtracting from 1 would lose a small share. */
function shareOfSolutions({ nodes, root }: PackedBdd): number {
  const edges = 2 * (nodes.length / 3 + 1);
  const shares = edges <= smallShares.length ? smallShares : new Float64Array(edges);
  shares[1] = 1;
  for (let at = 0, edge = 2; at < nodes.length; at += 3, edge += 2) {
    shares[edge] = (shares[nodes[at + 1]] + shares[nodes[at + 2]]) / 2;
    shares[edge + 1] = (shares[nodes[at + 1] ^ 1] + shares[nodes[at + 2] ^ 1]) / 2;
  }
  return shares[root];
}

/** By edge: the logarithm of the share of assignments that satisfy it. */
export function log2Shares(nodes: Int32Array): Float64Array {
  const shares = new Float64Array(2 * (nodes.length / 3 + 1));
  shares[0] = -Infinity;
  for (let edge = 2; edge < shares.length; edge++) {
    const at = 3 * ((edge >> 1) - 1);
    const low = shares[nodes[at + 1] ^ (edge & 1)];
    const high = shares[nodes[at + 2] ^ (edge & 1)];
    shares[edge] = Math.max(low, high) + Math.log2(1 + 2 ** -Math.abs(low - high)) - 1;
  }
  return shares;
}
