/**
 * The splitting variable of Cabodi, Camurati and Quer, "Improved Reachability Analysis of Large Finite State
 * Machines": the two parts should be alike in size and share little. A part's size is estimated without making
 * a node, as the nodes that can still be reached when the variable is fixed.
 */
import { type PackedBdd, packedSize } from '../packed.ts';
import { cheapestFirst, type Ranking } from './split.ts';

/** The paper's weights. The last offsets the estimate, which is too high for variables near the bottom. */
const OVERLAP = 1;
const IMBALANCE = 0.8;
const HEIGHT = 0.3;
/** One pass follows both values of so many variables, a bit for each. */
const VARIABLES_A_PASS = 16;

export const balancedRanking: Ranking = (bdd, f) => {
  const packed = bdd.pack(f);
  const { order } = packed;
  const size = packedSize(packed);
  const costs: [number, number][] = [];
  for (let first = 0; first < order.length; first += VARIABLES_A_PASS) {
    bdd.budget.check();
    const variables = order.subarray(first, first + VARIABLES_A_PASS);
    const lost = nodesLost(packed, variables);
    variables.forEach((variable, at) => {
      const [low, high] = [1 - lost[2 * at] / size, 1 - lost[2 * at + 1] / size];
      const height = 1 - (first + at) / order.length;
      const cost = OVERLAP * (low + high - 1) + IMBALANCE * Math.abs(low - high) + HEIGHT * height;
      costs.push([variable, cost]);
    });
  }
  return cheapestFirst(costs);
};

/** At 2i + b, the nodes that no path reaches when variable i has the value b. */
function nodesLost({ nodes, root }: PackedBdd, variables: Int32Array): Int32Array {
  const zeroBits = new Int32Array(Math.max(...variables) + 1);
  for (const [at, variable] of variables.entries()) zeroBits[variable] = 1 << (2 * at);
  const lost = new Int32Array(32);
  const reachedUnder = new Int32Array(nodes.length / 3 + 1);
  reachedUnder[root >> 1] = ~0;
  for (let node = root >> 1; node > 0; node--) {
    const at = 3 * (node - 1);
    const zeroBit = nodes[at] < zeroBits.length ? zeroBits[nodes[at]] : 0;
    reachedUnder[nodes[at + 1] >> 1] |= reachedUnder[node] & ~(zeroBit << 1);
    reachedUnder[nodes[at + 2] >> 1] |= reachedUnder[node] & ~zeroBit;
    for (let missing = ~reachedUnder[node]; missing !== 0; missing &= missing - 1)
      lost[31 - Math.clz32(missing & -missing)]++;
  }
  return lost;
}
