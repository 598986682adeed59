/**
 * Whether f·g has a solution, without building it: the search of and-exists.ts, which stops at the first
 * path to true. A pair that has none has the conjunction false, so it shares that rule's cache.
 */
import type { Bdd } from '../edge.ts';
import type { NodeTable } from '../storage/node-table.ts';

/** A frame is f, g, the `~` of the variable's index, and the branch that is being searched. */
const FRAME = 4;
const UNKNOWN = -1;

export function intersects(table: NodeTable, left: Bdd, right: Bdd): boolean {
  const { stack, top: base } = table;
  let top = base;
  let f = Math.min(left, right);
  let g = Math.max(left, right);
  for (;;) {
    let product: Bdd;
    if (f === 0 || (f ^ g) === 1) product = 0;
    else product = f === 1 || f === g ? g : table.recall(f, ~g, 1);

    if (product === UNKNOWN) {
      stack[top] = f;
      stack[top + 1] = g;
      stack[top + 2] = ~table.indexOf(table.levelOf(f) <= table.levelOf(g) ? f : g);
      stack[top + 3] = 0;
      top += FRAME;
      table.spend(top);
    } else {
      for (; product === 0 && top > base && stack[top - 1] === 1; top -= FRAME) {
        table.remember(stack[top - 4], ~stack[top - 3], 1, 0);
      }
      if (product !== 0 || top === base) {
        table.top = base;
        return product !== 0;
      }
      stack[top - 1] = 1;
    }
    const fBranch = table.branch(stack[top - 4], ~stack[top - 2], stack[top - 1]);
    const gBranch = table.branch(stack[top - 3], ~stack[top - 2], stack[top - 1]);
    f = Math.min(fBranch, gBranch);
    g = Math.max(fBranch, gBranch);
  }
}
