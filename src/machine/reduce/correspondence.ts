/**
 * Finds signals that are equal, opposite or constant in every reachable state (van Eijk, "Sequential
 * Equivalence Checking Based on Structural Similarities"). Simulation proposes classes, and they are
 * split until they hold at reset and, if they hold in one frame, hold in the next. Each round works on
 * a copy in which the classes are merged already, where most equalities are plain from the structure
 * (Mony et al., "Exploiting Suspected Redundancy without Proving It").
 */

import {
  type Circuit,
  firstGateNode,
  firstLatchNode,
  HIGH,
  type Literal,
  latchOf,
  literalOf,
  nodeOf,
} from '../../circuit/circuit.ts';
import { combinationalCone, coneOfInfluence } from '../../circuit/cone.ts';
import { ALL_RUNS, WordSimulator } from '../../circuit/word-simulator.ts';
import { not } from '../../sat/literal.ts';
import { Solver } from '../../sat/solver.ts';
import { type Budget, Interrupted, rationed } from '../../support/budget.ts';
import { resultOf } from '../../support/generators.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { type Start, Unrolling } from '../clauses/unrolling.ts';
import type { Environment } from '../environment.ts';
import { copyMerged, type Leaders, ownLeaders, whole } from './merge.ts';

const FIRST_FRAMES = 64;
/** Simulation after a counterexample goes on until so many frames in a row have split nothing. */
const IDLE_FRAMES = 4;
const CONFLICTS_PER_PAIR = 1000;
/** Checks of the budget are also its clock, so they follow the simulated nodes. */
const NODES_PER_CHECK = 20_000;
const FRAME_OVERHEAD = 500;

export interface Redundancies {
  readonly constant: boolean;
  readonly equal: boolean;
}

const BOTH: Redundancies = { constant: true, equal: true };

/** Candidate classes, each led by its first node. */
class Classes {
  readonly leaders: Leaders;
  /** The nodes that are not their own leaders, in ascending order. */
  followers: number[];

  /** Starts from a single class, with the signs of run 0. */
  constructor(
    private readonly simulator: WordSimulator,
    candidates: number[],
    private readonly wanted: Redundancies,
  ) {
    const { words } = simulator;
    const first = wanted.constant ? 0 : (candidates.shift() ?? 0);
    this.leaders = ownLeaders(simulator.circuit);
    this.followers = candidates;
    for (const node of candidates) this.leaders[node] = literalOf(first) ^ ((words[node] ^ words[first]) & 1);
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
      const successor = (this.wanted.equal ? successors.get(key) : undefined) ?? literalOf(node) ^ sign;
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
  private nodesSinceCheck = 0;

  constructor(
    private readonly circuit: Circuit,
    private readonly among: 'latches' | 'signals',
    private readonly budget: Budget,
    private readonly random: Random,
    wanted = BOTH,
  ) {
    this.simulator = new WordSimulator(circuit, random);
    this.simulator.reset();
    this.simulator.evaluate();
    const candidates =
      among === 'signals'
        ? range(this.simulator.words.length).slice(firstLatchNode(circuit))
        : circuit.latches.filter(({ reset }) => reset !== 'free').map(({ literal }) => nodeOf(literal));
    this.classes = new Classes(this.simulator, candidates, wanted);
    if (among === 'latches') this.simulateInduction();
    if (this.classes.followers.length > 0) this.simulate(ALL_RUNS, FIRST_FRAMES);
  }

  /** Signals by induction over so many frames, and latches always over one. Pauses after each query. */
  *prove(frames = 1): Generator<undefined, Leaders> {
    // Classes of latches begin with the signs of their reset values, so they hold in frame 0.
    const base = this.among === 'latches' ? [] : range(frames);
    for (const frame of base) while (!(yield* this.round('initial', frame))) yield;
    while (!(yield* this.round('anywhere', Math.max(1, base.length)))) yield;
    return this.classes.leaders;
  }

  /** Checks every class in a frame, given the earlier ones. True if none had to be split. */
  private *round(start: Start, frame: number): Generator<undefined, boolean> {
    const { classes } = this;
    if (classes.followers.length === 0) return true;
    const leaders = classes.leaders.slice();
    let copy = copyMerged(this.circuit, leaders);
    let asked = classes.followers;
    if (this.among === 'latches') {
      // Most next-state functions are now the very gate of their leader's. Encoding only the rest keeps short runs short.
      const nextOf = (literal: Literal): Literal =>
        literal <= HIGH ? literal : this.circuit.latches[latchOf(this.circuit, literal)].next ^ (literal & 1);
      const nextPair = (node: number): Literal[] => [nextOf(literalOf(node)), nextOf(leaders[node])];
      asked = asked.filter((node) => new Set(nextPair(node).map(copy.seen)).size > 1);
      if (asked.length === 0) return true;
      const { gates } = combinationalCone(this.circuit, [
        ...asked.flatMap(nextPair),
        ...this.circuit.constraints.map(({ literal }) => literal),
      ]);
      copy = copyMerged(this.circuit, leaders, { ...whole(this.circuit), gates });
    }
    const solver = new Solver(this.budget);
    const unrolling = new Unrolling(copy.circuit, solver, start);
    const open = classes.followers.filter((node) => copy.own[node] !== copy.seen(literalOf(node)));
    const pairOf = (node: number, at: number): number[] =>
      [copy.own[node], copy.seen(literalOf(node))].map((literal) => unrolling.literal(literal, at));
    for (const earlier of range(frame)) {
      // Only these frames are constrained, or the constraints would be found constant and be lost.
      unrolling.constrain(earlier);
      for (const [own, leader] of open.map((node) => pairOf(node, earlier))) {
        solver.addClause([own, not(leader)]);
        solver.addClause([not(own), leader]);
      }
    }

    let stands = true;
    for (const node of asked) {
      if (classes.leaders[node] !== leaders[node] || copy.own[node] === copy.seen(literalOf(node))) continue;
      const [own, leader] = pairOf(node, frame);
      if (own === leader) continue;
      const answer = solver.solve([unrolling.gates.xor(own, leader)], { local: true, conflicts: CONFLICTS_PER_PAIR });
      if (answer === 'sat') this.replay(unrolling, start, frame);
      if (answer === 'unknown') classes.release(node);
      stands &&= answer === 'unsat';
      yield;
    }
    return stands;
  }

  /** A state that meets the final classes leads only to such states, so all that follows a counterexample may split. */
  private replay(unrolling: Unrolling, start: Start, frame: number): void {
    const { simulator } = this;
    let runs = ALL_RUNS;
    simulator.setState(unrolling.firstState(), start === 'anywhere');
    simulator.evaluate(unrolling.inputs(0));
    for (let next = 1; next <= frame; next++) {
      runs &= this.classes.agreeing & simulator.constrained;
      simulator.advance();
      simulator.evaluate(unrolling.inputs(next));
    }
    this.simulate(runs, IDLE_FRAMES);
  }

  /** Takes steps from random states that meet the classes, which splits in a moment what reset is far from. */
  private simulateInduction(): void {
    const { simulator, classes, circuit } = this;
    const { words } = simulator;
    do {
      this.countFrame();
      for (let node = firstLatchNode(circuit); node < firstGateNode(circuit); node++) {
        const leader = classes.leaders[node];
        words[node] = leader === literalOf(node) ? this.random.word() : simulator.wordOf(leader);
      }
      simulator.evaluate();
      simulator.advance();
    } while (classes.split(ALL_RUNS));
    simulator.reset();
    simulator.evaluate();
  }

  private countFrame(): void {
    this.nodesSinceCheck += this.simulator.words.length + FRAME_OVERHEAD;
    for (; this.nodesSinceCheck > NODES_PER_CHECK; this.nodesSinceCheck -= NODES_PER_CHECK) this.budget.check();
  }

  private simulate(runs: number, idleFrames: number): void {
    const { simulator } = this;
    for (let idle = 0; idle < idleFrames; idle++) {
      this.countFrame();
      if (this.classes.split(runs)) idle = -1;
      simulator.advance();
      simulator.evaluate();
    }
  }
}

/**
 * The constant and equal latches in a cone of influence. Every latch is its own leader if the proof takes more than
 * so many checks of the budget.
 */
export function findLeaders(
  { circuit, budget }: Pick<Environment, 'circuit' | 'budget'>,
  latches: readonly number[],
  checks: number,
  wanted = BOTH,
): Leaders {
  const leaders = ownLeaders(circuit);
  if (!wanted.constant && !wanted.equal) return leaders;
  const cone = coneOfInfluence(
    circuit,
    latches.map((latch) => circuit.latches[latch].literal),
  );
  const copy = cone.latches.length === circuit.latches.length ? circuit : copyMerged(circuit, leaders, cone).circuit;
  const original = (literal: Literal): Literal =>
    literal <= HIGH ? literal : circuit.latches[cone.latches[latchOf(copy, literal)]].literal ^ (literal & 1);
  try {
    const found = resultOf(
      new Correspondence(copy, 'latches', rationed(budget, checks), new Random(1), wanted).prove(),
    );
    for (const { literal } of copy.latches) leaders[nodeOf(original(literal))] = original(found[nodeOf(literal)]);
  } catch (error) {
    if (!(error instanceof Interrupted) || budget.spent) throw error;
  }
  return leaders;
}
