import type { Bdd } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { type PackedBdd, packedSize } from '../../bdd/packed.ts';
import type { Factor } from './factor.ts';
import type { ImageRecord, RecordedFactor, RecordedProduct } from './image-record.ts';

/** Takes notes while one image is computed. It only reads the table, so a watched run is the same run. */
export class ImageRecorder {
  isSimplified = false;
  private order: number[] = [];
  private factors: RecordedFactor[] = [];
  private products: RecordedProduct[] = [];
  private workSoFar = 0;

  /** `factors` are the set whose image is taken, and then the clusters. */
  begin(bdd: BddManager, factors: readonly (Bdd | Factor)[]): void {
    this.order = bdd.order();
    this.factors = factors.map((factor) => describe(bdd, typeof factor === 'number' ? factor : factor.f));
    this.products = [];
    this.workSoFar = bdd.work;
  }

  /** Operands are numbered as in `RecordedProduct`. */
  product(bdd: BddManager, left: number, right: number | undefined, quantified: readonly number[], result: Bdd): void {
    const { support, ...sized } = describe(bdd, result);
    this.add(bdd, { left, right, quantified, ...sized, width: support.length });
  }

  /** For a product that was made outside the table. */
  packedProduct(bdd: BddManager, left: number, right: number, quantified: readonly number[], result: PackedBdd): void {
    const nodes = packedSize(result);
    const drawn = nodes <= MOST_DRAWN_NODES ? result : undefined;
    this.add(bdd, { left, right, quantified, nodes, bdd: drawn, width: result.order.length });
  }

  finish(bdd: BddManager, method: string, schedule: string, image: Bdd): ImageRecord {
    const [from = { support: [], nodes: 0 }, ...clusters] = this.factors;
    const { nodes: resultNodes, bdd: result } = describe(bdd, image);
    const { order, products, isSimplified } = this;
    return { method, schedule, order, from, clusters, isSimplified, products, resultNodes, result };
  }

  private add(bdd: BddManager, product: Omit<RecordedProduct, 'work'>): void {
    this.products.push({ ...product, work: bdd.work - this.workSoFar });
    this.workSoFar = bdd.work;
  }
}

const MOST_DRAWN_NODES = 100;

function describe(bdd: BddManager, f: Bdd): RecordedFactor {
  const { support, nodes } = bdd.supportAndSize(f);
  return { support, nodes, bdd: nodes <= MOST_DRAWN_NODES ? bdd.pack(f) : undefined };
}

/** Conjoins a set with some fixed factors and quantifies. The result is rooted in the caller's scope. */
export type Product = (start: Bdd, recorder?: ImageRecorder) => Bdd;
