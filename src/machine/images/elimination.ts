/**
 * The dynamic schedule: variable elimination guided by the actual BDDs, in the manner of ABC's
 * `&reachy`. The next variable to go is the one whose factors are smallest in total. Its two smallest
 * are conjoined, and whatever only those two have is quantified in the same operation. Factors of the
 * relation may thus meet each other before they meet the set, and the products form a tree.
 */
import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import type { BddManager, Held } from '../../bdd/manager.ts';
import { type Factor, factorOf, type Quantifies } from './factor.ts';
import type { ImageRecorder, Product } from './recorder.ts';

/** A factor that has not yet gone into a product. */
interface Pending extends Factor {
  /** As in `RecordedProduct`. */
  readonly number: number;
  readonly held: Held;
}

/** A variable that is still to be quantified. */
interface Bucket {
  readonly factors: Set<Pending>;
  nodes: number;
  /** Its product has proved too large. */
  blocked: boolean;
}

export function dynamicProduct(bdd: BddManager, factors: readonly Factor[], quantifies: Quantifies): Product {
  return (start, recorder) => {
    const all = [factorOf(bdd, start), ...factors];
    recorder?.begin(bdd, all);
    const elimination = new Elimination(bdd, all, quantifies, recorder);
    try {
      elimination.eliminate(Infinity);
      return bdd.keep(elimination.conjoinTheRest());
    } finally {
      elimination.release();
    }
  };
}

/** Eliminates the variables that can go with no product over `mostNodes`. The rest is rooted in the caller's scope. */
export function eliminateCheapVariables(
  bdd: BddManager,
  factors: readonly Factor[],
  quantifies: Quantifies,
  mostNodes: number,
): Factor[] {
  const elimination = new Elimination(bdd, factors, quantifies);
  try {
    elimination.eliminate(mostNodes);
    return Array.from(elimination.pending, ({ f, support, nodes }) => ({ f: bdd.keep(f), support, nodes }));
  } finally {
    elimination.release();
  }
}

class Elimination {
  readonly pending = new Set<Pending>();
  private readonly buckets = new Map<number, Bucket>();
  private numbered = 0;

  constructor(
    private readonly bdd: BddManager,
    factors: readonly Factor[],
    private readonly quantifies: Quantifies,
    private readonly recorder?: ImageRecorder,
  ) {
    for (const factor of factors) this.add(factor);
  }

  eliminate(mostNodes: number): void {
    for (const factor of [...this.pending])
      if (this.exclusiveTo(factor).length > 0) this.conjoin(factor, undefined, mostNodes);
    for (let bucket = this.cheapestBucket(); bucket; bucket = this.cheapestBucket()) {
      const [smallest, second] = twoSmallest(bucket.factors);
      bucket.blocked = !this.conjoin(smallest, second, mostNodes);
    }
  }

  /** Once no variable is left to quantify. */
  conjoinTheRest(): Bdd {
    while (this.pending.size > 1) this.conjoin(...twoSmallest(this.pending), Infinity);
    const [last] = this.pending;
    return last?.f ?? TRUE;
  }

  release(): void {
    for (const { held } of this.pending) held.release();
  }

  private cheapestBucket(): Bucket | undefined {
    let cheapest: Bucket | undefined;
    for (const bucket of this.buckets.values()) {
      if (!bucket.blocked && (!cheapest || bucket.nodes < cheapest.nodes)) cheapest = bucket;
    }
    return cheapest;
  }

  /** Replaces one or two factors by their product, and tells whether that was small enough. */
  private conjoin(left: Pending, right: Pending | undefined, mostNodes: number): boolean {
    const { bdd } = this;
    if (right && left.nodes + right.nodes > 2 * mostNodes) return false;
    const quantified = this.exclusiveTo(left, right);
    return bdd.scope(() => {
      const make = (): Bdd => bdd.andExists(left.f, right?.f ?? TRUE, bdd.cube(quantified));
      const f = mostNodes === Infinity ? make() : bdd.bounded({ work: 10 * mostNodes + 100 }, make);
      if (f === undefined) return false;
      const product = factorOf(bdd, f);
      if (product.nodes > Math.max(mostNodes, left.nodes, right?.nodes ?? 0)) return false;
      this.recorder?.product(bdd, left.number, right?.number, quantified, f);
      this.add(product);
      this.remove(left);
      if (right) this.remove(right);
      return true;
    });
  }

  /** The variables to quantify that no factor has but these. */
  private exclusiveTo(left: Pending, right?: Pending): number[] {
    const exclusive: number[] = [];
    for (const variable of left.support) {
      const factors = this.buckets.get(variable)?.factors;
      if (factors?.size === 1 || (right && factors?.size === 2 && factors.has(right))) exclusive.push(variable);
    }
    for (const variable of right?.support ?? [])
      if (this.buckets.get(variable)?.factors.size === 1) exclusive.push(variable);
    return exclusive;
  }

  private add({ f, support, nodes }: Factor): void {
    const number = this.numbered++;
    if (f === TRUE) return;
    const factor: Pending = { f, support, nodes, number, held: this.bdd.hold(f) };
    this.pending.add(factor);
    // With a false factor the product is false, whatever is quantified.
    if (f === FALSE) this.buckets.clear();
    for (const variable of support) {
      if (!this.quantifies(variable)) continue;
      const bucket = this.buckets.get(variable) ?? { factors: new Set(), nodes: 0, blocked: false };
      this.buckets.set(variable, bucket);
      bucket.factors.add(factor);
      bucket.nodes += nodes;
    }
  }

  private remove(factor: Pending): void {
    this.pending.delete(factor);
    factor.held.release();
    for (const variable of factor.support) {
      const bucket = this.buckets.get(variable);
      if (!bucket?.factors.delete(factor)) continue;
      bucket.nodes -= factor.nodes;
      if (bucket.factors.size === 0) this.buckets.delete(variable);
    }
  }
}

function twoSmallest(factors: Iterable<Pending>): [Pending, Pending | undefined] {
  let [smallest] = factors;
  let second: Pending | undefined;
  for (const factor of factors) {
    if (factor.nodes < smallest.nodes) [smallest, second] = [factor, smallest];
    else if (factor !== smallest && (!second || factor.nodes < second.nodes)) second = factor;
  }
  return [smallest, second];
}
