/** Simplifying can cost more than a whole proof, so it runs beside the other contestants and not before them. */

import { goalsOf, type Settled } from '../../checking/goals.ts';
import { type Circuit, gateCount } from '../../circuit/circuit.ts';
import { propertiesOf } from '../../evidence/property.ts';
import { Reduction } from '../../evidence/reduction.ts';
import type { PausingSteps } from '../../framework/step.ts';
import type { CheckContext } from '../../framework/strategy.ts';
import { Correspondence } from '../../machine/reduce/correspondence.ts';
import { rewrite } from '../../machine/reduce/resynthesis/rewrite.ts';
import { interleaved } from '../../parallel/interleave.ts';
import { type Budget, Meter } from '../../support/budget.ts';
import { counted } from '../../support/format-count.ts';
import type { ProverOptions } from '../pdr/prover.ts';
import { searchByPdr } from '../pdr/search.ts';
import { certifiedInduction } from './certified-induction.ts';

/** In checks of the budget: about two seconds. */
const MERGING_WORK = 4000;
/** Rewriting cannot pause. */
const MOST_GATES_REWRITTEN = 20_000;
const THOROUGH: ProverOptions = { ctg: 3, ctgDepth: 5 };

export function* simplifyThenProve(context: CheckContext, verdictOf: Settled): PausingSteps {
  const reduction = yield* withSignalsMerged(context);
  const circuit = rewritten(reduction.circuit, context);
  const size = `${counted(circuit.latches.length, 'latch', 'latches')} and ${counted(gateCount(circuit), 'gate')}`;
  yield { says: `Merging equal signals and rewriting left ${size}.`, mark: 'merged' };
  const properties = propertiesOf(circuit);
  const within = (budget: Budget): CheckContext => ({ ...context, circuit, properties, budget });
  const searches = [
    { share: 6, start: (budget: Budget) => searchByPdr(within(budget), goalsOf(properties), THOROUGH, verdictOf) },
    { share: 1, start: (budget: Budget) => certifiedInduction(within(budget), verdictOf) },
  ];
  for (const step of interleaved(context.budget, searches))
    yield step && { says: step.says, findings: step.findings?.map((finding) => reduction.restore(finding)) };
  return { says: 'Each property has a trace or a proof.' };
}

function* withSignalsMerged({ circuit, budget, random }: CheckContext): Generator<undefined, Reduction> {
  const bad = circuit.bad.map(({ literal }) => literal);
  const [cone, meter] = [Reduction.toCone(circuit, bad), new Meter(budget)];
  const proof = new Correspondence(cone.circuit, 'signals', meter.budget, random).prove();
  for (; meter.checks < MERGING_WORK; yield) {
    const next = proof.next();
    if (next.done) return cone.merged(next.value);
  }
  return cone;
}

/** The inputs and latches keep their literals, so a trace, or an invariant on latches alone, needs no translation. */
function rewritten(circuit: Circuit, { budget, random }: CheckContext): Circuit {
  if (gateCount(circuit) > MOST_GATES_REWRITTEN) return circuit;
  return rewrite(circuit, { budget, random, mostLevels: Infinity, zeroGain: false });
}
