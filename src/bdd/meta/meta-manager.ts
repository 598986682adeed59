/**
 * Operations on Meta-BDDs, layer by layer from the top. Each layer of a result need only be right where the
 * earlier ones have not decided, so whatever is carried down is simplified by that. Results are rooted in the
 * caller's scope, and are right under any variable order.
 */
import { type Bdd, FALSE, not, TRUE } from '../edge.ts';
import type { BddManager } from '../manager.ts';
import { existsOfAll, linkedTo } from './exists-of-all.ts';
import {
  buildMeta,
  complement,
  isSilent,
  type Layer,
  type MetaBdd,
  SILENT,
  simplify,
  simplifyLayer,
  undecided,
} from './layers.ts';

export class MetaManager {
  /** `groups` has the variables of each layer, and there is at least one. */
  constructor(
    readonly bdd: BddManager,
    readonly groups: readonly (readonly number[])[],
  ) {}

  from(f: Bdd): MetaBdd {
    const last = this.groups.length - 1;
    return buildMeta(this.bdd, () => {
      this.bdd.keep(f);
      return this.normalise(this.groups.map((_, at) => (at === last ? { ones: f, zeros: not(f) } : SILENT)));
    });
  }

  /** The same function, from one whose layers have other groups. */
  regroup(meta: MetaBdd): MetaBdd {
    return buildMeta(this.bdd, () =>
      meta.reduceRight(
        (below, { ones, zeros }) => this.or(this.from(ones), this.and(this.from(not(zeros)), below)),
        this.from(FALSE),
      ),
    );
  }

  /** Every result has its decisions as early as they can be, so the first layer tells. */
  isEmpty(meta: MetaBdd): boolean {
    return meta[0].zeros === TRUE;
  }

  and(f: MetaBdd, g: MetaBdd): MetaBdd {
    return buildMeta(this.bdd, () => this.normalise(this.conjoin(f, g)));
  }

  or(f: MetaBdd, g: MetaBdd): MetaBdd {
    return complement(this.and(complement(f), complement(g)));
  }

  /**
   * Conjunction and quantification in one pass, with no product built. The result is one where some values of the
   * variables bring both operands to a one and no earlier zero overrules them, and zero where no values escape the
   * zeros so far. What escapes them is carried as a list of conjuncts.
   */
  andExists(f: MetaBdd, g: MetaBdd, variables: readonly number[]): MetaBdd {
    const { bdd } = this;
    const quantified = new Set(variables);
    return buildMeta(bdd, () => {
      let areOne: readonly Bdd[] = [FALSE, FALSE];
      let escapes: readonly Bdd[] = [];
      const layers = f.map((_, at): Layer => {
        const operands = [f[at], g[at]];
        if (operands.every(isSilent)) return SILENT;
        areOne = operands.map(({ ones }, side) => bdd.or(areOne[side], ones));
        const escaping = operands
          .map(({ zeros }, side) => bdd.or(not(zeros), areOne[side]))
          .filter((one) => one !== TRUE);
        const existsWith = (conjuncts: readonly Bdd[]): Bdd =>
          existsOfAll(bdd, [...linkedTo(bdd, conjuncts, escapes, quantified), ...conjuncts], quantified);
        const zeros = not(existsWith(escaping));
        const isLast = areOne.every((one, side) => bdd.or(one, operands[side].zeros) === TRUE);
        const layer = { ones: isLast ? not(zeros) : existsWith(areOne), zeros };
        const care = undecided(bdd, layer);
        areOne = simplify(bdd, areOne, care);
        // A conjunct without the variables is false only where this layer has just decided.
        escapes = [...escapes, ...escaping]
          .flatMap((one) => simplify(bdd, [one], care))
          .filter((one) => bdd.support(one).some((variable) => quantified.has(variable)));
        return layer;
      });
      return this.normalise(layers);
    });
  }

  exists(f: MetaBdd, variables: readonly number[]): MetaBdd {
    return variables.length === 0 ? f : buildMeta(this.bdd, () => this.andExists(f, this.from(TRUE), variables));
  }

  /** Each variable and its new name must be in one group. */
  rename(f: MetaBdd, renaming: ReadonlyMap<number, number>): MetaBdd {
    const { bdd } = this;
    return f.map(({ ones, zeros }) => ({ ones: bdd.rename(ones, renaming), zeros: bdd.rename(zeros, renaming) }));
  }

  /** One where both have come to a one, and zero where either comes to a zero without having come to a one. */
  private conjoin(f: MetaBdd, g: MetaBdd): MetaBdd {
    const { bdd } = this;
    let [fIsOne, gIsOne] = [FALSE, FALSE];
    return f.map((_, at): Layer => {
      fIsOne = bdd.or(fIsOne, f[at].ones);
      gIsOne = bdd.or(gIsOne, g[at].ones);
      const zeros = bdd.build(() => bdd.or(bdd.without(f[at].zeros, fIsOne), bdd.without(g[at].zeros, gIsOne)));
      const layer = { ones: bdd.and(fIsOne, gIsOne), zeros };
      [fIsOne, gIsOne] = simplify(bdd, [fIsOne, gIsOne], undecided(bdd, layer));
      return layer;
    });
  }

  /** Moves each decision up to the first layer that can make it, then simplifies each layer by those before it. */
  private normalise(meta: MetaBdd): MetaBdd {
    const { bdd, groups } = this;
    const layers = [...meta];
    for (let at = layers.length - 2; at >= 0; at--) {
      const { ones, zeros } = layers[at];
      const hoist = (own: Bdd, opposite: Bdd, below: Bdd): Bdd =>
        below === FALSE
          ? own
          : bdd.build(() => bdd.or(own, bdd.without(bdd.forall(below, bdd.cube(groups[at + 1])), opposite)));
      layers[at] = { ones: hoist(ones, zeros, layers[at + 1].ones), zeros: hoist(zeros, ones, layers[at + 1].zeros) };
    }
    for (let at = 0; at < layers.length; at++) {
      const care = undecided(bdd, layers[at]);
      if (care === FALSE) return layers.fill({ ones: FALSE, zeros: TRUE }, at + 1);
      for (let below = at + 1; below < layers.length; below++) layers[below] = simplifyLayer(bdd, layers[below], care);
    }
    return layers;
  }
}
