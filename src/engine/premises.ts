/** A concurrent assertion holds vacuously if its premise is never met. That is a safety property, which a second run decides. */

import { type Assertion, assertionOf, withPremiseDenied } from '../circuit/assertions/assertion.ts';
import { Monitor } from '../circuit/assertions/monitor.ts';
import { CircuitBuilder } from '../circuit/builder.ts';
import type { Literal } from '../circuit/circuit.ts';
import { UniqueNames } from '../circuit/unique-names.ts';
import type { Finding, Verdict } from '../evidence/finding.ts';
import { propertiesOf } from '../evidence/property.ts';
import { resolveOptions } from '../framework/options.ts';
import type { Conclusion, Steps } from '../framework/step.ts';
import { type CheckContext, createContext } from '../framework/strategy.ts';
import { Interrupted, rationed } from '../support/budget.ts';

/** In checks of the budget: a few seconds for all the premises together. */
const EFFORT = 10_000;
const CHECKER = 'auto';

const VACUOUS = 'the proof is vacuous: its premise is never met';
const UNDECIDED = 'it is not known whether its premise is ever met; a cover of the premise would tell';

/** The same steps, in which each proof says whether it is vacuous. The premises are looked into when the first one comes. */
export async function* withPremisesChecked(steps: Steps, context: CheckContext): Steps {
  if (!context.circuit.monitors) return yield* steps;
  const denials = context.properties.flatMap((property, index) => {
    const assertion = assertionOf(context.circuit, property);
    const denial = assertion?.role === 'bad' ? withPremiseDenied(assertion) : undefined;
    return denial ? { index, denial } : [];
  });
  let verdicts: readonly Verdict[] | undefined;

  async function annotated<Told extends Conclusion>(told: Told): Promise<Told> {
    const findings: Finding[] = [];
    for (const finding of told.findings ?? []) {
      const at = denials.findIndex(({ index }) => index === finding.property);
      if (finding.verdict === 'holds' && at >= 0) {
        verdicts ??= await decide(context, denials);
        const warning = { holds: VACUOUS, unknown: UNDECIDED, fails: undefined }[verdicts[at]];
        const warnings = warning ? [...(finding.warnings ?? []), warning] : finding.warnings;
        findings.push({ ...finding, warnings, isVacuous: verdicts[at] === 'holds' || undefined });
      } else findings.push(finding);
    }
    return told.findings ? { ...told, findings } : told;
  }

  for (let next = await steps.next(); ; next = await steps.next()) {
    if (next.done) return annotated(next.value);
    yield await annotated(next.value);
  }
}

async function decide(
  { circuit, arena, budget, strategies }: CheckContext,
  denials: readonly { denial: Assertion<Literal> }[],
): Promise<Verdict[]> {
  const builder = CircuitBuilder.extending({ ...circuit, bad: [], justice: [], covers: [] });
  const names = new UniqueNames(circuit.nets.map(({ name }) => name));
  for (const { denial } of denials) new Monitor(builder, names, denial).build();
  const environment = { circuit: builder.finish(), arena, budget: rationed(budget, EFFORT) };
  const verdicts = denials.map((): Verdict => 'unknown');
  const checker = strategies.find(({ id }) => id === CHECKER);
  if (!checker?.check) return verdicts;
  const context = createContext(environment, { strategies, options: resolveOptions(checker.options, {}) });
  const steps = checker.check({ ...context, properties: propertiesOf(environment.circuit), wantsCertificate: false });
  try {
    for (let isDone = false; !isDone; ) {
      const { value, done = false } = await steps.next();
      for (const { property, verdict } of value.findings ?? []) if (verdict !== 'unknown') verdicts[property] = verdict;
      environment.budget.check();
      isDone = done;
    }
  } catch (error) {
    // The proof must still be told. A limit of the whole run shows again at its next check.
    if (!(error instanceof Interrupted)) throw error;
    await steps.return({ says: '' });
  }
  return verdicts;
}
