/** Justice by SAT: an unrolling looks for a lasso, while PDR looks for a bound on how often the conditions can all recur. */

import type { Settled } from '../../checking/goals.ts';
import { findLasso } from '../../checking/liveness/lassos.ts';
import { withRoundCounter } from '../../checking/liveness/round-counter.ts';
import type { Literal } from '../../circuit/circuit.ts';
import type { Finding } from '../../evidence/finding.ts';
import type { Property } from '../../evidence/property.ts';
import { NO_FAIR_PATH } from '../../evidence/vacuity.ts';
import type { PausingSteps, Step } from '../../framework/step.ts';
import { checkMemory, type Environment } from '../../machine/environment.ts';
import { interleaved } from '../../parallel/interleave.ts';
import { type Budget, Meter } from '../../support/budget.ts';
import { counted } from '../../support/format-count.ts';
import { Prover } from '../pdr/prover.ts';

const MOST_ROUNDS = 64;
/** In the solver's ticks. A bound that only a very long path passes is left for the next, which may be easy to prove. */
const FIRST_PATIENCE = 3_000_000;
/** In checks of the budget: about a second. Past it, a proof goes without the warning that no path is fair. */
const FAIR_PATH_WORK = 2000;

/** Findings number the properties as they stand here. Those that are not justice are left alone. */
export function* searchForLiveness(
  environment: Environment,
  properties: readonly Property[],
  verdictOf: Settled,
): PausingSteps {
  const { circuit } = environment;
  const fairness = circuit.fairness.map(({ literal }) => literal);
  let mayBeFair = fairness.length + circuit.constraints.length === 0 ? true : undefined;

  function* decideOne(budget: Budget, literals: readonly Literal[], property: number): PausingSteps<void> {
    const isWanted = (): boolean => !verdictOf(property);
    const decision = yield* decide({ ...environment, budget }, [...literals, ...fairness], isWanted);
    if (!decision) return;
    const [found] = decision.findings;
    if (found.verdict === 'fails') mayBeFair = true;
    if (mayBeFair === undefined) {
      const meter = new Meter(budget);
      const path = yield* decide(
        { ...environment, budget: meter.budget },
        fairness,
        () => meter.checks < FAIR_PATH_WORK,
      );
      mayBeFair = path?.findings[0].verdict !== 'holds';
    }
    yield { ...decision, findings: [{ ...found, property, warnings: mayBeFair ? undefined : [NO_FAIR_PATH] }] };
  }

  const searches = properties.flatMap((one, property) =>
    one.kind === 'justice' ? [{ share: 1, start: (budget: Budget) => decideOne(budget, one.literals, property) }] : [],
  );
  yield* interleaved(environment.budget, searches);
  return { says: 'The search for lassos has ended.' };
}

type Decision = Step & { readonly findings: readonly Finding[] };

function* decide(
  environment: Environment,
  conditions: readonly Literal[],
  isWanted: () => boolean,
): Generator<undefined, Decision | undefined> {
  const both = [refute, prove].map((search) => ({
    share: 1,
    start: (budget: Budget) => search({ ...environment, budget }, conditions),
  }));
  for (const step of interleaved(environment.budget, both)) {
    if (step?.findings) return { says: step.says, findings: step.findings };
    if (!isWanted()) break;
    yield;
  }
  return undefined;
}

function* refute(environment: Environment, conditions: readonly Literal[]): PausingSteps<void> {
  const trace = yield* findLasso(environment, conditions);
  const says = 'A path from reset runs into a loop that meets every condition.';
  if (trace) yield { says, findings: [{ property: 0, verdict: 'fails', by: 'bmc', trace }] };
}

function* prove(environment: Environment, conditions: readonly Literal[]): PausingSteps<void> {
  const circuit = withRoundCounter(environment.circuit, conditions, MOST_ROUNDS);
  const prover = new Prover(circuit, environment.budget, { ctg: 1 });
  let patience = FIRST_PATIENCE;
  for (const [rounds, { literal }] of circuit.bad.entries()) {
    const search = prover.search({ literals: [literal] });
    let next = search.next();
    for (const last = prover.frames.ticks + patience; !next.done && prover.frames.ticks < last; next = search.next())
      yield;
    if (!next.done) patience *= 2;
    checkMemory(environment, prover.frames.bytes);
    if (!next.done || next.value.verdict === 'reachable') continue;
    const says = `No path meets all the conditions more than ${counted(rounds, 'time')}.`;
    return yield { says, findings: [{ property: 0, verdict: 'holds', by: 'pdr' }] };
  }
}
