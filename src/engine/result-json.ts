/** The JSON of `reach`, `check` and `bound`, as the command line prints it and as experiments keep it. */

import { stateBits } from '../circuit/bus-values.ts';
import type { Circuit } from '../circuit/circuit.ts';
import { ownLatchCount } from '../circuit/variables.ts';
import type { Finding } from '../evidence/finding.ts';
import { overallVerdict, traceIn, verdictWord } from '../evidence/outcome.ts';
import { isCover, type Property } from '../evidence/property.ts';
import { traceLength } from '../evidence/trace.ts';
import { countOfBits } from '../explain/wording.ts';
import { gapBits, weakSide } from './close-in/bracket.ts';
import type { Closing } from './close-in/close-in.ts';
import type { Answer, RunResult } from './protocol.ts';

/** What every verb's JSON has. */
export interface ResultJson {
  readonly stopped: string;
  readonly seconds: number;
  readonly [field: string]: unknown;
}

/** The contract knows no lost worker; a warning tells of it. */
export const stoppedField = ({ stopped }: Pick<RunResult, 'stopped'>): string =>
  stopped === 'worker-lost' ? 'cancelled' : stopped;

export function reachJson(circuit: Circuit, result: RunResult, answer: Answer): ResultJson {
  const steps = result.steps.flatMap(({ reached }) => reached ?? []);
  return {
    strategy: result.strategy,
    by: result.by,
    unused: result.unused,
    options: result.options,
    latches: ownLatchCount(circuit),
    stopped: stoppedField(result),
    bound: answer.bound,
    states: String(answer.size.states),
    statesExact: answer.size.is === 'exact',
    depth: result.depth,
    steps: (steps.length > 0 ? steps : [answer]).map(({ size, nodes }) => ({ states: String(size.states), nodes })),
    peakNodes: result.peakNodes,
    seconds: result.seconds,
  };
}

export function checkJson(
  {
    circuit,
    properties,
    findings,
  }: { readonly circuit: Circuit; readonly properties: readonly Property[]; readonly findings: readonly Finding[] },
  result: Pick<RunResult, 'strategy' | 'options' | 'stopped' | 'seconds' | 'by' | 'unused'>,
): ResultJson {
  const entry = (finding: Finding): object => {
    const property = properties[finding.property];
    const trace = traceIn(finding);
    return {
      name: property.name,
      kind: isCover(property) ? 'cover' : property.kind,
      verdict: verdictWord(property, finding.verdict),
      traceLength: trace && traceLength(trace),
      loop: trace?.loop,
      initialState:
        finding.verdict === 'fails' && finding.initialState ? stateBits(circuit, finding.initialState) : undefined,
      attempt: finding.verdict === 'fails' ? finding.attempt : undefined,
      vacuous: finding.verdict === 'holds' ? finding.isVacuous : undefined,
      depthCleared: finding.verdict === 'unknown' ? finding.depthCleared : undefined,
      by: finding.verdict === 'unknown' ? undefined : (finding.by ?? result.by ?? result.strategy),
      warnings: finding.warnings,
    };
  };
  const covers = findings.filter(({ property }) => isCover(properties[property]));
  return {
    strategy: result.strategy,
    options: result.options,
    stopped: stoppedField(result),
    unused: result.unused,
    verdict: overallVerdict(properties, findings),
    properties: findings.filter(({ property }) => !isCover(properties[property])).map(entry),
    covers: covers.length > 0 ? covers.map(entry) : undefined,
    seconds: result.seconds,
  };
}

export function boundJson(circuit: Circuit, closing: Closing): ResultJson {
  const { lower, upper, estimate, gains } = closing;
  return {
    latches: ownLatchCount(circuit),
    lower: String(lower),
    upper: String(upper),
    gapBits: gapBits(closing),
    estimate: estimate === undefined ? null : String(countOfBits(estimate)),
    weakSide: weakSide(closing) ?? null,
    gains: gains.map((gain) => ({ ...gain, states: String(gain.states) })),
    stopped: stoppedField(closing),
    seconds: closing.seconds,
  };
}
