/**
 * A BDD as clauses (Cabodi, Nocco and Quer, "Improving SAT-based Bounded Model Checking by Means of
 * BDD-based Approximate Traversals"). Each path to 0 is a clause. A node that is made a cut point gets
 * a variable, which ends the paths above it and is defined by the paths below. The three encodings
 * cut at every node, at none, or where nodes are shared and paths grow long.
 */
import type { PackedBdd } from '../../bdd/packed.ts';
import { ALWAYS, NEVER, not, type SatLiteral } from '../../sat/literal.ts';
import type { ClauseSink } from '../../sat/solver.ts';

export const ENCODINGS = ['auxiliary', 'single-node', 'no-cut'] as const;
export type Encoding = (typeof ENCODINGS)[number];

const LONGEST_AUXILIARY_PATH = 4;
/** Paths can be exponentially many, so past this number even `no-cut` makes a cut. */
const MOST_PATHS = 4096;

/** Adds clauses that say: where `guard` is true, so is the BDD. */
export function requireBdd(
  sink: ClauseSink,
  bdd: PackedBdd,
  literalOf: (variable: number) => SatLiteral,
  encoding: Encoding,
  guard: SatLiteral = ALWAYS,
): void {
  const { nodes, root } = bdd;
  const cuts = new Map<number, SatLiteral>([[0, NEVER]]);

  /** Clauses for "`unless`, or else the edge is true". */
  const pathsFrom = (start: number, unless: SatLiteral): SatLiteral[][] => {
    const clauses: SatLiteral[][] = [];
    const pending = [{ edge: start, clause: unless === NEVER ? [] : [unless] }];
    for (let path = pending.pop(); path; path = pending.pop()) {
      const { edge, clause } = path;
      const cut = cuts.get(edge >> 1);
      if (cut === undefined) {
        const at = 3 * ((edge >> 1) - 1);
        const tested = literalOf(nodes[at]);
        pending.push({ edge: nodes[at + 1] ^ (edge & 1), clause: [...clause, tested] });
        pending.push({ edge: nodes[at + 2] ^ (edge & 1), clause: [...clause, not(tested)] });
      } else if (edge !== 1) clauses.push(edge === 0 ? clause : [...clause, cut ^ (edge & 1)]);
    }
    return clauses;
  };

  for (const node of cutPoints(bdd, encoding)) {
    const [whenTrue, whenFalse] = [pathsFrom(2 * node, NEVER), pathsFrom(2 * node + 1, NEVER)];
    const cut = sink.define([...new Set([...whenTrue, ...whenFalse].flat())], (output) => [
      ...whenTrue.map((clause) => [not(output), ...clause]),
      ...whenFalse.map((clause) => [output, ...clause]),
    ]);
    cuts.set(node, cut);
  }
  for (const clause of pathsFrom(root, not(guard))) sink.addClause(clause);
}

/** Nodes, numbered from 1, children first. */
function cutPoints({ nodes }: PackedBdd, encoding: Encoding): number[] {
  const count = nodes.length / 3;
  const parents = new Int32Array(count + 1);
  for (let at = 0; at < nodes.length; at += 3) {
    parents[nodes[at + 1] >> 1]++;
    parents[nodes[at + 2] >> 1]++;
  }
  // As seen from above, where a cut point counts as a leaf.
  const lengths = new Int32Array(count + 1);
  const paths = new Int32Array(count + 1).fill(1);
  const cuts: number[] = [];
  for (let node = 1, at = 0; node <= count; node++, at += 3) {
    const [low, high] = [nodes[at + 1] >> 1, nodes[at + 2] >> 1];
    const length = 1 + Math.max(lengths[low], lengths[high]);
    const isWorthCutting = (parents[node] > 1 && length > 1) || (parents[node] > 0 && length >= LONGEST_AUXILIARY_PATH);
    const isChosen = encoding === 'single-node' || (encoding === 'auxiliary' && isWorthCutting);
    if (isChosen || paths[low] + paths[high] > MOST_PATHS) cuts.push(node);
    else [lengths[node], paths[node]] = [length, paths[low] + paths[high]];
  }
  return cuts;
}
