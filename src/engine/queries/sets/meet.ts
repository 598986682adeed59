import { type Bdd, TRUE } from '../../../bdd/edge.ts';
import type { BddManager } from '../../../bdd/manager.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { conjunctsOf } from '../../../machine/set-tables.ts';
import { nodesOf, type StateSet } from '../../../machine/state-set.ts';
import { sum } from '../../../support/numbers.ts';

const NEW_NODES = 300_000;
const WORK_PER_NODE = 10;

/**
 * The intersection of some sets as one BDD, or undefined if that takes many more nodes than they have. A later
 * set is conjoined part by part, so it need not fit by itself. `effort` scales the allowance.
 */
export function meet(
  bdd: BddManager,
  circuit: Circuit,
  sets: readonly StateSet[],
  effort = 1,
  within: Bdd = TRUE,
): Bdd | undefined {
  const nodes = effort * (NEW_NODES + 2 * (bdd.size(within) + sum(sets.map(nodesOf))));
  const conjoin = (product: Bdd, set: StateSet): Bdd => {
    const conjuncts = conjunctsOf(bdd, circuit, set);
    if (product === TRUE) return bdd.andAll(conjuncts);
    return bdd.fold(conjuncts, product, (partial, conjunct) => bdd.and(partial, conjunct));
  };
  return bdd.bounded({ nodes, work: WORK_PER_NODE * nodes }, () => bdd.fold(sets, within, conjoin));
}
