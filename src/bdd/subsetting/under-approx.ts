/**
 * Under-approximation by a cost (Shiple, Ranjan, Sangiovanni-Vincentelli and Brayton, "Deciding State
 * Reachability for Large FSMs"). From the root down, a vertex is replaced by false if that lowers
 * α·log²|offset| + (1 − α)·nodes. So α = 1 keeps the function, and a smaller α trades solutions for nodes.
 *
 * We differ in two points. The heaviest path is spared, so that something is always left. And the offset
 * starts no larger than the onset: beside the offset of a sparse set, no loss would count for anything.
 */
import type { Budget } from '../../support/budget.ts';
import { addLogs, type PlainGraph } from './plain-graph.ts';
import { BY_FALSE, Pruner } from './pruner.ts';

export function cutByCost(graph: PlainGraph, alpha: number, variableCount: number, budget: Budget): void {
  const pruner = new Pruner(graph);
  const spared = new Set(graph.heavyPath());
  const share = graph.onset[graph.root];
  const logOnset = variableCount + share;
  let logOffset = Math.max(0, Math.min(logOnset, variableCount + Math.log2(1 - 2 ** share)));
  pruner.sweep(budget, (vertex) => {
    if (spared.has(vertex)) return;
    const grownOffset = addLogs(logOffset, logOnset + Math.log2(pruner.loss(vertex, BY_FALSE)));
    const benefit = alpha * (logOffset ** 2 - grownOffset ** 2) + (1 - alpha) * pruner.saving(vertex, BY_FALSE);
    if (benefit <= 0) return;
    pruner.replace(vertex, BY_FALSE);
    logOffset = grownOffset;
  });
}
