/**
 * ∃ of a conjunction that may be far too large to build. Its conjuncts are often independent once a few variables are
 * fixed, which is why they lie in separate layers. So where conjoining blows up, it splits cases on such a variable.
 */
import { type Bdd, FALSE, TRUE } from '../edge.ts';
import type { BddManager } from '../manager.ts';
import { cheapestFirst } from '../splitting/split.ts';

/** The new nodes that conjoining may make before a split is tried: so many, and so many for each node of the conjuncts. */
const ALLOWANCE = { least: 100, perNode: 4 };
/** The two cases together may be this much larger than the conjuncts; past that, splitting only repeats work. */
const MOST_GROWTH = 1.3;
const MOST_SPLITS = 10;

export function existsOfAll(
  bdd: BddManager,
  conjuncts: readonly Bdd[],
  quantified: ReadonlySet<number>,
  splits = 0,
): Bdd {
  if (conjuncts.includes(FALSE)) return FALSE;
  return bdd.build(() => {
    const conjoin = (): Bdd => conjoinFromBelow(bdd, conjuncts, quantified);
    const size = bdd.sizeOfAll(conjuncts);
    const mayBeSplit = conjuncts.length > 1 && splits < MOST_SPLITS;
    const direct = mayBeSplit ? bdd.bounded({ nodes: ALLOWANCE.least + ALLOWANCE.perNode * size }, conjoin) : conjoin();
    if (direct !== undefined) return direct;

    const caseOf = (variable: number, value: number): Bdd[] => conjuncts.map((f) => bdd.cofactor(f, variable, value));
    const sizeOfCases = (variable: number): number =>
      bdd.scope(() => bdd.sizeOfAll(caseOf(variable, 0)) + bdd.sizeOfAll(caseOf(variable, 1)));
    const candidates = new Set(conjuncts.flatMap((f) => bdd.support(f).filter((variable) => quantified.has(variable))));
    const [best] = cheapestFirst(Array.from(candidates, (variable) => [variable, sizeOfCases(variable)]));
    if (best === undefined || sizeOfCases(best) > MOST_GROWTH * size) return conjoin();
    const low = existsOfAll(bdd, caseOf(best, 0), quantified, splits + 1);
    return low === TRUE ? TRUE : bdd.or(low, existsOfAll(bdd, caseOf(best, 1), quantified, splits + 1));
  });
}

/** The `others` that share a quantified variable with some conjuncts, directly or through each other. */
export function linkedTo(
  bdd: BddManager,
  conjuncts: readonly Bdd[],
  others: readonly Bdd[],
  quantified: ReadonlySet<number>,
): Bdd[] {
  if (conjuncts.includes(FALSE)) return [];
  const boundIn = (f: Bdd): number[] => bdd.support(f).filter((variable) => quantified.has(variable));
  const linked = new Set(conjuncts.flatMap(boundIn));
  const supports = others.map(boundIn);
  for (const variable of linked)
    for (const support of supports) if (support.includes(variable)) for (const other of support) linked.add(other);
  return others.filter((_, at) => linked.has(supports[at][0]));
}

/** From the last conjunct to the first, each variable going with the first conjunct that has it. */
function conjoinFromBelow(bdd: BddManager, conjuncts: readonly Bdd[], quantified: ReadonlySet<number>): Bdd {
  const left = new Set(quantified);
  const firstUses = conjuncts.map((f) => bdd.support(f).filter((variable) => left.delete(variable)));
  return bdd.fold([...conjuncts.keys()].reverse(), TRUE, (product, at) =>
    bdd.andExists(product, conjuncts[at], bdd.cube(firstUses[at])),
  );
}
