/**
 * Sets of edges of the state graph, over present and next variables: exact, or within a size from above or
 * below. The relation's terms are put in parts that share few inputs. Where a product is large, the inputs that
 * later parts still read are *cut*: quantified at once for more edges, and fixed to one value each for fewer. The paper
 * quantifies those universally, which on real circuits leaves no edge.
 */
import { type Bdd, FALSE, not, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { subset } from '../../bdd/subsetting/subset.ts';
import { type Factor, factorOf } from '../../machine/images/factor.ts';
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

interface Term {
  readonly f: Bdd;
  /** The inputs that no later term reads. */
  readonly finished: readonly number[];
  readonly endsPart: boolean;
}

/** Inputs are cut where a product has this share of the threshold. */
const CUT_FROM = 0.5;

/** Results are rooted in the caller's scope. */
export class Edges {
  /** How often an approximation has added or dropped edges. */
  losses = 0;
  private readonly terms: Term[];
  /** The inputs and the cut points of the logic. */
  private readonly hidden: Set<number>;

  constructor(
    private readonly bdd: BddManager,
    relation: Relation,
    private readonly settings: EdgeSettings,
  ) {
    const factors = bdd.scope(() => conjunctsOf(bdd, relation.logic).map((f) => factorOf(bdd, bdd.hold(f).value)));
    this.hidden = new Set(bdd.order().filter((one) => !relation.toNext.has(one) && !relation.toPresent.has(one)));
    const isHidden = (variable: number): boolean => this.hidden.has(variable);
    const parts = partition(bdd, factors, isHidden, settings['part-size']).map((members) =>
      orderFactors(bdd, members, isHidden, 'iwls95'),
    );
    const [ordered, lasts] = [parts.flat(), new Set(parts.map((part) => part.at(-1)))];
    const schedule = ordered.length > 0 ? quantificationSchedule(bdd, ordered, isHidden) : [];
    this.terms = ordered.map((term, at) => ({ f: term.f, finished: schedule[at], endsPart: lasts.has(term) }));
  }

  /** The true edges among some. */
  exact(among: Bdd): Bdd {
    return conjoinAndQuantify(this.bdd, [among, ...this.terms.map(({ f }) => f)], this.hidden);
  }

  /** A superset or a subset of the true edges among some. Every intermediate product is approximated. */
  approximate(among: Bdd, side: Side): Bdd {
    const { bdd } = this;
    return bdd.fold(this.terms, this.shrink(among, side), (edges, { f, finished, endsPart }) => {
      const product = bdd.andExists(edges, f, bdd.cube(finished));
      const isCut = endsPart && bdd.size(product) > CUT_FROM * this.settings.threshold;
      return this.shrink(isCut ? this.cut(product, side) : product, side);
    });
  }

  /** The paper's operator, with α lowered until the result is small enough; and failing that, heavy branches. */
  shrink(edges: Bdd, side: Side): Bdd {
    const { bdd } = this;
    const { threshold } = this.settings;
    if (bdd.size(edges) <= threshold) return edges;
    this.losses++;
    if (threshold === 0) return side === 'over' ? TRUE : FALSE;
    const flip = (f: Bdd): Bdd => (side === 'over' ? not(f) : f);
    return bdd.build(() => {
      let kept = flip(bdd.keep(edges));
      for (let { alpha } = this.settings, tries = 0; tries < 3 && bdd.size(kept) > threshold; tries++, alpha **= 4)
        kept = subset(bdd, kept, 'under-approx', { alpha });
      return flip(subset(bdd, kept, 'heavy-branch', { threshold }));
    });
  }

  private cut(product: Bdd, side: Side): Bdd {
    const { bdd, hidden } = this;
    const inputs = bdd.support(product).filter((variable) => hidden.has(variable));
    if (inputs.length === 0) return product;
    this.losses++;
    if (side === 'over') return bdd.exists(product, bdd.cube(inputs));
    const path = bdd.pickCube(product);
    const values = inputs.map((input) => path.get(input) ?? 0);
    return bdd.and(product, bdd.assignment(inputs, values));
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
