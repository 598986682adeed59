/** States known to be reachable: those of biased simulation, and any that a search has added. */
import { firstLatchNode, nodeCount } from '../circuit/circuit.ts';
import type { Trace } from '../evidence/trace.ts';
import type { Cube } from '../machine/clauses/cube.ts';
import type { Environment } from '../machine/environment.ts';
import { range } from '../support/numbers.ts';
import type { Random } from '../support/random.ts';
import { statesAlong } from './cubes.ts';
import { BiasedSimulator, type Biases, fairBiases, mutated, RUNS, tuneBiases } from './lower/biased-runs.ts';
import { StateTable } from './state-table.ts';

/** Gates to evaluate at effort 1 for tuning the biases and for the runs, and the bounds on the cycles that makes. */
const GATES = { tuning: 10_000_000, runs: 20_000_000 };
const CYCLES = { fewest: 64, most: 2048, perLatch: 64, afterTrace: 24 };
/** Some runs change their biases after so many cycles, which mixes the modes that each set of biases leads to. */
const STRETCH = 32;

/** 32 runs, from reset or from the end of a trace. */
interface Simulation {
  readonly before?: Trace;
  readonly firstRow: number;
  /** `moved` has the runs that met the constraints, and so took a transition. */
  readonly cycles: { readonly inputs: Int32Array; readonly moved: number }[];
}

export class KnownStates extends StateTable {
  private readonly simulations: Simulation[] = [];
  private readonly biases: readonly Biases[];

  constructor(
    private readonly environment: Environment,
    private readonly random: Random,
    effort = 1,
  ) {
    super(environment.circuit);
    const { circuit } = environment;
    const most = effort * Math.min(CYCLES.most, CYCLES.perLatch * circuit.latches.length);
    const cycles = Math.max(CYCLES.fewest, Math.min(most, (effort * GATES.runs) / nodeCount(circuit)));
    this.biases = tuneBiases(environment, random, Math.min(effort * GATES.tuning, cycles * nodeCount(circuit)));
    // Short runs see the first cycles after reset, which a long one passes only once.
    for (const share of [1 / 64, 1 / 64, 1 / 32, 1 / 16, 7 / 8]) this.simulate(Math.ceil(share * cycles));
  }

  /** Adds the last state of a trace, and some that follow it. */
  addTrace(trace: Trace): void {
    this.simulate(CYCLES.afterTrace, trace);
  }

  /** A simulated path to a state that matches, if there is one. */
  traceTo(cube: Cube): Trace | undefined {
    const selection = this.matching(cube);
    const [found] = this.simulations
      .map((simulation) => {
        const { firstRow, cycles } = simulation;
        return { simulation, last: selection.subarray(firstRow, firstRow + cycles.length).findIndex(Boolean) };
      })
      .filter(({ last }) => last >= 0)
      .sort((one, other) => one.last - other.last);
    if (!found) return undefined;
    const { before, firstRow, cycles } = found.simulation;
    const run = 31 - Math.clz32(selection[firstRow + found.last]);
    const taken = [...cycles.slice(0, found.last).filter(({ moved }) => (moved >>> run) & 1), cycles[found.last]];
    const inputs = taken.map((cycle) => Uint8Array.from(cycle.inputs, (word) => (word >>> run) & 1));
    if (!before) return { initial: this.stateAt(firstRow, run), inputs };
    return { initial: before.initial, inputs: [...before.inputs.slice(0, -1), ...inputs] };
  }

  private simulate(length: number, before?: Trace): void {
    const { circuit, random } = this;
    const simulator = new BiasedSimulator(this.environment, random);
    if (before) simulator.setState(statesAlong(circuit, before)[before.inputs.length - 1], false);
    const simulation: Simulation = { before, firstRow: this.rows.length, cycles: [] };
    const fair = fairBiases(circuit.inputs.length);
    const varied = (): Biases =>
      random.bit()
        ? mutated(random.pick(this.biases), 2, random)
        : mutated(fair, random.below(2 * fair.length), random);
    for (let cycle = 0; cycle < length; cycle++) {
      if (cycle % STRETCH === 0)
        simulator.setBiases(range(RUNS).map((run) => (run < 4 ? fair : run < 16 ? this.biases[run - 4] : varied())));
      simulator.draw();
      this.addRow(simulator.latchWords.slice());
      simulation.cycles.push({
        inputs: simulator.words.slice(1, firstLatchNode(circuit)),
        moved: simulator.constrained,
      });
      simulator.advance();
    }
    this.work += length * nodeCount(circuit);
    this.simulations.push(simulation);
  }
}
