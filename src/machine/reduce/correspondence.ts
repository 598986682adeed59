/**
 * Finds signals that are equal, opposite or constant in every reachable state (van Eijk, "Sequential
 * Equivalence Checking Based on Structural Similarities"). Simulation proposes classes, and they are
 * split until they hold at reset and, if they hold in one frame, hold in the next. Each round works on
 * a copy in which the classes are merged already, where most equalities are plain from the structure
 * (Mony et al., "Exploiting Suspected Redundancy without Proving It").
 */
import { type Circuit, firstGateNode, firstLatchNode, literalOf, nodeOf } from '../../circuit/circuit.ts';
import { ALL_RUNS, WordSimulator } from '../../circuit/word-simulator.ts';
import { not } from '../../sat/literal.ts';
import { Solver } from '../../sat/solver.ts';
import { type Budget, Interrupted, rationed } from '../../support/budget.ts';
import { resultOf } from '../../support/generators.ts';
import { range } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';
import { Unrolling } from '../clauses/unrolling.ts';
import { copyMerged, type Leaders, ownLeaders } from './merge.ts';

const FIRST_FRAMES = 64;
/** Simulation after a counterexample goes on until so many frames in a row have split nothing. */
const IDLE_FRAMES = 4;
const CONFLICTS_PER_PAIR = 1000;

/** Candidate classes, each led by its first node. */
class Classes {
  readonly leaders: Leaders;
  /** The nodes that are not their own leaders, in ascending order. */
  followers: number[];

  /** Starts from a single class, with the signs of run 0. */
  constructor(
    private readonly simulator: WordSimulator,
    candidates: number[],
  ) {
    this.leaders = ownLeaders(simulator.circuit);
    this.followers = candidates;
    for (const node of candidates) this.leaders[node] = simulator.words[node] & 1;
  }

  /** The simulator's runs in which every class holds. */
  get agreeing(): number {
    let runs = ALL_RUNS;
    for (const node of this.followers) runs &= ~this.difference(node);
    return runs;
  }

  /** Splits the classes that some runs tell apart, and says whether there were any. */
  split(runs: number): boolean {
    const { leaders } = this;
    const successors = new Map<string, number>();
    for (const node of this.followers) {
      const difference = this.difference(node) & runs;
      if (difference === 0) continue;
      const sign = leaders[node] & 1;
      const key = `${nodeOf(leaders[node])} ${difference}`;
      const successor = successors.get(key) ?? literalOf(node) ^ sign;
      successors.set(key, successor);
      leaders[node] = successor ^ sign;
    }
    if (successors.size > 0) this.followers = this.followers.filter((node) => leaders[node] !== literalOf(node));
    return successors.size > 0;
  }

  release(node: number): void {
    this.leaders[node] = literalOf(node);
    this.followers = this.followers.filter((other) => other !== node);
  }

  private difference(node: number): number {
    return this.simulator.words[node] ^ this.simulator.wordOf(this.leaders[node]);
  }
}

export class Correspondence {
  private readonly simulator: WordSimulator;
  private readonly classes: Classes;
  private framesSimulated = 0;

  constructor(
    private readonly circuit: Circuit,
    among: 'latches' | 'signals',
    private readonly budget: Budget,
    random: Random,
  ) {
    this.simulator = new WordSimulator(circuit, random);
    this.simulator.reset();
    this.simulator.evaluate();
    const end = among === 'latches' ? firstGateNode(circuit) : this.simulator.words.length;
    this.classes = new Classes(this.simulator, range(end).slice(firstLatchNode(circuit)));
    this.simulate(ALL_RUNS, FIRST_FRAMES);
  }

  /** Pauses after each query. */
  *prove(): Generator<undefined, Leaders> {
    for (const frame of [0, 1]) while (!(yield* this.round(frame))) yield;
    return this.classes.leaders;
  }

  /** Checks every class in frame 0 from reset, or in frame 1 given frame 0. True if none had to be split. */
  private *round(frame: number): Generator<undefined, boolean> {
    const { classes } = this;
    if (classes.followers.length === 0) return true;
    const leaders = classes.leaders.slice();
    const copy = copyMerged(this.circuit, leaders);
    const solver = new Solver(this.budget);
    const unrolling = new Unrolling(copy.circuit, solver, frame === 0 ? 'initial' : 'anywhere');
    const open = classes.followers.filter((node) => copy.own[node] !== copy.seen(literalOf(node)));
    const pairOf = (node: number, at: number): number[] =>
      [copy.own[node], copy.seen(literalOf(node))].map((literal) => unrolling.literal(literal, at));
    if (frame === 1) {
      // Only frame 0 is constrained, or the constraints would be found constant and be lost.
      unrolling.constrain(0);
      for (const [own, leader] of open.map((node) => pairOf(node, 0))) {
        solver.addClause([own, not(leader)]);
        solver.addClause([not(own), leader]);
      }
    }

    let stands = true;
    for (const node of open) {
      if (classes.leaders[node] !== leaders[node]) continue;
      const [own, leader] = pairOf(node, frame);
      if (own === leader) continue;
      const answer = solver.solve([unrolling.gates.xor(own, leader)], { local: true, conflicts: CONFLICTS_PER_PAIR });
      if (answer === 'sat') this.replay(unrolling, frame);
      if (answer === 'unknown') classes.release(node);
      stands &&= answer === 'unsat';
      yield;
    }
    return stands;
  }

  /** A state that meets the final classes leads only to such states, so all that follows a counterexample may split. */
  private replay(unrolling: Unrolling, frame: number): void {
    const { simulator } = this;
    let runs = ALL_RUNS;
    simulator.setState(unrolling.firstState(), frame === 1);
    simulator.evaluate(unrolling.inputs(0));
    if (frame === 1) {
      runs = this.classes.agreeing & simulator.constrained;
      simulator.advance();
      simulator.evaluate(unrolling.inputs(1));
    }
    this.simulate(runs, IDLE_FRAMES);
  }

  private simulate(runs: number, idleFrames: number): void {
    const { simulator } = this;
    for (let idle = 0; idle < idleFrames; idle++) {
      if (++this.framesSimulated % 8 === 0) this.budget.check();
      if (this.classes.split(runs)) idle = -1;
      simulator.advance();
      simulator.evaluate();
    }
  }
}

/** The constant and equal latches, unless they take more than so many checks of the budget to prove. */
export function equalLatches(circuit: Circuit, budget: Budget, random: Random, checks: number): Leaders | undefined {
  try {
    return resultOf(new Correspondence(circuit, 'latches', rationed(budget, checks), random).prove());
  } catch (error) {
    if (!(error instanceof Interrupted) || budget.spent) throw error;
    return undefined;
  }
}
