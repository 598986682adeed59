/** Finds states by SAT, for sets too large to conjoin. */
import type { State } from '../../circuit/circuit.ts';
import type { SatLiteral } from '../../sat/literal.ts';
import { Solver } from '../../sat/solver.ts';
import type { Random } from '../../support/random.ts';
import type { Environment } from '../environment.ts';
import type { StateSet } from '../state-set.ts';
import { setLiteral } from './set-clauses.ts';
import { Unrolling } from './unrolling.ts';

/** For each question, and for all of them together (a few seconds). */
const CONFLICTS = 20_000;
const TICKS = 150_000_000;

export class StateFinder {
  private readonly solver: Solver;
  readonly unrolling: Unrolling;
  private readonly latches: SatLiteral[];

  constructor(
    { circuit, budget }: Environment,
    private readonly random: Random,
    private readonly effort = 1,
  ) {
    this.solver = new Solver(budget);
    this.unrolling = new Unrolling(circuit, this.solver, 'anywhere');
    this.latches = circuit.latches.map((_, latch) => this.unrolling.latch(latch, 0));
  }

  inside(set: StateSet): SatLiteral {
    return setLiteral(this.unrolling, set, 0);
  }

  latchIs(latch: number, value: number): SatLiteral {
    return this.latches[latch] ^ (1 - value);
  }

  /**
   * Some state that meets all the conditions, and not the same one each time. Each latch is given a random value to
   * try first. With `spreads` those are assumed in a random order and dropped one by one, which costs more calls of
   * the solver and spreads the states far better.
   */
  find(conditions: readonly SatLiteral[], spreads = false): State | 'none' | 'unknown' {
    const { solver, effort, random } = this;
    if (solver.ticks >= effort * TICKS) return 'unknown';
    const values = this.latches.map((latch) => latch ^ random.bit());
    for (const value of values) solver.prefer(value);
    for (let assumed = spreads ? random.shuffled(values) : []; ; ) {
      const answer = solver.solve([...conditions, ...assumed], { conflicts: effort * CONFLICTS });
      if (answer === 'sat') return Uint8Array.from(this.latches, (latch) => solver.value(latch));
      if (answer === 'unknown') return answer;
      const latest = assumed.findLast((value) => solver.core.includes(value));
      if (latest === undefined) return 'none';
      assumed = assumed.filter((value) => value !== latest);
    }
  }
}
