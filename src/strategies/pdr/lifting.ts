/**
 * Widens one state to a cube of states that all do the same under the same input (Chockler et al.,
 * "Incremental Formal Verification of Hardware"). State and input force the outcome, so assuming them
 * and denying the outcome is unsatisfiable, and the latches outside the core do not matter.
 */
import { type Literal, nodeOf } from '../../circuit/circuit.ts';
import { ascending, type Cube } from '../../machine/clauses/cube.ts';
import { Unrolling } from '../../machine/clauses/unrolling.ts';
import { not, type SatLiteral } from '../../sat/literal.ts';
import { Solver } from '../../sat/solver.ts';
import type { Frames } from './frames.ts';

export class Lifter {
  private readonly unrolling: Unrolling;

  constructor(
    private readonly frames: Frames,
    /** By node: how often lemmas have needed a latch. Lifting prefers to keep those. */
    private readonly activity: Float64Array,
  ) {
    this.unrolling = new Unrolling(frames.circuit, new Solver(frames.budget), 'anywhere');
  }

  /** Lifts the state in the model of `found`, which makes all of `outcome` true. */
  lift(found: Unrolling, outcome: (unrolling: Unrolling) => SatLiteral[]): Cube {
    const { unrolling, activity } = this;
    const { circuit, solver } = unrolling;
    const denial = outcome(unrolling).map(not);
    const asFound = (signals: readonly { literal: Literal }[]): Literal[] => {
      const literals: Literal[] = [];
      for (const { literal } of signals) {
        const isEncoded = unrolling.valueOf(literal, 0) !== undefined;
        const value = isEncoded ? found.valueOf(literal, 0) : undefined;
        if (value !== undefined) literals.push(literal ^ value ^ 1);
      }
      return literals;
    };
    const encoded = (literal: Literal): SatLiteral => unrolling.literal(literal, 0);
    const inputs = asFound(circuit.inputs).map(encoded);
    const shrink = (latches: Literal[]): Literal[] => {
      const answer = solver.solve([...inputs, ...latches.map(encoded)], { clause: denial, local: true });
      if (answer !== 'unsat') throw new Error('A state and an input left the next state open');
      const core = new Set(solver.core);
      return latches.filter((literal) => core.has(encoded(literal)));
    };

    const before = solver.ticks;
    const latches = asFound(circuit.latches).sort((one, other) => activity[nodeOf(other)] - activity[nodeOf(one)]);
    // The last literals of a core were needed given the first; the other way round, some of the first are not.
    const cube = ascending(shrink(shrink(latches).reverse()));
    this.frames.ticks += solver.ticks - before + 4 * (circuit.latches.length + circuit.inputs.length);
    return cube;
  }

  /** Lifts the predecessor of a cube that the solver of a level has just found. */
  predecessor(level: number, cube: Cube): Cube {
    return this.lift(this.frames.unrollingAt(level), (unrolling) => [
      unrolling.constraints(0),
      ...unrolling.literals(cube, 1),
    ]);
  }
}
