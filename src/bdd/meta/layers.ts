/**
 * Meta-BDDs (Cabodi, "Meta-BDDs: A Decomposed Representation for Layered Symbolic Manipulation of Boolean
 * Functions"). The variables fall into groups, and a function into one layer for each group. The first layer
 * that has an opinion on an assignment decides it. A layer is thus free wherever an earlier one has
 * decided, and is simplified there: that is what factors out variables that are independent given others.
 */
import { type Bdd, FALSE, isConstant, not, TRUE } from '../edge.ts';
import type { BddManager } from '../manager.ts';

/** Two disjoint functions of the variables in this layer's group and the groups before it. */
export interface Layer {
  readonly ones: Bdd;
  readonly zeros: Bdd;
}

/** The last layer decides all that is left. It does not root its edges. */
export type MetaBdd = readonly Layer[];

export const SILENT: Layer = { ones: FALSE, zeros: FALSE };

export const isSilent = ({ ones, zeros }: Layer): boolean => ones === FALSE && zeros === FALSE;

export const edgesOf = (meta: MetaBdd): Bdd[] => meta.flatMap(({ ones, zeros }) => [ones, zeros]);

/** Whether several layers have nodes. */
export const isDecomposed = (meta: MetaBdd): boolean =>
  meta.filter(({ ones, zeros }) => !isConstant(ones) || !isConstant(zeros)).length > 1;

export const complement = (meta: MetaBdd): MetaBdd => meta.map(({ ones, zeros }) => ({ ones: zeros, zeros: ones }));

export const undecided = (bdd: BddManager, { ones, zeros }: Layer): Bdd => not(bdd.or(ones, zeros));

/** A scope whose result lives on in the outer one. */
export function buildMeta(bdd: BddManager, body: () => MetaBdd): MetaBdd {
  const meta = bdd.scope(body);
  for (const edge of edgesOf(meta)) bdd.keep(edge);
  return meta;
}

export function flatten(bdd: BddManager, meta: MetaBdd): Bdd {
  return bdd.fold(meta.toReversed(), FALSE, (below, { ones, zeros }) => bdd.or(ones, bdd.without(below, zeros)));
}

/** Functions that agree with these on the care set: all constrained alike, or unchanged if that would be no smaller. */
export function simplify(bdd: BddManager, functions: readonly Bdd[], care: Bdd): readonly Bdd[] {
  if (care === TRUE || functions.every((f) => f <= TRUE)) return functions;
  return bdd.buildAll(() => {
    const size = bdd.sizeOfAll(functions);
    // Constrain depends on the order, and only under one order does it keep disjoint functions disjoint.
    const results = bdd.withoutReordering(() =>
      functions.map((f) => bdd.bounded({ nodes: 2 * size }, () => bdd.constrain(f, care))),
    );
    return results.every((f) => f !== undefined) && bdd.sizeOfAll(results) < size ? results : functions;
  });
}

export function simplifyLayer(bdd: BddManager, layer: Layer, care: Bdd): Layer {
  const [ones, zeros] = simplify(bdd, [layer.ones, layer.zeros], care);
  return { ones, zeros };
}
