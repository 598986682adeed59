/**
 * The splitting variable of Fraer, Kamhi, Ziv, Vardi and Fix, "Prioritized Traversal". Two walks estimate the size
 * under every node, and so how evenly each level divides. Only the most promising variables are then measured:
 * the best is the one whose larger cofactor is smallest.
 */
import type { PackedBdd } from '../packed.ts';
import { cheapestFirst, type Ranking } from './split.ts';

/** The paper's weight of balance against sharing. */
const BALANCE = 0.4;
const LOW = 1;
const HIGH = 2;

export function fastRanking(candidates: number): Ranking {
  return (bdd, f) => {
    const largerCofactor = (variable: number): number =>
      bdd.scope(() => Math.max(bdd.size(bdd.cofactor(f, variable, 0)), bdd.size(bdd.cofactor(f, variable, 1))));
    const promising = cheapestFirst(estimatedCosts(bdd.pack(f))).slice(0, candidates);
    return cheapestFirst(promising.map((variable) => [variable, largerCofactor(variable)]));
  };
}

function estimatedCosts(packed: PackedBdd): [variable: number, cost: number][] {
  const { nodes } = packed;
  const [lowFirst, highFirst] = [firstVisits(packed, LOW, HIGH), firstVisits(packed, HIGH, LOW)];
  const sizeOf = (node: number): number => Math.max(lowFirst[node], highFirst[node], 1);
  const levels = new Map(Array.from(packed.order, (variable) => [variable, { cost: 0, width: 0 }]));
  for (let at = 0; at < nodes.length; at += 3) {
    const [low, high] = [sizeOf(nodes[at + LOW] >> 1), sizeOf(nodes[at + HIGH] >> 1)];
    const level = levels.get(nodes[at]);
    if (!level) continue;
    level.cost += (BALANCE * Math.abs(low - high)) / Math.max(low, high);
    level.cost += ((1 - BALANCE) * (low + high + 1)) / sizeOf(at / 3 + 1);
    level.width++;
  }
  return Array.from(levels, ([variable, { cost, width }]) => [variable, cost / width]);
}

/** For each node, how many nodes a depth-first walk meets for the first time from it on. */
function firstVisits({ nodes, root }: PackedBdd, first: number, second: number): Int32Array {
  const sizes = new Int32Array(nodes.length / 3 + 1);
  const isNew = (node: number): boolean => node > 0 && sizes[node] === 0;
  const path = [root >> 1];
  while (path.length > 0 && path[0] > 0) {
    const node = path[path.length - 1];
    const [one, other] = [nodes[3 * (node - 1) + first] >> 1, nodes[3 * (node - 1) + second] >> 1];
    if (isNew(one)) path.push(one);
    else if (isNew(other)) path.push(other);
    else {
      sizes[node]++;
      path.pop();
      if (path.length > 0) sizes[path[path.length - 1]] += sizes[node];
    }
  }
  return sizes;
}
