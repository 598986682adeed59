/**
 * The size of a conjunction. Conjuncts that share latches are multiplied out into clusters, as far as an
 * allowance goes. If every conjunct fits, the clusters are independent and the count is exact. Otherwise each
 * later cluster is projected onto the latches that no earlier one has, which gives the upper bound of
 * Govindaraju, Dill, Hu and Horowitz, "Approximate Reachability with BDDs using Overlapping Projections".
 */
import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import { BddManager } from '../../bdd/manager.ts';
import { countPacked, log2CountPacked, type PackedBdd } from '../../bdd/packed.ts';
import { type Literal, latchOf } from '../../circuit/circuit.ts';
import { powerOfTwo } from '../../support/numbers.ts';
import type { Environment } from '../environment.ts';
import type { SetSize, StateSet } from '../state-set.ts';
import { conjunctsIn } from './conjuncts.ts';

/** The allowance for a cluster, in BDD steps. */
export const COUNTING = { quick: 20_000, thorough: 1_000_000 };

export interface Cluster {
  readonly bdd: PackedBdd;
  /** Over the variables in its support. */
  readonly states: bigint;
}

/** The set is the product of the clusters, less the states that break a conjunct of `leftOut`. */
export interface Factoring {
  /** As in `Conjuncts`. */
  readonly leaders: readonly Literal[];
  /** No two share a variable. */
  readonly clusters: readonly Cluster[];
  readonly leftOut: readonly PackedBdd[];
}

interface Term {
  readonly packed: PackedBdd;
  /** The bits of information in it. */
  readonly bits: number;
}

/** With so many steps to spend on a cluster, its order is improved too. */
export const WORTH_SIFTING = 100_000;

const termOf = (packed: PackedBdd): Term => ({ packed, bits: -log2CountPacked(packed, 0) });

export const clusterOf = (bdd: PackedBdd): Cluster => ({ bdd, states: countPacked(bdd, bdd.order.length) });

export function factor(environment: Environment, set: StateSet, allowance: number): Factoring {
  const { leaders, bdds, clauses } = conjunctsIn(environment, set);
  return factorAll(environment, leaders, [...bdds, ...clauses], allowance);
}

/** Clauses can crowd BDDs out of a cluster, and so loosen the count of a set that they tighten. So this also tries without. */
export function factorThoroughly(environment: Environment, set: StateSet): Factoring {
  const { leaders, bdds, clauses } = conjunctsIn(environment, set);
  const whole = factorAll(environment, leaders, [...bdds, ...clauses], COUNTING.thorough);
  if (whole.leftOut.length === 0 || clauses.length === 0) return whole;
  const plain = factorAll(environment, leaders, bdds, COUNTING.thorough);
  const isSmaller = sizeOf(environment, plain).states < sizeOf(environment, whole).states;
  return isSmaller ? { ...plain, leftOut: [...plain.leftOut, ...clauses] } : whole;
}

function factorAll(
  environment: Environment,
  leaders: readonly Literal[],
  bdds: readonly PackedBdd[],
  allowance: number,
): Factoring {
  const whole = new Set(bdds);
  const clusters: Cluster[] = [];
  const leftOut: PackedBdd[] = [];
  for (let terms = bdds.map(termOf); terms.length > 0; ) {
    environment.budget.check();
    const empty = terms.find(({ packed }) => packed.root === FALSE);
    if (empty) return { leaders, clusters: [clusterOf(empty.packed)], leftOut: [] };
    const { product, rest } = growCluster(environment, terms, allowance);
    clusters.push(clusterOf(product));
    const variables = new Set(product.order);
    terms = rest.flatMap((term) => {
      const shared = term.packed.order.filter((variable) => variables.has(variable));
      if (shared.length === 0) return [term];
      if (whole.has(term.packed)) leftOut.push(term.packed);
      if (shared.length === term.packed.order.length) return [];
      const packed = withTable(environment, term.packed.order, 'none', (bdd) =>
        bdd.pack(bdd.exists(bdd.unpack(term.packed), bdd.cube(shared))),
      );
      return packed.root === TRUE ? [] : [termOf(packed)];
    });
  }
  return { leaders, clusters, leftOut };
}

export function sizeOf({ circuit }: Pick<Environment, 'circuit'>, { leaders, clusters, leftOut }: Factoring): SetSize {
  let free = leaders.filter((leader, latch) => latchOf(circuit, leader) === latch).length;
  let states = 1n;
  for (const cluster of clusters) {
    states *= cluster.states;
    free -= cluster.bdd.order.length;
  }
  return { states: states * powerOfTwo(free), is: leftOut.length === 0 || states === 0n ? 'exact' : 'at-most' };
}

export function withTable<Result>(
  { arena, budget }: Environment,
  order: Iterable<number>,
  reorder: 'sift' | 'none',
  work: (bdd: BddManager) => Result,
): Result {
  const bdd = new BddManager(arena, { order: Array.from(order, (variable) => [variable]), budget, reorder });
  try {
    return work(bdd);
  } finally {
    bdd.dispose();
  }
}

/** Starts from the tightest term, and takes in its neighbours, those with the fewest new variables first. */
function growCluster(
  environment: Environment,
  terms: readonly Term[],
  allowance: number,
): { product: PackedBdd; rest: Term[] } {
  const seed = terms.reduce((best, term) => (term.bits > best.bits ? term : best));
  const variables = new Set(seed.packed.order);
  const untried = new Set(terms.filter((term) => term !== seed));
  if (!nearest(untried, variables)) return { product: seed.packed, rest: [...untried] };
  return withTable(environment, variables, allowance >= WORTH_SIFTING ? 'sift' : 'none', (bdd) => {
    const product = bdd.hold(bdd.scope(() => bdd.unpack(seed.packed)));
    const refused: Term[] = [];
    for (let term = nearest(untried, variables); term && bdd.work < allowance; term = nearest(untried, variables)) {
      const { packed } = term;
      untried.delete(term);
      for (const [at, variable] of packed.order.entries())
        if (!bdd.hasVariable(variable)) bdd.addVariable(variable, packed.order[at - 1]);
      const conjoin = (): Bdd => bdd.and(product.value, bdd.unpack(packed));
      const larger = bdd.scope(() => bdd.bounded({ work: allowance / 4 }, conjoin));
      product.value = larger ?? product.value;
      if (larger === undefined) refused.push(term);
      else for (const variable of packed.order) variables.add(variable);
    }
    return { product: bdd.pack(product.value), rest: [...refused, ...untried] };
  });
}

function nearest(terms: Iterable<Term>, variables: ReadonlySet<number>): Term | undefined {
  let best: Term | undefined;
  let bestScore = 0;
  for (const term of terms) {
    let shared = 0;
    for (const variable of term.packed.order) if (variables.has(variable)) shared++;
    const score = (shared * (1 + term.bits)) / term.packed.order.length / (1 + term.packed.order.length - shared);
    if (score > bestScore) [best, bestScore] = [term, score];
  }
  return best;
}
