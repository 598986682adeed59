/**
 * Operations on Meta-BDDs, layer by layer from the top. Each layer of a result need only be right where the
 * earlier ones have not decided, so whatever is carried down is simplified by that. Results are rooted in the
 * caller's scope, and are right under any variable order.
 */
import { type Bdd, FALSE, not, TRUE } from '../edge.ts';
import type { BddManager } from '../manager.ts';
import { existsOfAll } from './exists-of-all.ts';
import {
  buildMeta,
  complement,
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

  andExists(f: MetaBdd, g: MetaBdd, variables: readonly number[]): MetaBdd {
    return buildMeta(this.bdd, () => this.exists(this.and(f, g), variables));
  }

  /**
   * The result is one where some values of the variables give a one that no earlier zero overrules, and zero where
   * no values escape the zeros so far. What escapes them is carried as a list of conjuncts, never built.
   */
  exists(f: MetaBdd, variables: readonly number[]): MetaBdd {
    const { bdd } = this;
    if (variables.length === 0) return f;
    return buildMeta(bdd, () => {
      const quantified = new Set(variables);
      const isBound = (g: Bdd): boolean => bdd.support(g).some((variable) => quantified.has(variable));
      let escapes: Bdd[] = [];
      const layers = f.map((layer): Layer => {
        if (escapes.length === 0 && !isBound(layer.ones) && !isBound(layer.zeros)) return layer;
        const ones = existsOfAll(bdd, [...escapes, layer.ones], quantified);
        const zeros = layer.zeros === FALSE ? FALSE : not(existsOfAll(bdd, [...escapes, not(layer.zeros)], quantified));
        const care = undecided(bdd, { ones, zeros });
        // A conjunct without the variables is false only where this layer has just decided.
        escapes = [...escapes, not(layer.zeros)].flatMap((g) => simplify(bdd, [g], care)).filter(isBound);
        return { ones, zeros };
      });
      return this.normalise(layers);
    });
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
