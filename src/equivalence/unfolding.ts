/** A circuit's signals at several times, as combinational logic. Only what is asked for is built. */
import { type Circuit, firstGateNode, firstLatchNode, type Literal, LOW, nodeOf } from '../circuit/circuit.ts';
import type { GateMaker } from '../machine/reduce/resynthesis/network.ts';

/** A literal's value at a time, or undefined if that has yet to be built: the rule is then asked again. */
export type Lookup = (literal: Literal, time: number) => Literal | undefined;

/** What a time is, a cycle or a delay or an event, is up to these. */
export interface TimeRules {
  input(index: number, time: number): Literal;
  latch(index: number, time: number, lookup: Lookup): Literal | undefined;
}

export class Unfolding {
  /** By time, then by node. */
  private readonly values: Map<number, Literal>[] = [];
  private readonly pending: [node: number, time: number][] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly maker: GateMaker,
    private readonly rules: TimeRules,
  ) {}

  valueAt(literal: Literal, time: number): Literal {
    const { pending } = this;
    for (this.lookup(literal, time); pending.length > 0; ) {
      const [node, when] = pending[pending.length - 1];
      const value = this.values[when].get(node) ?? this.compute(node, when);
      if (value === undefined) continue;
      this.values[when].set(node, value);
      pending.pop();
    }
    return this.lookup(literal, time) as Literal;
  }

  private readonly lookup: Lookup = (literal, time) => {
    this.values[time] ??= new Map([[0, LOW]]);
    const known = this.values[time].get(nodeOf(literal));
    if (known !== undefined) return known ^ (literal & 1);
    this.pending.push([nodeOf(literal), time]);
    return undefined;
  };

  private compute(node: number, time: number): Literal | undefined {
    const { circuit, rules, lookup } = this;
    if (node < firstLatchNode(circuit)) return rules.input(node - 1, time);
    if (node < firstGateNode(circuit)) return rules.latch(node - firstLatchNode(circuit), time, lookup);
    const at = 2 * (node - firstGateNode(circuit));
    const left = lookup(circuit.gates[at], time);
    if (left === undefined || left === LOW) return left;
    const right = lookup(circuit.gates[at + 1], time);
    return right === undefined ? undefined : this.maker.and(left, right);
  }
}

/** Time is the cycle, and the latches begin with the values that `start` gives. */
export function overCycles(circuit: Circuit, input: TimeRules['input'], start: (latch: number) => Literal): TimeRules {
  return {
    input,
    latch: (index, cycle, lookup) => (cycle === 0 ? start(index) : lookup(circuit.latches[index].next, cycle - 1)),
  };
}

/** One variable for each index and time, made when it is first asked for. */
export function variables(make: () => Literal): (index: number, time: number) => Literal {
  const made: Literal[][] = [];
  return (index, time) => {
    made[time] ??= [];
    made[time][index] ??= make();
    return made[time][index];
  };
}

/** By node: the most latches on a path to it from an input or a latch that is `cut`. There must be no other cycles. */
export function latchDepths(circuit: Circuit, latches: readonly number[], cut: (latch: number) => boolean): Int32Array {
  const { gates } = circuit;
  const depths = new Int32Array(firstGateNode(circuit) + gates.length / 2);
  for (let changed = true; changed; ) {
    changed = false;
    for (const index of latches) {
      const { literal, next } = circuit.latches[index];
      const depth = cut(index) ? 0 : 1 + depths[nodeOf(next)];
      changed ||= depth !== depths[nodeOf(literal)];
      depths[nodeOf(literal)] = depth;
    }
    for (let at = 0, node = firstGateNode(circuit); at < gates.length; at += 2, node++) {
      depths[node] = Math.max(depths[nodeOf(gates[at])], depths[nodeOf(gates[at + 1])]);
    }
  }
  return depths;
}
