/**
 * Constrain and restrict (Coudert and Madre, "A Unified Framework for the Formal Verification of
 * Sequential Circuits"). Both agree with f on the care set. Where one branch of the care set is
 * empty, they take f's other branch for both. Restrict also quantifies from the care set the
 * variables that f does not test, so it adds none to the support. See and-exists.ts for the shape of the loop.
 */
import type { Bdd } from '../edge.ts';
import type { NodeTable } from '../storage/node-table.ts';
import { or } from './and-exists.ts';

export function constrain(table: NodeTable, f: Bdd, care: Bdd): Bdd {
  return simplify(table, f, care, false);
}

export function restrict(table: NodeTable, f: Bdd, care: Bdd): Bdd {
  return simplify(table, f, care, true);
}

function simplify(table: NodeTable, root: Bdd, careSet: Bdd, keepsSupport: boolean): Bdd {
  if (careSet === 0) return 0;
  // A frame is f, the care set, `~(2 * index + the result's complement)`, and the low result.
  const FRAME = 4;
  const UNKNOWN = -1;
  const { stack, top: base } = table;
  const { levels } = table.order;
  let top = base;
  let f = root;
  let care = careSet;
  const rule = keepsSupport ? -2 : -1;
  for (;;) {
    let result: Bdd;
    if (care === 1 || f <= 1) result = f;
    else if ((f ^ care) <= 1) result = f ^ care ^ 1;
    else {
      const fIndex = table.indexOf(f);
      const careIndex = table.indexOf(care);
      const index = levels[fIndex] <= levels[careIndex] ? fIndex : careIndex;
      const careLow = table.branch(care, index, 0);
      const careHigh = table.branch(care, index, 1);
      if (careLow === 0 || careHigh === 0) {
        f = table.branch(f, index, careLow === 0 ? 1 : 0);
        care = careLow | careHigh;
        continue;
      }
      if (keepsSupport && index !== fIndex) {
        table.top = top;
        care = or(table, careLow, careHigh);
        continue;
      }
      const complement = f & 1;
      f ^= complement;
      result = table.recall(~f, care, rule);
      if (result === UNKNOWN) {
        stack[top] = f;
        stack[top + 1] = care;
        stack[top + 2] = ~((index << 1) | complement);
        stack[top + 3] = UNKNOWN;
        top += FRAME;
        table.spend(top);
        f = table.branch(f, index, 0);
        care = careLow;
        continue;
      }
      result ^= complement;
    }

    for (; top > base && stack[top - 1] !== UNKNOWN; top -= FRAME) {
      table.top = top;
      result = table.node(~stack[top - 2] >> 1, stack[top - 1], result);
      table.remember(~stack[top - 4], stack[top - 3], rule, result);
      result ^= ~stack[top - 2] & 1;
    }
    if (top === base) {
      table.top = base;
      return result;
    }
    stack[top - 1] = result;
    f = table.branch(stack[top - 4], ~stack[top - 2] >> 1, 1);
    care = table.branch(stack[top - 3], ~stack[top - 2] >> 1, 1);
  }
}
