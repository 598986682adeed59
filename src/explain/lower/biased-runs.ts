/**
 * Random simulation with a bias for each input. Fair coins keep hitting resets and clears, so a large circuit stays
 * near its initial state. The biases are therefore tuned by a genetic search, for the number of latches that they
 * keep changing.
 */
import { firstLatchNode, nodeCount } from '../../circuit/circuit.ts';
import { WordSimulator } from '../../circuit/word-simulator.ts';
import type { Environment } from '../../machine/environment.ts';
import { range } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';

/** For each input, an index into `CHANCE_OF_HIGH`. */
export type Biases = Uint8Array;

export const FAIR = 3;
const CHANCE_OF_HIGH = [0, 1 / 64, 1 / 8, 1 / 2, 7 / 8, 63 / 64, 1];
const CHANCES = CHANCE_OF_HIGH.length;
export const RUNS = 32;
const SURVIVORS = 8;
const CYCLES = { fewest: 32, most: 256 };

export const fairBiases = (inputs: number): Biases => new Uint8Array(inputs).fill(FAIR);

export const biasedBit = (bias: number, random: Random): number => Number(random.chance(CHANCE_OF_HIGH[bias]));

/** Simulates 32 runs from reset, each with biases of its own. */
export class BiasedSimulator extends WordSimulator {
  /** By input and chance, the runs that have it. */
  private readonly runsWith: Int32Array;

  constructor(
    private readonly environment: Pick<Environment, 'circuit' | 'budget'>,
    private readonly coins: Random,
  ) {
    super(environment.circuit, coins);
    this.runsWith = new Int32Array(CHANCES * environment.circuit.inputs.length);
    this.reset();
  }

  /** The runs take these in turn. */
  setBiases(biases: readonly Biases[]): void {
    this.runsWith.fill(0);
    for (let run = 0; run < RUNS; run++)
      for (const [input, chance] of biases[run % biases.length].entries())
        this.runsWith[CHANCES * input + chance] |= 1 << run;
  }

  /** A view of the words of the latches. */
  get latchWords(): Int32Array {
    const first = firstLatchNode(this.circuit);
    return this.words.subarray(first, first + this.circuit.latches.length);
  }

  /** Draws the inputs and evaluates the gates. */
  draw(): void {
    const { words, runsWith, coins } = this;
    this.environment.budget.check();
    for (let at = 0, node = 1; at < runsWith.length; at += CHANCES, node++) {
      const half = coins.word();
      const eighth = half & coins.word() & coins.word();
      const rare = eighth & coins.word() & coins.word() & coins.word();
      words[node] =
        (runsWith[at + 1] & rare) |
        (runsWith[at + 2] & eighth) |
        (runsWith[at + 3] & half) |
        (runsWith[at + 4] & ~eighth) |
        (runsWith[at + 5] & ~rare) |
        runsWith[at + 6];
    }
    this.evaluateGates();
  }
}

/** 32 sets of biases, the best first. `gates` is the number of gate evaluations to spend. */
export function tuneBiases(environment: Environment, random: Random, gates: number): Biases[] {
  const { circuit } = environment;
  const inputs = circuit.inputs.length;
  const affordable = gates / (nodeCount(circuit) + 8 * inputs);
  const cycles = Math.max(CYCLES.fewest, Math.min(CYCLES.most, Math.floor(affordable / 32)));
  let population = range(RUNS).map((run) => mutated(fairBiases(inputs), (run * inputs) / RUNS, random));
  for (let left = inputs > 0 ? affordable : 0; left > 0; left -= cycles) {
    const activity = activityOf(environment, population, cycles, random);
    const best = range(RUNS)
      .sort((one, other) => activity[other] - activity[one])
      .slice(0, SURVIVORS)
      .map((run) => population[run]);
    const child = (): Biases => {
      const [mother, father] = [random.pick(best), random.pick(best)];
      const mixed = mother.map((chance, input) => (random.bit() ? chance : father[input]));
      return mutated(mixed, 1 + random.below(1 + inputs / 16), random);
    };
    population = [...best, ...range(RUNS - SURVIVORS).map(child)];
  }
  return population;
}

/** A third of the changes go back to a fair coin, so that inputs which do not matter stay varied. */
export function mutated(biases: Biases, changes: number, random: Random): Biases {
  const result = biases.slice();
  for (let change = 0; change < changes; change++)
    result[random.below(result.length)] = random.chance(1 / 3) ? FAIR : random.below(CHANCES);
  return result;
}

/** For each run, the latches that change, counted once in each of the last three quarters of the time. */
function activityOf(
  environment: Environment,
  population: readonly Biases[],
  cycles: number,
  random: Random,
): Int32Array {
  const simulator = new BiasedSimulator(environment, random);
  simulator.setBiases(population);
  const { latchWords } = simulator;
  const activity = new Int32Array(RUNS);
  for (let quarter = 0; quarter < 4; quarter++) {
    const before = latchWords.slice();
    const changed = new Int32Array(before.length);
    for (let cycle = 0; cycle < cycles / 4; cycle++) {
      simulator.draw();
      simulator.advance();
      for (let latch = 0; latch < changed.length; latch++) changed[latch] |= latchWords[latch] ^ before[latch];
    }
    if (quarter > 0)
      for (const runs of changed) for (let run = 0; run < RUNS; run++) activity[run] += (runs >>> run) & 1;
  }
  return activity;
}
