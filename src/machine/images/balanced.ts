/**
 * The product as a balanced binary tree (Touati, Savoj, Lin, Brayton and Sangiovanni-Vincentelli,
 * "Implicit State Enumeration of Finite State Machines Using BDD's"). For an image, every leaf is
 * first constrained by the set, which turns the image into a range, so the set itself is no leaf.
 * Each inner node quantifies the variables that occur nowhere outside its subtree.
 */
import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { countUses, type Factor, factorOf, type Quantifies } from './factor.ts';
import type { ImageRecorder, Product } from './recorder.ts';

interface Subtree extends Factor {
  /** As in `RecordedProduct`. */
  readonly number: number;
}

/** The set must have only quantified variables. */
export function balancedRange(bdd: BddManager, conjuncts: readonly Bdd[], quantifies: Quantifies): Product {
  return (start, recorder) =>
    bdd.build(() => {
      if (start === FALSE) return FALSE;
      // Constrain keeps the image only if every leaf sees the same order.
      const leaves = bdd.withoutReordering(() => conjuncts.map((f) => factorOf(bdd, bdd.constrain(f, start))));
      recorder?.begin(bdd, [start, ...leaves]);
      return conjoinInPairs(bdd, leaves, 1, quantifies, recorder);
    });
}

/** With the set as one more leaf, for preimages. */
export function balancedProduct(bdd: BddManager, conjuncts: readonly Bdd[], quantifies: Quantifies): Product {
  return (start, recorder) => {
    const leaves = [start, ...conjuncts].map((f) => factorOf(bdd, f));
    recorder?.begin(bdd, leaves);
    return conjoinInPairs(bdd, leaves, 0, quantifies, recorder);
  };
}

function conjoinInPairs(
  bdd: BddManager,
  leaves: readonly Factor[],
  firstNumber: number,
  quantifies: Quantifies,
  recorder?: ImageRecorder,
): Bdd {
  if (leaves.length === 0) return TRUE;
  const uses = countUses(leaves);
  const tally = ({ support }: Factor, change: number): void => {
    for (const variable of support) uses.set(variable, (uses.get(variable) ?? 0) + change);
  };
  let numbered = firstNumber + leaves.length;
  const join = (left: Subtree, right?: Subtree): Subtree => {
    const both = right ? [left, right] : [left];
    for (const subtree of both) tally(subtree, -1);
    const support = new Set(both.flatMap((subtree) => subtree.support));
    const quantified = [...support].filter((variable) => quantifies(variable) && uses.get(variable) === 0);
    const product = factorOf(bdd, bdd.andExists(left.f, right?.f ?? TRUE, bdd.cube(quantified)));
    recorder?.product(bdd, left.number, right?.number, quantified, product.f);
    tally(product, 1);
    return { ...product, number: numbered++ };
  };
  const leaf = (at: number): Subtree => ({ ...leaves[at], number: firstNumber + at });
  const subtree = (first: number, end: number): Subtree => {
    if (end - first === 1) return leaf(first);
    const middle = (first + end) >> 1;
    const product = bdd.scope(() => join(subtree(first, middle), subtree(middle, end)));
    bdd.keep(product.f);
    return product;
  };
  const root = subtree(0, leaves.length);
  return root.support.some(quantifies) ? join(root).f : root.f;
}
