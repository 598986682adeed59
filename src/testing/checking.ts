/** For tests of checkers. */
import type { Circuit } from '../circuit/circuit.ts';
import type { RunRequest } from '../engine/protocol.ts';
import { runHere } from '../engine/run-here.ts';
import { buildCertificate } from '../evidence/certificate.ts';
import type { Invariant } from '../evidence/finding.ts';
import { propertiesOf } from '../evidence/property.ts';
import type { OptionValues } from '../framework/options.ts';
import { Unrolling } from '../machine/clauses/unrolling.ts';
import { not } from '../sat/literal.ts';
import { Solver } from '../sat/solver.ts';

/** Checks all of a circuit's own properties. */
export function checkHere(
  circuit: Circuit,
  strategy: string,
  options: OptionValues = {},
  rest: Partial<RunRequest> = {},
): ReturnType<typeof runHere> {
  return runHere({ circuit, verb: 'check', strategy, options, properties: propertiesOf(circuit), ...rest });
}

/** By two SAT calls, for a circuit too large for explicit search. */
export function isValidCertificate(circuit: Circuit, property: number, invariant: Invariant): boolean {
  const safety = propertiesOf(circuit)[property];
  return safety.kind === 'safety' && isInductive(buildCertificate(circuit, safety, invariant));
}

/** Whether a circuit's first bad literal is false at reset, and stays false over any transition. */
export function isInductive(certificate: Circuit): boolean {
  const bad = certificate.bad[0].literal;
  const base = new Unrolling(certificate, new Solver(), 'initial');
  const step = new Unrolling(certificate, new Solver(), 'anywhere');
  base.constrain(0);
  step.constrain(0);
  step.constrain(1);
  return (
    base.solver.solve([base.literal(bad, 0)]) === 'unsat' &&
    step.solver.solve([not(step.literal(bad, 0)), step.literal(bad, 1)]) === 'unsat'
  );
}
