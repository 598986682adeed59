/**
 * Sets of edges of the state graph, over present and next variables: exact, or within a size from above or
 * below. The relation's terms are put in parts that share few inputs. An input that two parts read is *cut*:
 * each quantifies it alone, existentially for more edges and universally for fewer.
 */
import { type Bdd, not, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { subset } from '../../bdd/subsetting/subset.ts';
import { countUses, type Factor, factorOf } from '../../machine/images/factor.ts';
import { quantificationSchedule } from '../../machine/images/linear-product.ts';
import { conjoinAndQuantify } from '../../machine/images/product.ts';
import { orderFactors } from '../../machine/images/schedules.ts';
import { conjunctsOf } from '../../machine/images/transition-logic.ts';
import type { Relation } from '../../machine/relation.ts';

export type Side = 'over' | 'under';

export interface EdgeSettings {
  readonly alpha: number;
  readonly threshold: number;
  readonly 'part-size': number;
}

interface Part {
  readonly terms: readonly Factor[];
  /** For each term, the inputs that no later term and no other part reads. */
  readonly local: readonly number[][];
  readonly cut: readonly number[];
}

/** Results are rooted in the caller's scope. */
export class Edges {
  private readonly terms: Factor[];
  private readonly parts: Part[];
  /** The inputs and the cut points of the logic. */
  private readonly hidden: Set<number>;

  constructor(
    private readonly bdd: BddManager,
    relation: Relation,
    private readonly settings: EdgeSettings,
  ) {
    this.terms = bdd.scope(() => conjunctsOf(bdd, relation.logic).map((f) => factorOf(bdd, bdd.hold(f).value)));
    this.hidden = new Set(bdd.order().filter((one) => !relation.toNext.has(one) && !relation.toPresent.has(one)));
    const isHidden = (variable: number): boolean => this.hidden.has(variable);
    const uses = countUses(this.terms);
    this.parts = partition(bdd, this.terms, isHidden, settings['part-size']).map((members) => {
      const own = countUses(members);
      const isLocal = (variable: number): boolean => isHidden(variable) && own.get(variable) === uses.get(variable);
      const terms = orderFactors(bdd, members, isLocal, 'iwls95');
      const cut = [...own.keys()].filter((variable) => isHidden(variable) && !isLocal(variable));
      return { terms, local: quantificationSchedule(bdd, terms, (one) => own.has(one) && isLocal(one)), cut };
    });
  }

  /** The true edges among some. */
  exact(among: Bdd): Bdd {
    return conjoinAndQuantify(this.bdd, [among, ...this.terms.map(({ f }) => f)], this.hidden);
  }

  /** A superset or a subset of the true edges among some. Every intermediate product is approximated. */
  approximate(among: Bdd, side: Side): Bdd {
    const { bdd } = this;
    return bdd.fold(this.parts, this.shrink(among, side), (edges, { terms, local, cut }) => {
      const product = bdd.fold(terms.keys(), edges, (partial, at) =>
        this.shrink(bdd.andExists(partial, terms[at].f, bdd.cube(local[at])), side),
      );
      return this.shrink(
        side === 'over' ? bdd.exists(product, bdd.cube(cut)) : bdd.forall(product, bdd.cube(cut)),
        side,
      );
    });
  }

  /** The paper's operator, with α lowered until the result is small enough; and failing that, heavy branches. */
  shrink(edges: Bdd, side: Side): Bdd {
    const { bdd } = this;
    const { threshold } = this.settings;
    if (bdd.size(edges) <= threshold) return edges;
    const flip = (f: Bdd): Bdd => (side === 'over' ? not(f) : f);
    return bdd.build(() => {
      let kept = flip(bdd.keep(edges));
      for (let { alpha } = this.settings, tries = 0; tries < 3 && bdd.size(kept) > threshold; tries++, alpha **= 4)
        kept = subset(bdd, kept, 'under-approx', { alpha });
      return flip(subset(bdd, kept, 'heavy-branch', { threshold }));
    });
  }
}

/** Grows each part by the term that shares the most inputs with it, up to a sum of nodes. */
function partition(
  bdd: BddManager,
  terms: readonly Factor[],
  isInput: (variable: number) => boolean,
  mostNodes: number,
): Factor[][] {
  const left = new Set(terms.filter(({ f }) => f !== TRUE));
  const parts: Factor[][] = [];
  for (const seed of left) {
    const [part, inputs] = [[] as Factor[], new Set<number>()];
    let room = mostNodes;
    for (let term: Factor | undefined = seed; term; ) {
      bdd.budget.check();
      part.push(term);
      left.delete(term);
      room -= term.nodes;
      for (const variable of term.support.filter(isInput)) inputs.add(variable);
      const shared = ({ support }: Factor): number => support.filter((variable) => inputs.has(variable)).length;
      const fitting = [...left].filter((other) => other.nodes <= room && shared(other) > 0);
      term = fitting.reduce<Factor | undefined>(
        (best, one) => (best && shared(best) >= shared(one) ? best : one),
        undefined,
      );
    }
    parts.push(part);
  }
  return parts;
}
