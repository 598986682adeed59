/**
 * Conjunction by Shannon expansion (Bryant, "Graph-Based Algorithms for Boolean Function
 * Manipulation"): f·g = if x then f₁·g₁ else f₀·g₀, for the top variable x of the two.
 *
 * Every rule in this folder has the shape of this one. The recursion runs on the table's own stack,
 * as a BDD may be ten times deeper than a worker's call stack. The outer loop goes down low
 * branches, pushing a frame for each pair that is neither trivial nor cached. The inner loop takes
 * a result back up, until it meets a frame whose high branch is still to do.
 */
import type { Bdd } from '../edge.ts';
import type { NodeTable } from '../storage/node-table.ts';

/** The third word of this rule's cache keys. */
const AND = -1;
/** A frame is f, g, the `~` of the variable's index, and the low result. */
const FRAME = 4;
const UNKNOWN = -1;

export function and(table: NodeTable, left: Bdd, right: Bdd): Bdd {
  const { stack, top: base } = table;
  const { levels } = table.order;
  let top = base;
  let f = left;
  let g = right;
  for (;;) {
    if (f > g) {
      const larger = f;
      f = g;
      g = larger;
    }
    let result: Bdd;
    if (f <= 1) result = f === 0 ? 0 : g;
    else if ((f ^ g) <= 1) result = f === g ? f : 0;
    else result = table.recall(f, g, AND);

    if (result === UNKNOWN) {
      const fIndex = table.indexOf(f);
      const gIndex = table.indexOf(g);
      const index = levels[fIndex] <= levels[gIndex] ? fIndex : gIndex;
      stack[top] = f;
      stack[top + 1] = g;
      stack[top + 2] = ~index;
      stack[top + 3] = UNKNOWN;
      top += FRAME;
      table.spend(top);
      if (fIndex === index) f = table.low(f);
      if (gIndex === index) g = table.low(g);
      continue;
    }

    for (; top > base && stack[top - 1] !== UNKNOWN; top -= FRAME) {
      table.top = top;
      result = table.node(~stack[top - 2], stack[top - 1], result);
      table.remember(stack[top - 4], stack[top - 3], AND, result);
    }
    if (top === base) {
      table.top = base;
      return result;
    }
    stack[top - 1] = result;
    f = table.branch(stack[top - 4], ~stack[top - 2], 1);
    g = table.branch(stack[top - 3], ~stack[top - 2], 1);
  }
}

export function or(table: NodeTable, f: Bdd, g: Bdd): Bdd {
  return and(table, f ^ 1, g ^ 1) ^ 1;
}
