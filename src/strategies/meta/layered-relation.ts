/** A machine's images on Meta-BDDs, whose layers follow the table's variable order. */

import type { Bdd } from '../../bdd/edge.ts';
import type { BddManager, Held } from '../../bdd/manager.ts';
import { edgesOf, isDecomposed, type MetaBdd } from '../../bdd/meta/layers.ts';
import { MetaManager } from '../../bdd/meta/meta-manager.ts';
import type { Stage } from '../../machine/images/linear-product.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { range } from '../../support/numbers.ts';

/** Simplifying each layer by all before it takes quadratic time. */
const MOST_LAYERS = 64;

/** A Meta-BDD rooted outside all scopes. */
export class HeldMeta {
  private meta: MetaBdd = [];
  private roots: Held[] = [];

  constructor(private readonly bdd: BddManager) {}

  get value(): MetaBdd {
    return this.meta;
  }

  set value(meta: MetaBdd) {
    for (const root of this.roots) root.release();
    this.roots = edgesOf(meta).map((edge) => this.bdd.hold(edge));
    this.meta = meta;
  }
}

export class LayeredRelation {
  metas: MetaManager;
  /** The nodes of the largest product in the last image. */
  largestProduct = 0;
  /** Whether any product has had several layers. */
  hasDecomposed = false;
  private readonly bdd: BddManager;
  private readonly stages: readonly Stage[];
  private readonly held: HeldMeta[] = [];
  private readonly clusters: HeldMeta[];
  private reorderings: number;

  constructor(
    private readonly machine: ReducedMachine,
    private readonly layerSize: number,
  ) {
    this.bdd = machine.bdd;
    this.stages = machine.relation.stages;
    this.reorderings = this.bdd.reorderings;
    this.metas = this.layering();
    this.clusters = this.stages.map(({ cluster }) => this.hold(cluster));
  }

  /** A function in layers, which `followOrder` keeps up to date. */
  hold(f: Bdd): HeldMeta {
    const held = new HeldMeta(this.bdd);
    held.value = this.bdd.scope(() => this.metas.from(f));
    this.held.push(held);
    return held;
  }

  withoutLambda(states: MetaBdd): MetaBdd {
    return this.metas.exists(states, this.bdd.support(this.machine.lambda));
  }

  image(states: MetaBdd): MetaBdd {
    const { bdd, metas } = this;
    const product = new HeldMeta(bdd);
    product.value = states;
    this.largestProduct = 0;
    for (const [at, { quantified }] of this.stages.entries()) {
      product.value = bdd.scope(() => metas.andExists(product.value, this.clusters[at].value, quantified));
      this.hasDecomposed ||= isDecomposed(product.value);
      this.largestProduct = Math.max(this.largestProduct, bdd.sizeOfAll(edgesOf(product.value)));
    }
    const image = metas.rename(product.value, this.machine.relation.toPresent);
    product.value = [];
    return image;
  }

  /** After a reordering the layers are still right, but no longer stretches of the order, and so they are made anew. */
  followOrder(): void {
    const { bdd } = this;
    if (bdd.reorderings === this.reorderings) return;
    this.metas = this.layering();
    for (const held of this.held) held.value = bdd.scope(() => this.metas.regroup(held.value));
    this.reorderings = bdd.reorderings;
  }

  private layering(): MetaManager {
    const groups = this.bdd.groups();
    const size = Math.max(this.layerSize, Math.ceil(groups.length / MOST_LAYERS));
    const layers = range(Math.max(1, Math.ceil(groups.length / size)));
    return new MetaManager(
      this.bdd,
      layers.map((layer) => groups.slice(layer * size, (layer + 1) * size).flat()),
    );
  }
}
