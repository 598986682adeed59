/**
 * Decides from the structure whether one circuit is a retiming of another, reset values included (Ranjan, "Design and
 * Implementation Verification of Finite State Systems", §8.4.1). A claim says that a gate of the second circuit is a
 * gate of the first, some cycles late. It stands if the operands can be paired so that the claims on their sources
 * stand, and the values agree in the first cycles, in which an operand is still a reset value. Claims may rest on each
 * other, by induction over time. The lags are thus solved for along every path, from the outputs back.
 */
import { type Circuit, firstLatchNode, type Literal } from '../../circuit/circuit.ts';
import { evaluateTernary, nextTernaryState, type TernaryValues, ternaryValue, UNKNOWN } from '../../circuit/ternary.ts';
import type { Budget } from '../../support/budget.ts';
import type { Retimed } from './apply.ts';
import { RetimingGraph, type Tap } from './graph.ts';

/** Matching the gates is as hard as graph isomorphism (Theorem 6), so the search gives up after this many claims. */
const CLAIMS_PER_NODE = 16;
const COLOURING_ROUNDS = 12;

interface Claim {
  readonly a: number;
  readonly b: number;
  readonly lag: number;
  /** Ways to justify it: each is the claims that it would rest on. */
  ways: Claim[][];
  readonly supports: Claim[];
  fallen: boolean;
}

/**
 * Whether each pair of literals has equal values in every cycle from reset, because `b` is a retiming of `a`. Inputs
 * match by name. With the `history` of the move nothing is searched for, and a latch with a free reset value starts
 * as its counterpart does; without it, such latches start independently and never match.
 */
export function isRetiming(
  a: Circuit,
  b: Circuit,
  pairs: readonly (readonly [Literal, Literal])[],
  budget: Budget,
  history?: Omit<Retimed, 'after'>,
): boolean {
  const [first, second] = [new Side(a), new Side(b)];
  const claims = new Map<string, Claim>();

  /** What it takes for `ofB`, `lag` cycles later, to be `ofA`; undefined if it is not. */
  const match = (ofA: Literal, ofB: Literal, lag: number): Claim[] | undefined => {
    const [tapA, tapB] = [first.graph.tapOf(ofA), second.graph.tapOf(ofB)];
    if (tapA.repeatsAfter && tapB.repeatsAfter) return startAlike(tapA, tapB, lag) ? [] : undefined;
    const claim = { a: tapA.source, b: tapB.source, lag: lag + tapA.weight - tapB.weight };
    if (tapA.sign !== tapB.sign || !mayStand(claim) || !startAlike(tapA, tapB, lag)) return undefined;
    if (claim.a < firstLatchNode(a)) return [];
    const key = `${claim.a} ${claim.b} ${claim.lag}`;
    const known = claims.get(key) ?? { ...claim, ways: [], supports: [], fallen: false };
    claims.set(key, known);
    return [known];
  };
  const mayStand = (claim: Pick<Claim, 'a' | 'b' | 'lag'>): boolean => {
    const isGate = first.graph.isGate(claim.a);
    if (isGate !== second.graph.isGate(claim.b) || first.nameOf(claim.a) !== second.nameOf(claim.b)) return false;
    if (!isGate && claim.lag !== 0) return false;
    if (isGate && history) return history.counterparts[claim.a] === claim.b && history.lags[claim.a] === claim.lag;
    if (isGate) return first.colours[claim.a] === second.colours[claim.b];
    return claim.a < firstLatchNode(a) || history?.counterparts[claim.a] === claim.b;
  };
  const startAlike = (tapA: Tap, tapB: Tap, lag: number): boolean => {
    // Two sequences that repeat are equal if they agree for as long as their periods together.
    const end = Math.max(tapA.weight, tapB.weight - lag) + tapA.repeatsAfter + tapB.repeatsAfter;
    for (let cycle = Math.max(0, -lag); cycle < end; cycle++) {
      const value = first.valueOf(tapA.literal, cycle);
      if (value === UNKNOWN || value !== second.valueOf(tapB.literal, cycle + lag)) return false;
    }
    return true;
  };
  const all = (needs: (Claim[] | undefined)[]): Claim[][] =>
    needs.includes(undefined) ? [] : [needs.flatMap((need) => need ?? [])];

  const [goals] = all(pairs.map(([ofA, ofB]) => match(ofA, ofB, 0)));
  if (!goals) return false;
  let expanded = 0;
  for (const claim of claims.values()) {
    if (++expanded % 256 === 0) budget.check();
    if (expanded > CLAIMS_PER_NODE * first.colours.length) break;
    const [ofA, ofB] = [first.operandsOf(claim.a), second.operandsOf(claim.b)];
    const pairings = ofB.length === 2 ? [ofB, ofB.toReversed()] : [ofB];
    claim.ways = pairings.flatMap((order) => all(ofA.map((operand, at) => match(operand, order[at], claim.lag))));
    for (const needed of claim.ways.flat()) needed.supports.push(claim);
  }

  const doubted = [...claims.values()];
  for (const claim of doubted) {
    if (claim.fallen || claim.ways.some((way) => way.every(({ fallen }) => !fallen))) continue;
    claim.fallen = true;
    for (const other of claim.supports) doubted.push(other);
  }
  return goals.every(({ fallen }) => !fallen);
}

class Side {
  readonly graph: RetimingGraph;
  /** By node: a hash of the structure below it, latches left out. Nodes that match have the same. */
  readonly colours: Int32Array;
  private readonly run: TernaryValues[] = [];

  constructor(private readonly circuit: Circuit) {
    this.graph = new RetimingGraph(circuit);
    this.colours = this.colour();
  }

  /** The same for nodes, other than gates, that start alike. */
  nameOf(node: number): string {
    if (node === 0 || this.graph.isGate(node)) return '';
    const { inputs, latches } = this.circuit;
    return node <= inputs.length
      ? `input ${inputs[node - 1].name}`
      : `reset ${latches[node - 1 - inputs.length].reset}`;
  }

  /** Of a gate or a fixed latch. */
  operandsOf(node: number): Literal[] {
    const { graph, circuit } = this;
    if (!graph.isGate(node)) return [circuit.latches[node - firstLatchNode(circuit)].next];
    return graph.faninsOf(node).map((at) => circuit.gates[at]);
  }

  /** In a cycle from reset, whatever the inputs. */
  valueOf(literal: Literal, cycle: number): number {
    const { circuit, run } = this;
    while (run.length <= cycle) {
      const state = run.length
        ? nextTernaryState(circuit, run[run.length - 1])
        : circuit.latches.map(({ reset }) => (reset === 'free' ? UNKNOWN : reset));
      run.push(evaluateTernary(circuit, state, new Uint8Array(circuit.inputs.length).fill(UNKNOWN)));
    }
    return ternaryValue(run[cycle], literal);
  }

  private colour(): Int32Array {
    const { graph } = this;
    const mix = (hash: number, word: number): number => Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1) + 1;
    const hashOf = (text: string): number => [...text].reduce((hash, letter) => mix(hash, letter.charCodeAt(0)), 0);
    let colours = graph.noLags().map((_, node) => hashOf(this.nameOf(node)));
    for (let round = 0; round < COLOURING_ROUNDS; round++) {
      const next = colours.slice().fill(0, graph.firstGate);
      for (const { source, reader, sign, repeatsAfter } of graph.wires) {
        if (graph.isGate(reader) && !repeatsAfter) next[reader] += mix(mix(colours[source], sign), 0);
      }
      colours = next;
    }
    return colours;
  }
}
