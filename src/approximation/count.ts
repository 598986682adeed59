/**
 * The size of a conjunction. Conjuncts that share latches are multiplied out into clusters, as far as an
 * allowance goes. If every conjunct fits, the clusters are independent and the count is exact. Otherwise each
 * later cluster is projected onto the latches that no earlier one has, which gives the upper bound of
 * Govindaraju, Dill, Hu and Horowitz, "Approximate Reachability with BDDs using Overlapping Projections".
 */
import { type Bdd, FALSE, TRUE } from '../bdd/edge.ts';
import { BddManager } from '../bdd/manager.ts';
import { log2CountPacked, type PackedBdd } from '../bdd/packed.ts';
import type { Environment } from '../machine/environment.ts';
import type { SetSize } from '../machine/state-set.ts';
import { powerOfTwo } from '../support/numbers.ts';
import { loadProjected, withLoaded } from './conjunction.ts';

interface Term {
  readonly packed: PackedBdd;
  /** The bits of information in it. */
  readonly bits: number;
}

/** With so many steps to spend on a cluster, its order is improved too. */
const WORTH_SIFTING = 100_000;

const termOf = (packed: PackedBdd): Term => ({ packed, bits: -log2CountPacked(packed, 0) });

/** Over so many variables, which include all of the conjuncts'. `clusterWork` is the allowance for each cluster. */
export function countConjuncts(
  environment: Environment,
  conjuncts: readonly PackedBdd[],
  variableCount: number,
  clusterWork: number,
): SetSize {
  let terms = conjuncts.filter(({ root }) => root !== TRUE).map(termOf);
  let [states, uncounted, isExact] = [1n, variableCount, true];
  while (terms.length > 0) {
    environment.budget.check();
    if (terms.some(({ packed }) => packed.root === FALSE)) return { states: 0n, is: 'exact' };
    const { count, variables, rest } = growCluster(environment, terms, clusterWork);
    states *= count;
    uncounted -= variables.size;
    terms = rest.flatMap((term) => {
      const shared = term.packed.order.filter((variable) => variables.has(variable));
      if (shared.length === 0) return [term];
      isExact = false;
      if (shared.length === term.packed.order.length) return [];
      const packed = withLoaded(environment, [term.packed], (bdd, [f]) => bdd.pack(bdd.exists(f, bdd.cube(shared))));
      return packed.root === TRUE ? [] : [termOf(packed)];
    });
  }
  return { states: states * powerOfTwo(uncounted), is: isExact ? 'exact' : 'at-most' };
}

/** Starts from the tightest term, and takes in its neighbours, those with the fewest new variables first. */
function growCluster(
  { arena, budget }: Environment,
  terms: readonly Term[],
  allowance: number,
): { count: bigint; variables: Set<number>; rest: Term[] } {
  const seed = terms.reduce((best, term) => (term.bits > best.bits ? term : best));
  const variables = new Set(seed.packed.order);
  const reorder = allowance >= WORTH_SIFTING ? 'sift' : 'none';
  const bdd = new BddManager(arena, { order: Array.from(variables, (one) => [one]), budget, reorder });
  try {
    const product = bdd.hold(bdd.scope(() => bdd.unpack(seed.packed)));
    const untried = new Set(terms.filter((term) => term !== seed));
    const refused: Term[] = [];
    for (let term = nearest(untried, variables); term && bdd.work < allowance; term = nearest(untried, variables)) {
      const { packed } = term;
      untried.delete(term);
      for (const [at, variable] of packed.order.entries())
        if (!bdd.hasVariable(variable)) bdd.addVariable(variable, packed.order[at - 1]);
      const conjoin = (): Bdd => bdd.and(product.value, loadProjected(bdd, packed));
      const larger = bdd.scope(() => bdd.bounded({ work: allowance / 4 }, conjoin));
      product.value = larger ?? product.value;
      if (larger === undefined) refused.push(term);
      else for (const variable of packed.order) variables.add(variable);
    }
    return { count: bdd.count(product.value, variables.size), variables, rest: [...refused, ...untried] };
  } finally {
    bdd.dispose();
  }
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
