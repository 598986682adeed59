/**
 * Decides whether any reachable state has some latch values, by the cheapest means that can: random
 * simulation, then as many breadth-first rings as come quickly, then PDR. A small circuit's rings reach
 * the fixpoint and answer everything; on a large one, PDR keeps its lemmas from one question to the next.
 */

import { FALSE } from '../bdd/edge.ts';
import { type Circuit, type Literal, latchOf, type State } from '../circuit/circuit.ts';
import { Rings } from '../evidence/rings.ts';
import type { Trace } from '../evidence/trace.ts';
import { type Move, traceOf } from '../evidence/trace-builder.ts';
import type { Context } from '../framework/strategy.ts';
import { type Cube, clauseAgainst } from '../machine/clauses/cube.ts';
import { unrollingFrom } from '../machine/clauses/set-clauses.ts';
import type { Unrolling } from '../machine/clauses/unrolling.ts';
import { FactoredSet } from '../machine/factoring/factored-set.ts';
import { ReducedMachine } from '../machine/reduce/reduced-machine.ts';
import { withScratchTable } from '../machine/set-tables.ts';
import type { Clause, StateSet } from '../machine/state-set.ts';
import { presentVariable } from '../machine/variables.ts';
import { Prover } from '../strategies/pdr/prover.ts';
import { Interrupted, rationed } from '../support/budget.ts';
import { range } from '../support/numbers.ts';
import { planMachine } from '../traversal/plan-machine.ts';
import { Traversal } from '../traversal/traversal.ts';
import { bitOf, matches, statesAlong } from './cubes.ts';
import { KnownStates } from './known-states.ts';
import { proverInside } from './losses/induction.ts';

export type Decision =
  | { readonly verdict: 'reachable' | 'undecided' }
  /** `core` is some of the literals asked about, and no reachable state matches it. */
  | { readonly verdict: 'unreachable'; readonly core: Cube };

/** At effort 1, the rings get a fraction of a second: so many checks of the budget, and so many steps. */
const RINGS = { checks: 600, steps: 5000, samplesPerLatch: 32, mostSamples: 2048 };
/** More effort than this goes to the proofs alone, as every simulated state is kept. */
const MOST_SIMULATION = 8;

export class Oracle {
  readonly circuit: Circuit;
  readonly known: KnownStates;
  /** The states in the rings so far, and whether those are all. */
  reached?: StateSet;
  isExact = false;
  private rings?: Rings;
  private exactFrame?: Unrolling;
  private prover: Prover;
  private assumed: readonly Clause[] = [];
  private earlierTicks = 0;

  /** `ringEffort` scales the work spent on rings; 0 leaves everything to simulation and PDR. */
  constructor(
    private readonly context: Context,
    ringEffort: number,
  ) {
    this.circuit = context.circuit;
    this.known = new KnownStates(context, context.random, Math.min(MOST_SIMULATION, Math.max(1, ringEffort)));
    this.prover = new Prover(context.circuit, context.budget);
    if (ringEffort > 0) this.growRings(ringEffort);
    if (!this.reached) return;
    const samples = Math.min(RINGS.mostSamples, RINGS.samplesPerLatch * context.circuit.latches.length);
    this.known.addStates(FactoredSet.ofEachPart(context, this.reached).draw(samples, context.random).states);
  }

  /** The work that PDR has done, in the solver's ticks. */
  get ticks(): number {
    return this.earlierTicks + this.prover.frames.ticks;
  }

  /** From now on PDR starts from a bound on the reachable states, and from clauses that are inductive inside it. */
  assume(bound: StateSet, clauses: readonly Clause[]): void {
    this.earlierTicks = this.ticks;
    this.assumed = [...clauses];
    this.prover = proverInside(this.context, bound, this.assumed);
  }

  /** A reachable cube is among the known states from then on. */
  decide(cube: Cube, ticks: number): Decision {
    if (this.known.has(cube)) return { verdict: 'reachable' };
    const witness = this.stateInRings(cube);
    if (witness) {
      this.known.addStates([witness]);
      return { verdict: 'reachable' };
    }
    if (this.isExact) return { verdict: 'unreachable', core: cube };
    const outcome = this.prover.decide({ literals: cube }, ticks);
    if (outcome?.verdict === 'unreachable') return { verdict: 'unreachable', core: outcome.core };
    if (outcome) this.learn(outcome.trace, cube);
    return { verdict: outcome?.verdict ?? 'undecided' };
  }

  /** A reachable state and an input that make some nets true together. */
  frameWhere(literals: readonly Literal[], ticks: number): Move | 'unreachable' | 'undecided' {
    if (this.reached && this.isExact) {
      this.exactFrame ??= unrollingFrom(this.context, this.reached);
      const frame = this.exactFrame;
      const answer = frame.solver.solve(frame.literals(literals, 0));
      return answer === 'sat' ? { state: frame.firstState(), inputs: frame.inputs(0) } : 'unreachable';
    }
    const outcome = this.prover.decide({ literals }, ticks);
    if (outcome?.verdict !== 'reachable') return outcome?.verdict ?? 'undecided';
    const last = outcome.trace.inputs.length - 1;
    return { state: statesAlong(this.circuit, outcome.trace)[last], inputs: outcome.trace.inputs[last] };
  }

  /** Clauses that are inductive together, inside what is assumed, and exclude an unreachable cube. They include what earlier proofs needed. */
  lemmasAgainst(cube: Cube, ticks: number): readonly Clause[] | undefined {
    const outcome = this.prover.decide({ literals: cube }, ticks);
    if (outcome?.verdict !== 'unreachable') return undefined;
    return [...this.assumed, ...this.prover.frames.inductive.map((lemma) => clauseAgainst(lemma.cube))];
  }

  /** For a cube that was decided to be reachable. Through the rings, it is a shortest one. */
  async traceTo(cube: Cube): Promise<Trace> {
    const { circuit, rings } = this;
    const state = this.stateInRings(cube);
    if (rings && state) {
      const { moves } = await rings.pathTo(state, rings.placeOf(state).ring);
      return traceOf([...moves, { state, inputs: new Uint8Array(circuit.inputs.length) }]);
    }
    const trace = this.known.traceTo(cube);
    if (!trace) throw new Error('a state was taken for reachable without a trace');
    return trace;
  }

  private growRings(effort: number): void {
    const { context } = this;
    const budget = rationed(context.budget, effort * RINGS.checks);
    let machine: ReducedMachine | undefined;
    try {
      const options = { 'constant-latches': false, 'equal-latches': false };
      const plan = planMachine({ ...context, latches: range(this.circuit.latches.length), options });
      machine = new ReducedMachine({ ...context, budget }, plan);
      const traversal = Traversal.forward(machine);
      this.rings = new Rings(machine, machine.relation);
      do {
        this.rings.add(traversal.ring.value);
        this.reached = machine.publish(traversal.reached.value);
        this.isExact = !traversal.advance();
      } while (!this.isExact && traversal.distance < effort * RINGS.steps);
    } catch (error) {
      if (!(error instanceof Interrupted) || context.budget.spent) throw error;
    }
    if (machine) machine.bdd.budget = context.budget;
  }

  private stateInRings(cube: Cube): State | undefined {
    const { circuit, reached } = this;
    if (reached?.kind !== 'bdd') return undefined;
    return withScratchTable(this.context, [reached], (bdd) => {
      const values = bdd.assignment(
        cube.map((literal) => presentVariable(latchOf(circuit, literal))),
        cube.map(bitOf),
      );
      const states = bdd.and(bdd.unpack(reached.bdd), values);
      return states === FALSE
        ? undefined
        : bdd.sample(states, range(circuit.latches.length).map(presentVariable), this.context.random);
    });
  }

  private learn(trace: Trace, cube: Cube): void {
    const { circuit } = this;
    const end = statesAlong(circuit, trace)[trace.inputs.length - 1];
    if (!matches(circuit, end, cube)) throw new Error('a trace misses the states that it was found for');
    this.known.addTrace(trace);
  }
}
