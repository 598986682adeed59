/** Simulates 32 runs at once, one in each bit of a word. */
import type { Random } from '../support/random.ts';
import { type Circuit, firstGateNode, firstLatchNode, type Literal, nodeCount } from './circuit.ts';

export const ALL_RUNS = -1;

export class WordSimulator {
  /** By node. */
  readonly words: Int32Array;
  private readonly nextWords: Int32Array;

  constructor(
    readonly circuit: Circuit,
    private readonly random: Random,
  ) {
    this.words = new Int32Array(nodeCount(circuit));
    this.nextWords = new Int32Array(circuit.latches.length);
  }

  wordOf(literal: Literal): number {
    return this.words[literal >> 1] ^ -(literal & 1);
  }

  /** Puts each run in some initial state. */
  reset(): void {
    const first = firstLatchNode(this.circuit);
    for (const [latch, { reset }] of this.circuit.latches.entries()) {
      this.words[first + latch] = reset === 'free' ? this.random.word() : -reset;
    }
  }

  /** Puts the runs in a state, or with `spread`, all but run 0 in states near it. */
  setState(state: ArrayLike<number>, spread: boolean): void {
    this.fill(firstLatchNode(this.circuit), state, spread);
  }

  /** Evaluates the gates under some inputs (those of run 0, and near them for the rest), or else random ones. */
  evaluate(inputs?: ArrayLike<number>): void {
    if (inputs) this.fill(1, inputs, true);
    else for (let node = 1; node <= this.circuit.inputs.length; node++) this.words[node] = this.random.word();
    this.evaluateGates();
  }

  /** From the words that the inputs and latches have now. */
  evaluateGates(): void {
    const { words, circuit } = this;
    const { gates } = circuit;
    for (let at = 0, node = firstGateNode(circuit); at < gates.length; at += 2, node++) {
      const left = gates[at];
      const right = gates[at + 1];
      words[node] = (words[left >> 1] ^ -(left & 1)) & (words[right >> 1] ^ -(right & 1));
    }
  }

  /** The runs whose inputs meet the constraints. */
  get constrained(): number {
    let runs = ALL_RUNS;
    for (const { literal } of this.circuit.constraints) runs &= this.wordOf(literal);
    return runs;
  }

  /** Takes a transition in each run that has one; the others stay where they are. */
  advance(): void {
    const { nextWords, constrained } = this;
    const { latches } = this.circuit;
    for (let latch = 0; latch < latches.length; latch++) {
      const { literal, next } = latches[latch];
      nextWords[latch] = (this.wordOf(next) & constrained) | (this.wordOf(literal) & ~constrained);
    }
    this.words.set(nextWords, firstLatchNode(this.circuit));
  }

  private fill(firstNode: number, bits: ArrayLike<number>, spread: boolean): void {
    const { words, random } = this;
    for (let at = 0; at < bits.length; at++) words[firstNode + at] = -bits[at];
    if (spread && bits.length > 0)
      for (let run = 1; run < 32; run++) words[firstNode + random.below(bits.length)] ^= 1 << run;
  }
}
