/**
 * Heavy-branch subsetting (Ravi and Somenzi, "High-Density Reachability Analysis"). From the root down, the
 * child with fewer solutions is dropped, until the chain so made and what hangs below it fit the threshold.
 * Each cut keeps at least half of the solutions.
 */
import { FALSE, TRUE } from '../edge.ts';
import type { PlainGraph } from './plain-graph.ts';

export function cutLightBranches(graph: PlainGraph, threshold: number): void {
  const path = graph.heavyPath();
  const sizes = sizesAlong(graph, path);
  for (const [depth, vertex] of path.entries()) {
    if (depth + sizes[depth] <= threshold) return;
    if (graph.heavyChild(vertex) === graph.low[vertex]) graph.high[vertex] = FALSE;
    else graph.low[vertex] = FALSE;
  }
}

/** The nodes under each vertex of a path. From the bottom up, each adds only those that its light child alone has. */
function sizesAlong({ low, high, capacity }: PlainGraph, path: readonly number[]): number[] {
  const isCounted = new Uint8Array(capacity / 2);
  let size = 0;
  const countFrom = (top: number): number => {
    const stack = [top];
    for (let vertex = stack.pop(); vertex !== undefined; vertex = stack.pop()) {
      if (vertex <= TRUE || isCounted[vertex >> 1]) continue;
      isCounted[vertex >> 1] = 1;
      size++;
      stack.push(low[vertex], high[vertex]);
    }
    return size;
  };
  return path.toReversed().map(countFrom).reverse();
}
