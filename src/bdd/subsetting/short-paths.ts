/**
 * Short-paths subsetting (Ravi and Somenzi, "High-Density Reachability Analysis"). A short path from the root
 * to true stands for many solutions and takes few nodes. Vertices are kept in the order of the shortest such
 * path through them, each with all of that path, so the last one may pass the threshold by a path's length.
 */
import { FALSE, TRUE } from '../edge.ts';
import { type PlainGraph, sortByKey } from './plain-graph.ts';

const FAR = 2 ** 29;

export function cutLongPaths(graph: PlainGraph, threshold: number): void {
  const { low, high, topDown } = graph;
  const { fromRoot, parent } = distancesFromRoot(graph);
  const toTrue = distancesToTrue(graph);
  const nearerChild = (vertex: number): number => {
    if (toTrue[low[vertex]] === toTrue[high[vertex]]) return graph.heavyChild(vertex);
    return toTrue[low[vertex]] < toTrue[high[vertex]] ? low[vertex] : high[vertex];
  };

  const isKept = new Uint8Array(graph.capacity);
  isKept[FALSE] = isKept[TRUE] = 1;
  let size = 0;
  const keepPath = (start: number, onward: (vertex: number) => number): void => {
    for (let vertex = start; !isKept[vertex]; vertex = onward(vertex), size++) isKept[vertex] = 1;
  };
  for (const vertex of sortByKey(topDown, (vertex) => fromRoot[vertex] + toTrue[vertex])) {
    if (isKept[vertex]) continue;
    keepPath(vertex, nearerChild);
    keepPath(parent[vertex], (child) => parent[child]);
    if (size >= threshold) break;
  }
  for (const vertex of topDown) if (!isKept[vertex]) low[vertex] = high[vertex] = FALSE;
}

function distancesFromRoot(graph: PlainGraph): { fromRoot: Int32Array; parent: Int32Array } {
  const fromRoot = new Int32Array(graph.capacity).fill(FAR);
  const parent = new Int32Array(graph.capacity);
  const relax = (vertex: number, child: number): void => {
    if (fromRoot[child] <= fromRoot[vertex] + 1) return;
    fromRoot[child] = fromRoot[vertex] + 1;
    parent[child] = vertex;
  };
  fromRoot[graph.root] = 0;
  for (const vertex of graph.topDown) {
    relax(vertex, graph.low[vertex]);
    relax(vertex, graph.high[vertex]);
  }
  return { fromRoot, parent };
}

function distancesToTrue({ low, high, topDown, capacity }: PlainGraph): Int32Array {
  const toTrue = new Int32Array(capacity);
  toTrue[FALSE] = FAR;
  for (const vertex of topDown.toReversed()) toTrue[vertex] = 1 + Math.min(toTrue[low[vertex]], toTrue[high[vertex]]);
  return toTrue;
}
