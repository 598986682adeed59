/**
 * The first few levels of logic that read a gate. Where flipping the gate changes none of the window's exits, its
 * value is an observability don't care.
 */
import { type Literal, literalOf } from '../../../circuit/circuit.ts';
import { ALWAYS, not, type SatLiteral } from '../../../sat/literal.ts';
import type { Network } from './network.ts';
import type { NetworkSolver } from './network-solver.ts';
import { type Signatures, WORDS } from './signatures.ts';

const MOST_GATES = 24;

const flipped = new Int32Array(WORDS * (MOST_GATES + 1));

export class FanoutWindow {
  /** The gate itself, then the others in evaluation order. */
  private readonly gates: number[];
  /** Those that something outside the window reads. */
  private readonly exits: number[] = [];

  constructor(
    private readonly network: Network,
    gate: number,
  ) {
    const { readers, level } = network;
    const gates = [gate];
    for (const node of gates) {
      const fits = !network.isRoot(node) && gates.length + readers[node].length <= MOST_GATES;
      if (!fits) this.exits.push(node);
      else for (const reader of readers[node]) if (!gates.includes(reader)) gates.push(reader);
    }
    this.gates = gates.sort((a, b) => level[a] - level[b]);
  }

  /** The gates whose functions may change with that of the first. */
  get inner(): number[] {
    return this.gates.filter((gate) => !this.exits.includes(gate));
  }

  /** Fills `observed` with the patterns in which a flip of the gate shows at an exit. */
  simulate(signatures: Signatures, observed: Int32Array): void {
    const { network, gates, exits } = this;
    for (const gate of gates) {
      signatures.offsetOf(network.left[gate] >> 1);
      signatures.offsetOf(network.right[gate] >> 1);
      signatures.offsetOf(gate);
    }
    const { words } = signatures;
    for (let word = 0; word < WORDS; word++) flipped[word] = ~words[WORDS * gates[0] + word];
    for (let at = 1; at < gates.length; at++) {
      const left = network.left[gates[at]];
      const right = network.right[gates[at]];
      const [leftAt, rightAt] = [gates.indexOf(left >> 1), gates.indexOf(right >> 1)];
      const [lefts, rights] = [leftAt < 0 ? words : flipped, rightAt < 0 ? words : flipped];
      const [a, b] = [WORDS * (leftAt < 0 ? left >> 1 : leftAt), WORDS * (rightAt < 0 ? right >> 1 : rightAt)];
      for (let word = 0; word < WORDS; word++) {
        flipped[WORDS * at + word] = (lefts[a + word] ^ -(left & 1)) & (rights[b + word] ^ -(right & 1));
      }
    }
    observed.fill(0);
    for (const exit of exits) {
      const at = WORDS * gates.indexOf(exit);
      for (let word = 0; word < WORDS; word++) observed[word] |= flipped[at + word] ^ words[WORDS * exit + word];
    }
  }

  /** A literal that is true where a flip of the gate shows at an exit. */
  encode(solver: NetworkSolver): SatLiteral {
    const { network, gates, exits } = this;
    if (gates.length === 1) return ALWAYS;
    const copies = [not(solver.literal(literalOf(gates[0])))];
    const copyOf = (literal: Literal): SatLiteral => {
      const at = gates.indexOf(literal >> 1);
      return at < 0 ? solver.literal(literal) : copies[at] ^ (literal & 1);
    };
    for (const gate of gates.slice(1)) copies.push(solver.and(copyOf(network.left[gate]), copyOf(network.right[gate])));
    const unchanged = exits.map(literalOf).map((exit) => not(solver.xor(solver.literal(exit), copyOf(exit))));
    return not(unchanged.reduce((all, one) => solver.and(all, one), ALWAYS));
  }
}
