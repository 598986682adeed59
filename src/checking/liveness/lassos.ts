/**
 * Bounded model checking for lassos, in the linear encoding (Latvala, Biere, Heljanko and Junttila, "Simple Bounded LTL
 * Model Checking"). One free copy of the latches stands for the state where the loop begins, and the last frame equals it.
 */
import type { Literal } from '../../circuit/circuit.ts';
import { coneOfInfluence } from '../../circuit/cone.ts';
import { closeLoop } from '../../evidence/lasso.ts';
import type { Trace } from '../../evidence/trace.ts';
import { Unrolling } from '../../machine/clauses/unrolling.ts';
import { checkMemory, type Environment } from '../../machine/environment.ts';
import { NEVER, not, type SatLiteral } from '../../sat/literal.ts';
import { solveWithPauses } from '../../sat/pauses.ts';
import { Solver } from '../../sat/solver.ts';

const LONGEST_LASSO = 1024;

/** A path from reset into a loop on which each condition is true somewhere. Undefined if it finds none. */
export function* findLasso(
  environment: Environment,
  conditions: readonly Literal[],
): Generator<undefined, Trace | undefined> {
  const { circuit, budget } = environment;
  const unrolling = new Unrolling(circuit, new Solver(budget), 'initial');
  const { solver, gates } = unrolling;
  const { latches } = coneOfInfluence(circuit, conditions);
  const loopState = latches.map(() => solver.newLiteral());
  const isAtLoopState = (frame: number): SatLiteral => {
    const guard = solver.newLiteral();
    for (const [at, latch] of latches.entries()) {
      solver.addClause([not(guard), unrolling.latch(latch, frame), not(loopState[at])]);
      solver.addClause([not(guard), not(unrolling.latch(latch, frame)), loopState[at]]);
    }
    return guard;
  };

  const visits = [isAtLoopState(0)];
  let [isInLoop, met] = [NEVER, conditions.map(() => NEVER)];
  for (let last = 0; last < LONGEST_LASSO; last++) {
    unrolling.constrain(last);
    isInLoop = gates.or([isInLoop, visits[last]]);
    met = met.map((before, at) => gates.or([before, gates.and([isInLoop, unrolling.literal(conditions[at], last)])]));
    visits.push(isAtLoopState(last + 1));
    if ((yield* solveWithPauses(solver, [visits[last + 1], isInLoop, ...met])) === 'sat')
      return closeLoop(circuit, { ...unrolling.path(last), loop: visits.findIndex((visit) => solver.value(visit)) });
    checkMemory(environment, unrolling.bytes);
    yield;
  }
  return undefined;
}
