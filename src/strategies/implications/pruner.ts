/**
 * Prunes one window's candidates, a round at a time. A round checks only the reduced graph, since the
 * rest follows from it. Each counterexample is simulated onwards, with 31 variants beside it, which
 * refutes many more candidates than the one that it was asked for.
 */
import { type Circuit, type Literal, negate, type Signal } from '../../circuit/circuit.ts';
import { ALL_RUNS, WordSimulator } from '../../circuit/word-simulator.ts';
import { requireSet } from '../../machine/clauses/set-clauses.ts';
import { Unrolling } from '../../machine/clauses/unrolling.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { not } from '../../sat/literal.ts';
import { Solver } from '../../sat/solver.ts';
import type { Budget } from '../../support/budget.ts';
import type { Random } from '../../support/random.ts';
import { Candidates, implicationsOf } from './candidates.ts';
import type { Implication, Phase, ReducedGraph, Refutation, Round } from './details.ts';

const UNSCREENED_FRAMES = 16;
const SIMULATION_ROUNDS = 4;
const FRAMES_IN_A_ROUND = 128;
/** Simulation after a counterexample goes on until so many frames in a row have refuted nothing. */
const IDLE_FRAMES = 3;
const CONFLICTS_PER_QUERY = 5000;
const REFUTATIONS_KEPT = 24;

/** Implications that hold in every reachable state. */
export interface Proved {
  readonly implications: readonly Implication[];
  /** True only of those that follow from them. */
  has(implication: Implication): boolean;
}

export const NOTHING_PROVED: Proved = { implications: [], has: () => false };

export class Pruner {
  readonly candidates: Candidates;
  graph: ReducedGraph;
  /** The graph's implications as the round began. */
  private tested: Implication[];
  private refutations: Refutation[] = [];
  private hasChanged = false;
  private readonly simulator: WordSimulator;

  constructor(
    private readonly circuit: Circuit,
    private readonly window: readonly number[],
    private readonly earlier: Proved,
    private readonly budget: Budget,
    random: Random,
  ) {
    this.candidates = new Candidates(window, budget);
    this.simulator = new WordSimulator(circuit, random);
    this.simulator.reset();
    this.simulator.evaluate();
    for (let frame = 0; frame < Math.min(UNSCREENED_FRAMES, window.length >> 4) + 1; frame++) {
      this.candidates.refute(this.simulator.words, ALL_RUNS);
      this.step();
    }
    this.graph = this.candidates.reduce();
    this.tested = implicationsOf(this.graph);
  }

  /** The candidates, with what earlier windows proved. Meant for when the rounds have ended. */
  get survivors(): Proved {
    const { candidates, earlier } = this;
    const implications = [...this.tested, ...earlier.implications.filter((one) => !candidates.has(one))];
    return { implications, has: (one) => candidates.has(one) };
  }

  *simulate(): Generator<Round> {
    yield* this.rounds('simulation', SIMULATION_ROUNDS, () => {
      for (let frame = 0; frame < FRAMES_IN_A_ROUND; frame++) {
        this.screen(ALL_RUNS);
        this.step();
      }
    });
  }

  /** Keeps what holds in the first k frames from reset. */
  *base(k: number): Generator<Round> {
    const unrolling = new Unrolling(this.circuit, new Solver(this.budget), 'initial');
    for (let frame = 0; frame < k; frame++) {
      yield* this.rounds('base', Infinity, () => this.checkAll(unrolling, frame, false));
      unrolling.constrain(frame);
    }
  }

  /** Keeps what holds in any frame that follows k frames in which all that is kept holds. */
  *induct(k: number): Generator<Round> {
    yield* this.rounds('step', Infinity, () => {
      const unrolling = new Unrolling(this.circuit, new Solver(this.budget), 'anywhere');
      for (let frame = 0; frame < k; frame++) {
        unrolling.constrain(frame);
        assume(unrolling, this.survivors.implications, frame);
      }
      this.checkAll(unrolling, k, true);
    });
  }

  /** Keeps what holds in all the reachable states, given those. */
  *keepTrueIn(reachable: StateSet): Generator<Round> {
    const unrolling = new Unrolling(this.circuit, new Solver(this.budget), 'anywhere');
    requireSet(unrolling, reachable, 0);
    yield* this.rounds('base', Infinity, () => this.checkAll(unrolling, 0, false));
  }

  private *rounds(phase: Phase, most: number, prune: () => void): Generator<Round> {
    for (let round = 0; round < most; round++) {
      this.hasChanged = false;
      this.refutations = [];
      prune();
      if (!this.hasChanged) return;
      this.graph = this.candidates.reduce();
      this.tested = implicationsOf(this.graph);
      const { refutations, tested, window, candidates } = this;
      yield { window: window.length, phase, candidates: candidates.count, reduced: tested.length, refutations };
    }
  }

  /** One query for each net asks whether any implication from it can fail in a frame. */
  private checkAll(unrolling: Unrolling, frame: number, isInductive: boolean): void {
    const { candidates } = this;
    const { solver } = unrolling;
    const targets = new Map<Literal, Literal[]>();
    for (const [from, to] of this.tested.filter((one) => !this.earlier.has(one))) {
      if (!targets.has(from)) targets.set(from, []);
      targets.get(from)?.push(to);
    }
    for (const [from, all] of targets) {
      const standing = (): Literal[] => all.filter((to) => candidates.has([from, to]));
      for (let open = standing(); open.length > 0; open = standing()) {
        const clause = open.map((to) => not(unrolling.literal(to, frame)));
        const answer = solver.solve([unrolling.literal(from, frame)], { clause, conflicts: CONFLICTS_PER_QUERY });
        if (answer === 'unsat') break;
        this.hasChanged = true;
        if (answer === 'sat') this.replay(unrolling, frame, isInductive);
        else for (const literal of from > 1 ? [from] : open) candidates.drop(literal);
      }
    }
  }

  /** Run 0 is the counterexample itself. A variant counts only if it too meets the hypothesis. */
  private replay(unrolling: Unrolling, lastFrame: number, isInductive: boolean): void {
    const { simulator } = this;
    let runs = ALL_RUNS;
    simulator.setState(unrolling.firstState(), isInductive);
    for (let frame = 0; frame < lastFrame; frame++) {
      simulator.evaluate(unrolling.inputs(frame));
      if (isInductive) runs &= simulator.constrained;
      if (isInductive) for (const one of this.tested) runs &= ~this.failing(one);
      simulator.advance();
    }
    simulator.evaluate(unrolling.inputs(lastFrame));
    for (let idle = 0; idle < IDLE_FRAMES; this.step()) idle = this.screen(runs) ? 0 : idle + 1;
  }

  /** Passes the simulator's runs to the matrix if they refute one of the implications under test. */
  private screen(runs: number): boolean {
    this.budget.check();
    const fallen = this.tested.filter((one) => (this.failing(one) & runs) !== 0 && this.candidates.has(one));
    if (fallen.length === 0) return false;
    for (const implication of fallen.slice(0, Math.min(8, REFUTATIONS_KEPT - this.refutations.length))) {
      const run = 31 - Math.clz32(this.failing(implication) & runs);
      const valuesOf = (signals: readonly Signal[]): Uint8Array =>
        Uint8Array.from(signals, ({ literal }) => (this.simulator.wordOf(literal) >> run) & 1);
      this.refutations.push({
        implication,
        state: valuesOf(this.circuit.latches),
        inputs: valuesOf(this.circuit.inputs),
      });
    }
    this.candidates.refute(this.simulator.words, runs);
    this.hasChanged = true;
    return true;
  }

  private failing(implication: Implication): number {
    return this.simulator.wordOf(implication[0]) & ~this.simulator.wordOf(implication[1]);
  }

  private step(): void {
    this.simulator.advance();
    this.simulator.evaluate();
  }
}

function assume(unrolling: Unrolling, implications: readonly Implication[], frame: number): void {
  for (const [from, to] of implications) {
    unrolling.solver.addClause([unrolling.literal(negate(from), frame), unrolling.literal(to, frame)]);
  }
}
