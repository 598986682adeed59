/**
 * A circuit as Leiserson and Saxe see it ("Retiming Synchronous Circuitry"): gates, joined by wires that carry
 * latches. A retiming gives each gate a lag, the number of latches that move backward across it, and a wire from u to
 * v with w latches then has w + lag(v) − lag(u). Ports have no lag.
 */
import {
  type Circuit,
  firstGateNode,
  firstLatchNode,
  type Literal,
  latchOf,
  nodeCount,
  nodeOf,
} from '../../circuit/circuit.ts';
import { observedLiterals } from '../../circuit/observed.ts';
import { range } from '../../support/numbers.ts';

/** The reader of a wire that ends at a port. As a node it is the constant, whose lag is 0. */
export const PORT = 0;

/** By node; 0 for all but gates. */
export type Lags = Int32Array;

/** What a literal is: the value of `source` `weight` cycles ago, negated if `sign` is 1. */
export interface Tap {
  readonly literal: Literal;
  /** A gate, an input, a fixed latch or the constant. */
  readonly source: number;
  readonly weight: number;
  readonly sign: number;
  /** For the constant and for a ring of latches with known reset values: a period of the source's values. Else 0. */
  readonly repeatsAfter: number;
}

export interface Wire extends Tap {
  /** A gate, or `PORT`. */
  readonly reader: number;
}

export interface HeldValue {
  /** An index into the circuit's latches. */
  readonly latch: number;
  /** 1 if the latch holds the negation of the wire's source. */
  readonly sign: number;
  /** The value of the source that its reset value stands for. */
  readonly value: number;
}

export interface Timing {
  /** The gates, each after those that it reads through no latch. */
  readonly order: readonly number[];
  /** By node: the most gates on a path to it that has no latch. */
  readonly arrival: Int32Array;
  /** By gate: the node before it on such a path. */
  readonly latestOperand: Int32Array;
  readonly period: number;
}

export class RetimingGraph {
  /** Two for each gate, then one for each observed literal, then one into each fixed latch. */
  readonly wires: readonly Wire[];
  /** By node: the wires that leave it, as indices. */
  readonly fanouts: readonly number[][];
  /** The latches that do not move, and count as a pair of ports: as indices. */
  readonly fixed: readonly number[];
  readonly gates: readonly number[];
  readonly firstGate: number;
  /** By latch. */
  private readonly taps: Tap[] = [];

  /**
   * Besides those `exposed`, a latch is fixed if its reset value is free, as moving it would change the set of initial
   * states, or if it is on a ring: a cycle without gates.
   */
  constructor(
    readonly circuit: Circuit,
    exposed: readonly number[] = [],
  ) {
    const { latches } = circuit;
    this.firstGate = firstGateNode(circuit);
    this.gates = range(nodeCount(circuit)).slice(this.firstGate);
    const rings = cyclesOf(latches.map(({ next }) => (isLatch(circuit, next) ? latchOf(circuit, next) : -1)));
    const stays = new Set([...exposed, ...rings.flat()]);
    const isFree = (index: number): boolean => latches[index].reset === 'free';
    this.fixed = range(latches.length).filter((index) => stays.has(index) || isFree(index));
    for (const index of this.fixed) this.taps[index] = undelayed(latches[index].literal);
    for (const ring of rings.filter((members) => !members.some(isFree))) {
      for (const index of ring) this.taps[index] = undelayed(latches[index].literal, 2 * ring.length);
    }

    const ends = [...observedLiterals(circuit), ...this.fixed.map((index) => latches[index].next)];
    this.wires = [
      ...Array.from(circuit.gates, (literal, at) => ({ ...this.tapOf(literal), reader: this.firstGate + (at >> 1) })),
      ...ends.map((literal) => ({ ...this.tapOf(literal), reader: PORT })),
    ];
    const fanouts = range(nodeCount(circuit)).map((): number[] => []);
    for (const [index, { source }] of this.wires.entries()) fanouts[source].push(index);
    this.fanouts = fanouts;
  }

  isGate(node: number): boolean {
    return node >= this.firstGate;
  }

  /** The indices of the two wires into a gate. */
  faninsOf(gate: number): [number, number] {
    const first = 2 * (gate - this.firstGate);
    return [first, first + 1];
  }

  noLags(): Lags {
    return new Int32Array(nodeCount(this.circuit));
  }

  tapOf(literal: Literal): Tap {
    const { circuit, taps } = this;
    if (!isLatch(circuit, literal)) return undelayed(literal);
    const untraced: number[] = [];
    let at = literal;
    for (; isLatch(circuit, at) && !taps[latchOf(circuit, at)]; at = circuit.latches[latchOf(circuit, at)].next) {
      untraced.push(latchOf(circuit, at));
    }
    for (const index of untraced.reverse()) {
      const before = this.tapOf(circuit.latches[index].next);
      taps[index] = { ...before, weight: before.weight + 1 };
    }
    const tap = taps[latchOf(circuit, literal)];
    return { ...tap, literal, sign: tap.sign ^ (literal & 1) };
  }

  /** The latches on a wire, from its source on. */
  heldOn({ literal, weight }: Tap): HeldValue[] {
    const { circuit } = this;
    const held: HeldValue[] = [];
    for (let at = literal; held.length < weight; at = circuit.latches[latchOf(circuit, at)].next) {
      const latch = latchOf(circuit, at);
      const { sign } = this.taps[latch];
      held.push({ latch, sign, value: Number(circuit.latches[latch].reset) ^ sign });
    }
    return held.reverse();
  }

  /** The lags must be legal: they leave no wire with a negative weight. */
  timing(lags: Lags): Timing {
    const { wires } = this;
    const arrival = new Int32Array(lags.length);
    const latestOperand = new Int32Array(lags.length);
    const waiting = new Uint8Array(lags.length);
    const isDirect = (wire: Wire): boolean => this.isGate(wire.source) && weightUnder(wire, lags) === 0;
    for (const wire of wires) if (wire.reader !== PORT && isDirect(wire)) waiting[wire.reader]++;
    const order = this.gates.filter((gate) => waiting[gate] === 0);
    let period = 0;
    for (const gate of order) {
      period = Math.max(period, ++arrival[gate]);
      for (const index of this.fanouts[gate]) {
        const { reader } = wires[index];
        if (reader === PORT || !isDirect(wires[index])) continue;
        if (arrival[gate] > arrival[reader]) latestOperand[reader] = gate;
        arrival[reader] = Math.max(arrival[reader], arrival[gate]);
        if (--waiting[reader] === 0) order.push(reader);
      }
    }
    return { order, arrival, latestOperand, period };
  }
}

/** A wire from a source that repeats can give up more latches than it has, by reading the source ahead of time. */
export function weightUnder({ source, reader, weight, repeatsAfter }: Wire, lags: Lags): number {
  return Math.max(repeatsAfter ? 0 : -Infinity, weight + lags[reader] - lags[source]);
}

function undelayed(literal: Literal, repeatsAfter: number = Number(nodeOf(literal) === 0)): Tap {
  return { literal, source: nodeOf(literal), weight: 0, sign: literal & 1, repeatsAfter };
}

const isLatch = (circuit: Circuit, literal: Literal): boolean =>
  nodeOf(literal) >= firstLatchNode(circuit) && nodeOf(literal) < firstGateNode(circuit);

/** The cycles of a graph in which each vertex has one successor, or -1 for none. */
export function cyclesOf(successors: ArrayLike<number>): number[][] {
  const reachedFrom = new Int32Array(successors.length).fill(-1);
  const cycles: number[][] = [];
  for (let start = 0; start < successors.length; start++) {
    let at = start;
    for (; at >= 0 && reachedFrom[at] < 0; at = successors[at]) reachedFrom[at] = start;
    if (at < 0 || reachedFrom[at] !== start) continue;
    const cycle = [at];
    for (let other = successors[at]; other !== at; other = successors[other]) cycle.push(other);
    cycles.push(cycle);
  }
  return cycles;
}
