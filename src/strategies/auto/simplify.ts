/** Simplifying can cost more than a whole proof, so it runs beside the other contestants and not before them. */

import { goalsOf, type Settled } from '../../checking/goals.ts';
import { propertiesOf } from '../../evidence/property.ts';
import { Reduction } from '../../evidence/reduction.ts';
import type { PausingSteps } from '../../framework/step.ts';
import type { CheckContext } from '../../framework/strategy.ts';
import { Correspondence } from '../../machine/reduce/correspondence.ts';
import { interleaved } from '../../parallel/interleave.ts';
import type { Budget } from '../../support/budget.ts';
import { counted } from '../../support/format-count.ts';
import { searchByPdr } from '../pdr/search.ts';
import { certifiedInduction } from './certified-induction.ts';

export function* simplifyThenProve(context: CheckContext, verdictOf: Settled): PausingSteps {
  const cone = Reduction.toCone(
    context.circuit,
    goalsOf(context.properties).map(({ bad }) => bad),
  );
  const reduction = cone.merged(
    yield* new Correspondence(cone.circuit, 'signals', context.budget, context.random).prove(),
  );
  const { circuit } = reduction;
  yield { says: `Merging equal signals left ${counted(circuit.latches.length, 'latch', 'latches')}.`, mark: 'merged' };
  const properties = propertiesOf(circuit);
  const within = (budget: Budget): CheckContext => ({ ...context, circuit, properties, budget });
  const searches = [
    { share: 4, start: (budget: Budget) => searchByPdr(within(budget), goalsOf(properties), { ctg: 3 }, verdictOf) },
    { share: 1, start: (budget: Budget) => certifiedInduction(within(budget), verdictOf) },
  ];
  for (const step of interleaved(context.budget, searches))
    yield step && { says: step.says, findings: step.findings?.map((finding) => reduction.restore(finding)) };
  return { says: 'Each property has a trace or a proof.' };
}
