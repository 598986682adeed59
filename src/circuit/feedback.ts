/**
 * A small set of latches without which a circuit has no feedback. Finding the smallest is NP-hard. The reductions of
 * Levy and Low ("A Contraction Algorithm for Finding Small Cycle Cutsets") lose nothing and settle most circuits by
 * themselves; where none applies, the latch with the most paths through it is taken.
 */
import type { Circuit } from './circuit.ts';
import { combinationalCone } from './cone.ts';

/** By vertex: those that it reads. */
export type Dependencies = readonly (readonly number[])[];

export const latchDependencies = (circuit: Circuit): number[][] =>
  circuit.latches.map(({ next }) => combinationalCone(circuit, [next]).latches);

/** Indices into the circuit's latches, ascending. */
export function feedbackLatches(circuit: Circuit): number[] {
  return feedbackSet(latchDependencies(circuit)) ?? [];
}

/** Vertices that break every cycle, ascending; undefined if some cycle has none that `mayBeChosen`. */
export function feedbackSet(reads: Dependencies, mayBeChosen = (_vertex: number) => true): number[] | undefined {
  const graph = new Graph(reads);
  for (const vertex of reads.keys()) {
    if (mayBeChosen(vertex)) continue;
    if (graph.hasLoop(vertex)) return undefined;
    graph.bypass(vertex);
  }
  const chosen: number[] = [];
  const guessed: number[] = [];
  while (graph.left.size > 0) {
    const before = graph.left.size;
    for (const vertex of graph.left) {
      if (graph.hasLoop(vertex)) {
        chosen.push(vertex);
        graph.remove(vertex);
      } else if (graph.sources[vertex].size <= 1 || graph.targets[vertex].size <= 1) graph.bypass(vertex);
    }
    if (graph.left.size < before) continue;
    const busiest = [...graph.left].reduce((a, b) => (graph.pathsThrough(b) > graph.pathsThrough(a) ? b : a));
    guessed.push(busiest);
    graph.remove(busiest);
  }

  // Later choices may have made a guess needless.
  const set = new Set([...chosen, ...guessed]);
  for (const vertex of guessed.reverse()) if (!isOnCycle(reads, vertex, set)) set.delete(vertex);
  return [...set].sort((a, b) => a - b);
}

/** Whether a cycle passes through a vertex and through no other of `cut`. */
function isOnCycle(reads: Dependencies, start: number, cut: ReadonlySet<number>): boolean {
  const seen = new Set(reads[start]);
  for (const vertex of seen) if (!cut.has(vertex)) for (const other of reads[vertex]) seen.add(other);
  return seen.has(start);
}

class Graph {
  readonly left: Set<number>;
  readonly sources: Set<number>[];
  readonly targets: Set<number>[];

  constructor(reads: Dependencies) {
    this.left = new Set(reads.keys());
    this.sources = reads.map((sources) => new Set(sources));
    this.targets = reads.map(() => new Set());
    for (const [vertex, sources] of reads.entries()) for (const source of sources) this.targets[source].add(vertex);
  }

  hasLoop(vertex: number): boolean {
    return this.sources[vertex].has(vertex);
  }

  pathsThrough(vertex: number): number {
    return this.sources[vertex].size * this.targets[vertex].size;
  }

  remove(vertex: number): void {
    this.left.delete(vertex);
    for (const source of this.sources[vertex]) this.targets[source].delete(vertex);
    for (const target of this.targets[vertex]) this.sources[target].delete(vertex);
  }

  /** Removes a vertex without a loop, and keeps the paths through it. */
  bypass(vertex: number): void {
    this.remove(vertex);
    for (const source of this.sources[vertex]) {
      for (const target of this.targets[vertex]) {
        this.targets[source].add(target);
        this.sources[target].add(source);
      }
    }
  }
}
