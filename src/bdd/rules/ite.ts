/**
 * If-then-else, with the standard triples of Brace, Rudell and Bryant, so that equivalent calls
 * share a cache entry. See and-exists.ts for the shape of the loop.
 */
import type { Bdd } from '../edge.ts';
import type { NodeTable } from '../storage/node-table.ts';
import { and } from './and-exists.ts';

export function ite(table: NodeTable, condition: Bdd, then: Bdd, otherwise: Bdd): Bdd {
  // A frame is f, g, h, `~(2 * index + the result's complement)`, and the low result.
  const FRAME = 5;
  const UNKNOWN = -1;
  const { stack, top: base } = table;
  const { levels } = table.order;
  let top = base;
  let f = condition;
  let g = then;
  let h = otherwise;
  for (;;) {
    if ((f & 1) === 1) {
      const other = g;
      g = h;
      h = other;
      f ^= 1;
    }
    if ((f ^ g) <= 1) g = f ^ g ^ 1;
    if ((f ^ h) <= 1) h ^= f;
    table.top = top;
    let result: Bdd;
    if (f === 0 || g === h) result = h;
    else if (g <= 1) result = and(table, f ^ 1, h ^ g) ^ g;
    else if (h <= 1) result = and(table, f, g ^ h) ^ h;
    else {
      const complement = g & 1;
      g ^= complement;
      h ^= complement;
      result = table.recall(f, g, h);
      if (result === UNKNOWN) {
        let index = table.indexOf(f);
        if (levels[table.indexOf(g)] < levels[index]) index = table.indexOf(g);
        if (levels[table.indexOf(h)] < levels[index]) index = table.indexOf(h);
        stack[top] = f;
        stack[top + 1] = g;
        stack[top + 2] = h;
        stack[top + 3] = ~((index << 1) | complement);
        stack[top + 4] = UNKNOWN;
        top += FRAME;
        table.spend(top);
        f = table.branch(f, index, 0);
        g = table.branch(g, index, 0);
        h = table.branch(h, index, 0);
        continue;
      }
      result ^= complement;
    }

    for (; top > base && stack[top - 1] !== UNKNOWN; top -= FRAME) {
      table.top = top;
      result = table.node(~stack[top - 2] >> 1, stack[top - 1], result);
      table.remember(stack[top - 5], stack[top - 4], stack[top - 3], result);
      result ^= ~stack[top - 2] & 1;
    }
    if (top === base) {
      table.top = base;
      return result;
    }
    stack[top - 1] = result;
    const index = ~stack[top - 2] >> 1;
    f = table.branch(stack[top - 5], index, 1);
    g = table.branch(stack[top - 4], index, 1);
    h = table.branch(stack[top - 3], index, 1);
  }
}
