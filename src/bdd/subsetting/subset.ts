/** Dense subsets and supersets of a function: nearly the same solutions, in far fewer nodes. */
import { type Bdd, isConstant, not } from '../edge.ts';
import type { BddManager } from '../manager.ts';
import { abstractVariables } from './abstraction.ts';
import { cutLightBranches } from './heavy-branch.ts';
import { PlainGraph } from './plain-graph.ts';
import { remap } from './remap.ts';
import { cutLongPaths } from './short-paths.ts';
import { cutByCost } from './under-approx.ts';

export const SUBSET_METHODS = ['heavy-branch', 'short-paths', 'under-approx', 'remap', 'abstraction'] as const;
export type SubsetMethod = (typeof SUBSET_METHODS)[number];

export interface SubsetOptions {
  /**
   * The nodes aimed at; 0 if absent. `heavy-branch` and `abstraction` meet it unless one path is longer,
   * `short-paths` may pass it by a path, `remap` stops where nodes get too dear, and `under-approx` ignores it.
   */
  readonly threshold?: number;
  /** For `under-approx`, from 0 (few nodes) to 1 (all solutions); one half if absent. */
  readonly alpha?: number;
  /** For `under-approx`, the variables that solutions are counted over; the support if absent. */
  readonly variableCount?: number;
}

/** A function that implies `f`, and is false only if `f` is. */
export function subset(bdd: BddManager, f: Bdd, method: SubsetMethod, options: SubsetOptions = {}): Bdd {
  const { threshold = 0, alpha = 0.5 } = options;
  if (isConstant(f) || (method !== 'under-approx' && bdd.size(f) <= threshold)) return bdd.keep(f);
  const cut = (): Bdd => {
    if (method === 'abstraction') return subset(bdd, abstractVariables(bdd, f, threshold), 'heavy-branch', options);
    if (method === 'remap') return remap(bdd, f, threshold);
    const packed = bdd.pack(f);
    const graph = new PlainGraph(packed);
    if (method === 'heavy-branch') cutLightBranches(graph, threshold);
    else if (method === 'short-paths') cutLongPaths(graph, threshold);
    else cutByCost(graph, alpha, options.variableCount ?? packed.order.length, bdd.budget);
    return bdd.unpack(graph.pack());
  };
  return bdd.build(() => {
    bdd.keep(f);
    return bdd.withoutReordering(cut);
  });
}

/** A function that `f` implies, and is true only if `f` is. */
export function superset(bdd: BddManager, f: Bdd, method: SubsetMethod, options?: SubsetOptions): Bdd {
  return not(subset(bdd, not(f), method, options));
}
