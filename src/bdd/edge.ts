/**
 * A Boolean function, as an edge into a node table: twice the node's number, plus 1 if the edge
 * complements it. Node 0 is the constant false. Within one table, equal functions are equal edges.
 */
export type Bdd = number;

export const FALSE: Bdd = 0;
export const TRUE: Bdd = 1;

export function not(f: Bdd): Bdd {
  return f ^ 1;
}

export function isConstant(f: Bdd): boolean {
  return f <= TRUE;
}
