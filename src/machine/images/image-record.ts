/** One image computation, product by product, as plain data. Variables are numbered as in variables.ts. */
import type { PackedBdd } from '../../bdd/packed.ts';

/** A BDD that enters the computation. */
export interface RecordedFactor {
  readonly support: readonly number[];
  readonly nodes: number;
  /** Here and below, only where it is small enough to draw. */
  readonly bdd?: PackedBdd;
}

/**
 * One conjunction with its quantification. Operands are numbered: 0 is the set whose image is taken,
 * 1 to n are the clusters, and n + 1 + i is product i. In a linear schedule `left` is always the
 * product before; the dynamic schedule and the balanced method form a tree.
 */
export interface RecordedProduct {
  readonly left: number;
  /** Absent where variables are quantified from one operand alone. */
  readonly right?: number;
  readonly quantified: readonly number[];
  /** Of the result: its nodes, and the variables in its support. */
  readonly nodes: number;
  readonly width: number;
  /** The kernel's steps. */
  readonly work: number;
  readonly bdd?: PackedBdd;
}

export interface ImageRecord {
  /** The values of the options `image` and `schedule`. */
  readonly method: string;
  readonly schedule: string;
  /** The table's variables from top to bottom, cut points included. */
  readonly order: readonly number[];
  readonly from: RecordedFactor;
  /** A cluster's latches are the next-state variables in its support. */
  readonly clusters: readonly RecordedFactor[];
  /** The clusters were restricted to `from`, so they are not the relation's own. */
  readonly isSimplified?: boolean;
  /** In the order they were made. Empty for `range`, which splits and conjoins no clusters. */
  readonly products: readonly RecordedProduct[];
  /** The image, over present-state variables. */
  readonly resultNodes: number;
  readonly result?: PackedBdd;
}
