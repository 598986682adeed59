/** A set of states as a product of small independent factors, in which many latches are constants or copies. */
import { type Bdd, not, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { countPacked, log2CountPacked, type PackedBdd } from '../../bdd/packed.ts';
import { type Circuit, type Literal, latchOf } from '../../circuit/circuit.ts';
import { bddSet, type Clause, type StateSet } from '../../machine/state-set.ts';
import { powerOfTwo, sum } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';

export interface ProductSet {
  /** For each latch, the literal that it equals: its own, another latch's, or a constant. */
  readonly leaders: readonly Literal[];
  /** Over the latches that are their own leaders. No two share a variable. */
  readonly factors: readonly PackedBdd[];
}

const leaderCount = (circuit: Circuit, { leaders }: ProductSet): number =>
  leaders.filter((leader, latch) => latchOf(circuit, leader) === latch).length;

export function initialProduct({ latches }: Circuit): ProductSet {
  return { leaders: latches.map(({ literal, reset }) => (reset === 'free' ? literal : reset)), factors: [] };
}

export function bitsOf(circuit: Circuit, set: ProductSet): number {
  return leaderCount(circuit, set) + sum(set.factors.map((factor) => log2CountPacked(factor, 0)));
}

export function asStateSet(circuit: Circuit, set: ProductSet): StateSet & { size: { states: bigint } } {
  const { leaders, factors } = set;
  const free = leaderCount(circuit, set) - sum(factors.map(({ order }) => order.length));
  const states = factors.reduce((all, factor) => all * countPacked(factor, factor.order.length), powerOfTwo(free));
  const clauses = circuit.latches.flatMap(({ literal }, latch): Clause[] => {
    const leader = leaders[latch];
    if (leader <= 1) return [[literal ^ 1 ^ leader]];
    return leader === literal ? [] : [0, 1].map((sign) => [literal ^ sign, leader ^ 1 ^ sign]);
  });
  const parts = factors.map((factor, at) => ({ name: `factor ${at + 1}`, set: bddSet(factor) }));
  return {
    kind: 'conjunction',
    parts: [...parts, { name: 'constant and equal latches', set: { kind: 'clauses', clauses } }],
    size: { states, is: 'exact' },
  };
}

const CLOSE = 1e-9;

/**
 * The pairs of a variable and the constant or earlier literal that it equals throughout `f`. Under random weights,
 * equal variables are equally likely, and others all but never are. The table confirms each pair.
 */
export function equalVariables(bdd: BddManager, f: Bdd, random: Random): Map<number, Bdd> {
  const packed = bdd.pack(f);
  const chances = chancesOf(packed, randomWeights(packed, random));
  const equal = new Map<number, Bdd>();
  const likely: [Bdd, number][] = [[TRUE, 1]];
  for (const variable of packed.order) {
    const own = bdd.variable(variable);
    const chance = chances.get(variable) ?? 0;
    const isSame = (literal: Bdd, its: number): boolean =>
      Math.abs(chance - its) < CLOSE && bdd.implies(f, bdd.xnor(own, literal));
    const [same] = likely.flatMap(([literal, its]) =>
      isSame(literal, its) ? [literal] : isSame(not(literal), 1 - its) ? [not(literal)] : [],
    );
    if (same === undefined) likely.push([own, chance]);
    else equal.set(variable, same);
  }
  return equal;
}

/** `f` as a conjunction of functions that share no variable. A change of one weight moves only its own factor's chances. */
export function independentFactors(bdd: BddManager, f: Bdd, random: Random): Bdd[] {
  const factors: Bdd[] = [];
  for (let rest = f; rest !== TRUE; ) {
    const packed = bdd.pack(rest);
    const weights = randomWeights(packed, random);
    const before = chancesOf(packed, weights);
    const after = chancesOf(packed, weights.set(packed.order[0], 0.05));
    const hasMoved = (variable: number): boolean =>
      Math.abs((before.get(variable) ?? 0) - (after.get(variable) ?? 0)) > CLOSE * CLOSE ** 0.5;
    const others = packed.order.filter((variable) => !hasMoved(variable));
    if (others.length === 0 || others.length === packed.order.length) return [...factors, rest];
    const first = bdd.exists(rest, bdd.cube(others));
    const second = bdd.exists(rest, bdd.cube(packed.order.filter(hasMoved)));
    if (bdd.and(first, second) !== rest) return [...factors, rest];
    factors.push(first);
    rest = second;
  }
  return factors;
}

function randomWeights({ order }: PackedBdd, random: Random): Map<number, number> {
  return new Map(Array.from(order, (variable) => [variable, 0.3 + 0.4 * random.fraction()]));
}

/** How likely each variable is to be 1 in a solution, if each is 1 with its weight and the rest is rejected. */
function chancesOf({ nodes, root, order }: PackedBdd, weights: ReadonlyMap<number, number>): Map<number, number> {
  const edges = 2 * (nodes.length / 3 + 1);
  const [below, above] = [new Float64Array(edges), new Float64Array(edges)];
  below[1] = 1;
  for (let edge = 2; edge < edges; edge++) {
    const at = 3 * ((edge >> 1) - 1);
    const weight = weights.get(nodes[at]) ?? 0;
    below[edge] = (1 - weight) * below[nodes[at + 1] ^ (edge & 1)] + weight * below[nodes[at + 2] ^ (edge & 1)];
  }
  const chances = new Map(Array.from(order, (variable) => [variable, weights.get(variable) ?? 0]));
  above[root] = 1 / below[root];
  for (let edge = edges - 1; edge > 1; edge--) {
    if (above[edge] === 0) continue;
    const at = 3 * ((edge >> 1) - 1);
    const [variable, low, high] = [nodes[at], nodes[at + 1] ^ (edge & 1), nodes[at + 2] ^ (edge & 1)];
    const weight = weights.get(variable) ?? 0;
    above[low] += (1 - weight) * above[edge];
    above[high] += weight * above[edge];
    const shift = weight * (1 - weight) * above[edge] * (below[high] - below[low]);
    chances.set(variable, (chances.get(variable) ?? 0) + shift);
  }
  return chances;
}
