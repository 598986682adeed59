/** States known to be reachable, kept by latch so that 32 are compared with a cube at once. */
import { type Circuit, firstLatchNode, type Literal, latchOf, type State } from '../circuit/circuit.ts';
import { WordSimulator } from '../circuit/word-simulator.ts';
import type { Trace } from '../evidence/trace.ts';
import type { Cube } from '../machine/clauses/cube.ts';
import type { Environment } from '../machine/environment.ts';
import { countBits, range } from '../support/numbers.ts';
import type { Random } from '../support/random.ts';

/** Gates evaluated in all, and the bounds on the frames that makes. */
const SIMULATION = { gates: 8_000_000, fewestFrames: 64, mostFrames: 2048 };
/** Each stretch holds the inputs near one random value, which gets past resets and enables that fair coins keep hitting. */
const STRETCH = 32;

interface Frame {
  readonly latches: Int32Array;
  readonly inputs: Int32Array;
  /** The runs that took a transition from here. */
  readonly moved: number;
}

/** For each frame, which of its 32 states are meant. */
export type Selection = Int32Array;

export class Sightings {
  private readonly circuit: Circuit;
  private readonly simulated: Frame[] = [];
  /** Each state is in all 32 places. */
  private readonly added: Int32Array[] = [];

  constructor({ circuit, budget }: Environment, random: Random) {
    this.circuit = circuit;
    const affordable = Math.floor((2 * SIMULATION.gates) / (circuit.gates.length + 1));
    const frames = Math.min(SIMULATION.mostFrames, Math.max(SIMULATION.fewestFrames, affordable));
    const simulator = new WordSimulator(circuit, random);
    const firstLatch = firstLatchNode(circuit);
    simulator.reset();
    let held: number[] | undefined;
    for (const frame of range(frames)) {
      budget.check();
      if (frame % STRETCH === 0) held = frame > 0 && random.bit() ? circuit.inputs.map(() => random.bit()) : undefined;
      simulator.evaluate(held);
      const { words, constrained } = simulator;
      const latches = words.slice(firstLatch, firstLatch + circuit.latches.length);
      this.simulated.push({ latches, inputs: words.slice(1, firstLatch), moved: constrained });
      simulator.advance();
    }
  }

  add(state: State): void {
    this.added.push(Int32Array.from(state, (bit) => -bit));
  }

  /** The sightings that match a cube, among those of an earlier selection if one is given. */
  matching(cube: Cube, among?: Selection): Selection {
    const selection = among?.slice() ?? new Int32Array(this.simulated.length + this.added.length).fill(-1);
    for (const literal of cube) this.narrow(selection, literal);
    return selection;
  }

  has(cube: Cube): boolean {
    return this.matching(cube).some((word) => word !== 0);
  }

  /** One simulated run's states. */
  *states(): Generator<State> {
    for (const { latches } of this.simulated) yield Uint8Array.from(latches, (word) => word & 1);
  }

  /** The simulated path to the first state that matches, if there is one. */
  traceTo(cube: Cube): Trace | undefined {
    const selection = this.matching(cube).subarray(0, this.simulated.length);
    const last = selection.findIndex((word) => word !== 0);
    if (last < 0) return undefined;
    const run = 31 - Math.clz32(selection[last]);
    const bitsOf = (words: Int32Array): Uint8Array => Uint8Array.from(words, (word) => (word >>> run) & 1);
    const moves = this.simulated.slice(0, last).filter(({ moved }) => (moved >>> run) & 1);
    return {
      initial: bitsOf(this.simulated[0].latches),
      inputs: [...moves, this.simulated[last]].map(({ inputs }) => bitsOf(inputs)),
    };
  }

  private narrow(selection: Selection, literal: Literal): void {
    const { simulated, added } = this;
    const latch = latchOf(this.circuit, literal);
    const flip = -(literal & 1);
    for (let at = 0; at < selection.length; at++) {
      if (selection[at] === 0) continue;
      selection[at] &= (at < simulated.length ? simulated[at].latches : added[at - simulated.length])[latch] ^ flip;
    }
  }
}

export function selected(selection: Selection): number {
  return selection.reduce((count, word) => count + countBits(word), 0);
}
