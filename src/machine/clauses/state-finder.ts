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
  private readonly unrolling: Unrolling;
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

  /** Some state that meets all the conditions, and not the same one each time. */
  find(conditions: readonly SatLiteral[]): State | 'none' | 'unknown' {
    const { solver, effort } = this;
    if (solver.ticks >= effort * TICKS) return 'unknown';
    for (const latch of this.latches) solver.prefer(latch ^ this.random.bit());
    const answer = solver.solve(conditions, { conflicts: effort * CONFLICTS });
    if (answer === 'sat') return Uint8Array.from(this.latches, (latch) => solver.value(latch));
    return answer === 'unsat' ? 'none' : 'unknown';
  }
}
