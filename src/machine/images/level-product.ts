/**
 * Images by the breadth-first kernel. The set and each cluster are copied into its levels, the relational products
 * and the renaming take place there, and only the image comes back to the machine's table.
 *
 * Reordering is by method B (Ranjan, "Design and Implementation Verification of Finite State Systems", 6.8): between
 * two products the set is converted to conventional nodes, sifted as those, and relocated to fresh levels.
 */
import type { BandLayout } from '../../bdd/breadth-first/band.ts';
import { type BandPort, BreadthFirstTable } from '../../bdd/breadth-first/breadth-first-table.ts';
import type { LevelEdge } from '../../bdd/breadth-first/level-memory.ts';
import type { Bdd } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { type PackedBdd, packedSize } from '../../bdd/packed.ts';
import { range, sum } from '../../support/numbers.ts';
import { type LinearProduct, type Stage, stagesOf } from './linear-product.ts';
import type { ImageRecorder } from './recorder.ts';

export interface BandSupply {
  /** Into how many bands the levels of so many nodes are divided. */
  countFor(nodes: number): number;
  open(layout: BandLayout, band: number): BandPort;
  /** Hears of each table before its first sweep, and after its last. */
  opened?(table: BreadthFirstTable): void;
  closing?(table: BreadthFirstTable): void;
}

/** The bands are drawn again when the set has grown so many times. */
const GROWTH_BETWEEN_LAYOUTS = 4;
/** Of a conventional node while it is sifted, twice over. A set that would not fit so is left in its order. */
const BYTES_TO_SIFT_A_NODE = 128;

/** Its products are renamed. */
export function levelProduct(supply: BandSupply, renaming: ReadonlyMap<number, number>): LinearProduct {
  return (bdd, factors, quantifies, retain) => {
    const stages = stagesOf(bdd, factors, quantifies, retain);
    return (start, recorder) => {
      recorder?.begin(bdd, [start, ...factors]);
      const product = new LevelProduct(bdd, supply, stages, start);
      try {
        for (const at of stages.keys()) product.conjoin(at, recorder);
        return product.renamed(renaming);
      } finally {
        product.table.dispose();
      }
    };
  };
}

class LevelProduct {
  table: BreadthFirstTable;
  private edge: LevelEdge = 0;
  private nodesAtLayout = 0;
  private requestsCounted = 0;

  constructor(
    private readonly bdd: BddManager,
    private readonly supply: BandSupply,
    private readonly stages: readonly Stage[],
    start: Bdd,
  ) {
    this.table = this.tableFor(bdd.pack(start));
  }

  conjoin(at: number, recorder?: ImageRecorder): void {
    const { bdd, table, stages } = this;
    const { cluster, quantified } = stages[at];
    [this.edge] = table.repack([table.andExists(this.edge, table.unpack(bdd.pack(cluster)), quantified)]);
    const usages = table.bands.map((band) => band.usage());
    const requests = sum(usages.map((usage) => usage.requests));
    bdd.addWork(requests - this.requestsCounted);
    this.requestsCounted = requests;
    recorder?.packedProduct(bdd, at === 0 ? 0 : stages.length + at, at + 1, quantified, table.pack(this.edge));
    if (at < stages.length - 1) this.tend(sum(usages.map(({ nodes }) => nodes)));
  }

  renamed(renaming: ReadonlyMap<number, number>): Bdd {
    const { table } = this;
    const substitution = new Map(Array.from(renaming, ([from, to]) => [from, table.variable(to)]));
    const image = table.pack(table.substitute(this.edge, substitution));
    this.close();
    return this.bdd.unpack(image);
  }

  /** Reorders, or draws the bands again, if either is due. */
  private tend(nodes: number): void {
    const { bdd } = this;
    const fits = BYTES_TO_SIFT_A_NODE * nodes < bdd.arena.limitBytes - bdd.arena.usedBytes;
    const reorders = fits && bdd.isReorderingDue(nodes);
    const hasOutgrown = nodes > GROWTH_BETWEEN_LAYOUTS * this.nodesAtLayout && this.supply.countFor(nodes) > 1;
    if (!reorders && !hasOutgrown) return;
    const packed = this.table.pack(this.edge);
    this.close();
    const sifted = (): PackedBdd => {
      const set = bdd.unpack(packed);
      bdd.reorderIfDue();
      return bdd.pack(set);
    };
    this.table = this.tableFor(reorders ? bdd.scope(sifted) : packed);
  }

  private close(): void {
    this.supply.closing?.(this.table);
    this.table.dispose();
  }

  private tableFor(set: PackedBdd): BreadthFirstTable {
    const { bdd, supply } = this;
    const order = bdd.order();
    const clusters = this.stages.map(({ cluster }) => cluster);
    this.nodesAtLayout = packedSize(set) + bdd.sizeOfAll(clusters);
    const bands = supply.countFor(this.nodesAtLayout);
    const sizes = bands > 1 ? evenBands(order, [set, ...clusters.map((f) => bdd.pack(f))], bands) : undefined;
    const table = new BreadthFirstTable(order, supply.open, sizes);
    supply.opened?.(table);
    this.requestsCounted = 0;
    try {
      this.edge = table.unpack(set);
    } catch (error) {
      table.dispose();
      throw error;
    }
    return table;
  }
}

/** How many levels each band gets, so that all have about as many of these BDDs' nodes. */
function evenBands(order: readonly number[], bdds: readonly PackedBdd[], bands: number): number[] {
  const counts = new Map(order.map((variable) => [variable, 1]));
  for (const { nodes } of bdds) {
    for (let at = 0; at < nodes.length; at += 3) counts.set(nodes[at], (counts.get(nodes[at]) ?? 0) + 1);
  }
  const total = sum(counts.values());
  const sizes = range(bands).fill(0);
  let above = 0;
  for (const count of counts.values()) {
    sizes[Math.floor((bands * (above + count / 2)) / total)]++;
    above += count;
  }
  return sizes;
}
