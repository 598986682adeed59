/** The proved graph as the view walks it: each class under its best-known member, with both signs of every edge. */
import { type Literal, negate } from '../../../circuit/circuit.ts';
import type { Implication, ReducedGraph } from '../../../strategies/implications/details.ts';
import type { NetNames } from './net-names.ts';

export type Scope = 'latches' | 'nets';

export class NetGraph {
  readonly constants: readonly Literal[];
  /** One of each pair of contrapositives. */
  readonly edges: readonly Implication[];
  /** One sign of each class that has an edge or several members. */
  readonly vertices: readonly Literal[];
  private readonly classes = new Map<Literal, Literal[]>();
  private readonly successors: Map<Literal, Literal[]>;

  constructor(graph: ReducedGraph, names: NetNames, scope: Scope) {
    const isShown = (literal: Literal): boolean => scope === 'nets' || names.isLatch(literal);
    for (const members of graph.classes) {
      const shown = members.filter(isShown).sort((one, other) => names.rank(one) - names.rank(other));
      for (const member of shown.length > 0 ? members : [])
        this.classes.set(
          member & ~1,
          shown.map((one) => one ^ (member & 1)),
        );
    }
    const all = graph.edges.map(([from, to]): Implication => [this.leaderOf(from), this.leaderOf(to)]);
    this.constants = graph.constants.filter(isShown);
    this.edges = scope === 'nets' ? all : reducedAmong(all, isShown);
    this.successors = successorsOf(this.edges);
    const merged = [...this.classes.values()].flatMap((members) => (members.length > 1 ? [members[0]] : []));
    this.vertices = [...new Set([...merged, ...this.edges.flat()].map((literal) => literal & ~1))];
  }

  get isEmpty(): boolean {
    return this.vertices.length + this.constants.length === 0;
  }

  /** The literals that equal this one, their leader first. */
  membersOf(literal: Literal): Literal[] {
    return this.classes.get(literal & ~1)?.map((member) => member ^ (literal & 1)) ?? [literal];
  }

  leaderOf(literal: Literal): Literal {
    return this.membersOf(literal)[0];
  }

  implied(literal: Literal): readonly Literal[] {
    return this.successors.get(literal) ?? [];
  }

  implying(literal: Literal): readonly Literal[] {
    return this.implied(negate(literal)).map(negate);
  }

  degree(literal: Literal): number {
    return this.implied(literal).length + this.implied(negate(literal)).length;
  }

  /** Classes that edges connect, the largest group first, and in each the best-connected class. */
  groups(): Literal[][] {
    const seen = new Set<Literal>();
    const groups: Literal[][] = [];
    for (const start of this.vertices) {
      if (seen.has(start)) continue;
      const group = new Set([start]);
      for (const vertex of group) {
        seen.add(vertex);
        for (const next of [...this.implied(vertex), ...this.implying(vertex)]) group.add(next & ~1);
      }
      groups.push([...group].sort((one, other) => this.degree(other) - this.degree(one)));
    }
    return groups.sort((one, other) => other.length - one.length);
  }
}

function successorsOf(edges: readonly Implication[]): Map<Literal, Literal[]> {
  const successors = new Map<Literal, Literal[]>();
  for (const [from, to] of edges.flatMap(([a, b]) => [
    [a, b],
    [negate(b), negate(a)],
  ])) {
    if (!successors.has(from)) successors.set(from, []);
    successors.get(from)?.push(to);
  }
  return successors;
}

/** The transitive reduction of what the edges imply among some literals, through any others. */
function reducedAmong(edges: readonly Implication[], isKept: (literal: Literal) => boolean): Implication[] {
  const successors = successorsOf(edges);
  const literals = [...new Set([...successors.keys()].flatMap((literal) => [literal, negate(literal)]))];
  const kept = literals.filter(isKept);
  const bits = new Map(kept.map((literal, at) => [literal, 1n << BigInt(at)]));
  /** As bits: the kept literals that each implies, and those of them that lie beyond another. */
  const sets = new Map<Literal, { all: bigint; beyond: bigint }>();
  const waitingFor = new Map(literals.map((literal) => [literal, successors.get(literal)?.length ?? 0]));
  const ready = literals.filter((literal) => waitingFor.get(literal) === 0);
  const reduced: Implication[] = [];
  for (const literal of ready) {
    const own = { all: 0n, beyond: 0n };
    for (const next of successors.get(literal) ?? []) {
      const { all, beyond } = sets.get(next) ?? own;
      own.all |= all | (bits.get(next) ?? 0n);
      own.beyond |= bits.has(next) ? all : beyond;
    }
    sets.set(literal, own);
    const direct = bits.has(literal) ? (own.all & ~own.beyond).toString(2) : '';
    for (let at = direct.indexOf('1'); at >= 0; at = direct.indexOf('1', at + 1)) {
      const to = kept[direct.length - 1 - at];
      if (literal < to) reduced.push([literal, to]);
    }
    for (const before of (successors.get(negate(literal)) ?? []).map(negate)) {
      waitingFor.set(before, (waitingFor.get(before) ?? 0) - 1);
      if (waitingFor.get(before) === 0) ready.push(before);
    }
  }
  return reduced;
}
