/**
 * The accounts of a greedy pass from the root down: what replacing a vertex would save in nodes and lose
 * in solutions, given the replacements made above it.
 */
import type { Budget } from '../../support/budget.ts';
import { FALSE, TRUE } from '../edge.ts';
import { addLogs, type PlainGraph } from './plain-graph.ts';

/** What takes a vertex's place. With equal children it is that child, and no node of its own. */
export interface Replacement {
  readonly variable: number;
  readonly low: number;
  readonly high: number;
}

export const byVertex = (vertex: number): Replacement => ({ variable: -1, low: vertex, high: vertex });
export const BY_FALSE: Replacement = byVertex(FALSE);

export class Pruner {
  size: number;
  /** The solutions that are left, as a share of those at first. */
  kept = 1;
  private readonly references: Int32Array;
  /** The logarithm of the share of assignments whose path leads through each vertex. */
  private readonly traffic: Float64Array;

  constructor(private readonly graph: PlainGraph) {
    this.size = graph.topDown.length;
    this.references = new Int32Array(graph.capacity);
    this.traffic = new Float64Array(graph.capacity).fill(-Infinity);
    this.references[graph.root] = 1;
    this.traffic[graph.root] = 0;
    for (const vertex of graph.topDown) this.refer(graph.low[vertex], graph.high[vertex], 1);
  }

  /** Visits the vertices that are still in use when their turn comes. */
  sweep(budget: Budget, visit: (vertex: number) => void): void {
    const { graph, references, traffic } = this;
    graph.topDown.forEach((vertex, index) => {
      if (index % 1024 === 0) budget.check();
      if (references[vertex] === 0) return;
      visit(vertex);
      traffic[graph.low[vertex]] = addLogs(traffic[graph.low[vertex]], traffic[vertex] - 1);
      traffic[graph.high[vertex]] = addLogs(traffic[graph.high[vertex]], traffic[vertex] - 1);
    });
  }

  /** As a share of the solutions at first. */
  loss(vertex: number, { low, high }: Replacement): number {
    const { onset, root } = this.graph;
    const through = this.traffic[vertex] - onset[root];
    return 2 ** (through + onset[vertex]) - (2 ** (through + onset[low]) + 2 ** (through + onset[high])) / 2;
  }

  saving(vertex: number, replacement: Replacement): number {
    const released = this.release(vertex, replacement);
    for (const one of released) this.refer(this.graph.low[one], this.graph.high[one], 1);
    this.refer(replacement.low, replacement.high, -1);
    return nodesSaved(released, replacement);
  }

  replace(vertex: number, replacement: Replacement): void {
    this.kept -= this.loss(vertex, replacement);
    this.size -= nodesSaved(this.release(vertex, replacement), replacement);
    if (replacement.low !== replacement.high) this.graph.variable[vertex] = replacement.variable;
    this.graph.low[vertex] = replacement.low;
    this.graph.high[vertex] = replacement.high;
  }

  /** Moves a vertex's references to its replacement. Lists it, and all that only it kept in use. */
  private release(vertex: number, replacement: Replacement): number[] {
    const { graph, references } = this;
    this.refer(replacement.low, replacement.high, 1);
    const released = [vertex];
    for (const one of released) {
      if (--references[graph.low[one]] === 0 && graph.low[one] > TRUE) released.push(graph.low[one]);
      if (--references[graph.high[one]] === 0 && graph.high[one] > TRUE) released.push(graph.high[one]);
    }
    return released;
  }

  private refer(low: number, high: number, change: number): void {
    this.references[low] += change;
    this.references[high] += change;
  }
}

function nodesSaved(released: readonly number[], { low, high }: Replacement): number {
  return released.length - (low === high ? 0 : 1);
}
