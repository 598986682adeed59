/** k-induction as a contestant. Above k = 1 it has no certificate, so PDR finds one if that is wanted. */

import { type Goal, goalsOf, type RelativeFinding, type Settled } from '../../checking/goals.ts';
import { CircuitBuilder } from '../../circuit/builder.ts';
import { negate } from '../../circuit/circuit.ts';
import type { Invariant } from '../../evidence/finding.ts';
import type { PausingSteps } from '../../framework/step.ts';
import type { CheckContext } from '../../framework/strategy.ts';
import { searchByBmc } from '../bmc/search.ts';
import { searchByInduction } from '../induction/together.ts';
import { Prover } from '../pdr/prover.ts';

export function* certifiedInduction(context: CheckContext, verdictOf: Settled): PausingSteps {
  const goals = goalsOf(context.properties);
  const baseCase = (some: readonly Goal[], deepest: number): PausingSteps => searchByBmc(context, some, deepest);
  for (const step of searchByInduction(context, goals, baseCase, verdictOf)) {
    const findings: readonly RelativeFinding[] = step?.findings ?? [];
    const [first] = findings;
    const lacksCertificate = context.wantsCertificate && first?.verdict === 'holds' && !first.invariant;
    const certificate = lacksCertificate && { invariant: yield* invariantFor(context, goals, findings) };
    yield step && { ...step, findings: findings.map((one) => ({ ...one, ...certificate, by: 'induction' })) };
  }
  return { says: 'Induction has ended.' };
}

/** For the properties of one proof, given its other lemmas. */
function* invariantFor(
  { circuit, budget }: CheckContext,
  goals: readonly Goal[],
  proofs: readonly RelativeFinding[],
): Generator<undefined, Invariant> {
  const proved = proofs.map(({ property }) => property);
  const builder = CircuitBuilder.extending(circuit);
  const anyBad = builder.orAll(proved.map((property) => goals[property].bad));
  const prover = new Prover(builder.finish(), budget, { ctg: 1 });
  for (const lemma of proofs[0].lemmas ?? [])
    if (!proved.includes(lemma)) prover.frames.assume(negate(goals[lemma].bad));
  const search = prover.search({ literals: [anyBad], constrained: true });
  for (let next = search.next(); ; next = search.next()) {
    if (!next.done) yield;
    else if (next.value.verdict === 'unreachable') return next.value.invariant;
    else throw new Error('PDR refutes what induction has proved');
  }
}
