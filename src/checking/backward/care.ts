/** A care set, kept as a conjunction of clusters. What is simplified against it is right inside it and arbitrary outside. */
import { type Bdd, FALSE, isConstant, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { cluster } from '../../machine/images/clustering.ts';
import { type Factor, factorOf } from '../../machine/images/factor.ts';
import { conjoinAndQuantify } from '../../machine/images/product.ts';

const WORK_PER_NODE = 4;
const LEAST_WORK = 1000;

/** It roots nothing, so it is good for as long as its conjuncts are. */
export class Care {
  private readonly factors: readonly Factor[];

  constructor(
    private readonly bdd: BddManager,
    readonly conjuncts: readonly Bdd[],
  ) {
    this.factors = conjuncts.map((f) => factorOf(bdd, f));
  }

  /** `restrict` by each conjunct, wherever that is cheap and gives a smaller BDD. */
  simplify(f: Bdd): Bdd {
    const { bdd } = this;
    if (isConstant(f)) return f;
    const read = new Set(bdd.support(f));
    let nodes = bdd.size(f);
    const related = this.factors.filter(({ support }) => support.some((variable) => read.has(variable)));
    return bdd.fold(related, f, (simplified, care) => {
      const work = WORK_PER_NODE * (nodes + care.nodes) + LEAST_WORK;
      const restricted = bdd.bounded({ work }, () => bdd.restrict(simplified, care.f)) ?? simplified;
      const size = restricted === simplified ? nodes : bdd.size(restricted);
      if (size > nodes) return simplified;
      nodes = size;
      return restricted;
    });
  }

  /** One BDD that is right inside the care set. */
  conjoin(parts: readonly Bdd[]): Bdd {
    return this.bdd.fold(parts, TRUE, (product, part) => this.simplify(this.bdd.and(product, part)));
  }

  /** Whether some state of the care set is in all the parts. Variables go as early as they can. */
  meets(parts: readonly Bdd[]): boolean {
    const { bdd } = this;
    if (parts.includes(FALSE)) return false;
    if (this.conjuncts.length === 0 && parts.length === 1) return true;
    return bdd.scope(() => conjoinAndQuantify(bdd, [...parts, ...this.conjuncts], bdd.order()) !== FALSE);
  }
}

/** Conjoins neighbours for as long as the product stays under a size. Rooted in the caller's scope. */
export function clustered(bdd: BddManager, conjuncts: readonly Bdd[], mostNodes: number): Bdd[] {
  if (conjuncts.includes(FALSE)) return [FALSE];
  const factors = conjuncts.filter((f) => f !== TRUE).map((f) => factorOf(bdd, f));
  return cluster(bdd, factors, () => false, mostNodes)
    .map(({ f }) => f)
    .filter((f) => f !== TRUE);
}
