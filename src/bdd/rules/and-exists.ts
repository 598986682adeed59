/**
 * The relational product ∃cube. f·g in one pass (Burch, Clarke and Long, "Representing Circuits More
 * Efficiently in Symbolic Model Checking"). At a quantified variable the two branches are joined by
 * "or" at once, so the whole conjunction is never built. See and.ts for the shape of the loop.
 */
import type { Bdd } from '../edge.ts';
import type { NodeTable } from '../storage/node-table.ts';
import { and } from './and.ts';

/** A frame is f, g, the cube, the `~` of the variable's index, and the low result. */
const FRAME = 5;
const UNKNOWN = -1;

export function andExists(table: NodeTable, left: Bdd, right: Bdd, variables: Bdd): Bdd {
  const { stack, top: base } = table;
  const { levels } = table.order;
  let top = base;
  let f = left;
  let g = right;
  let cube = variables;
  for (;;) {
    if (f === g) f = 1;
    else if (f > g) {
      const larger = f;
      f = g;
      g = larger;
    }
    let result: Bdd;
    if (f === 0 || g === 0 || (f ^ g) === 1) result = 0;
    else if (g === 1) result = 1;
    else {
      const fIndex = table.indexOf(f);
      const gIndex = table.indexOf(g);
      const index = levels[fIndex] <= levels[gIndex] ? fIndex : gIndex;
      const level = levels[index];
      while (levels[table.indexOf(cube)] < level) cube = table.high(cube);
      if (cube === 1) {
        table.top = top;
        result = and(table, f, g);
      } else result = table.recall(f, ~g, cube);

      if (result === UNKNOWN) {
        stack[top] = f;
        stack[top + 1] = g;
        stack[top + 2] = cube;
        stack[top + 3] = ~index;
        stack[top + 4] = UNKNOWN;
        top += FRAME;
        table.spend(top);
        if (fIndex === index) f = table.low(f);
        if (gIndex === index) g = table.low(g);
        continue;
      }
    }

    for (; top > base; top -= FRAME) {
      const index = ~stack[top - 2];
      const low = stack[top - 1];
      cube = stack[top - 3];
      const quantified = table.indexOf(cube) === index;
      if (low === UNKNOWN) {
        // Nothing can be added to true, so its high branch is skipped.
        if (!quantified || result !== 1) break;
      } else {
        table.top = top;
        result = quantified ? and(table, low ^ 1, result ^ 1) ^ 1 : table.node(index, low, result);
      }
      table.remember(stack[top - 5], ~stack[top - 4], cube, result);
    }
    if (top === base) {
      table.top = base;
      return result;
    }
    stack[top - 1] = result;
    f = table.branch(stack[top - 5], ~stack[top - 2], 1);
    g = table.branch(stack[top - 4], ~stack[top - 2], 1);
  }
}
