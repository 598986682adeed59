/** Findings in words, the same on the page and in the terminal. */
import { counted } from '../support/format-count.ts';
import type { Proof } from './certificate.ts';
import type { Finding, Verdict } from './finding.ts';
import { isCover, type Property } from './property.ts';
import { type Trace, traceLength } from './trace.ts';

/** Fails if any fails, else unknown if any is, else holds. Cover goals have no say. */
export function overallVerdict(properties: readonly Property[], findings: readonly Finding[]): Verdict {
  const verdicts = findings.filter(({ property }) => !isCover(properties[property])).map(({ verdict }) => verdict);
  return verdicts.includes('fails') ? 'fails' : verdicts.includes('unknown') ? 'unknown' : 'holds';
}

export function verdictWord(property: Property, verdict: Verdict): string {
  return isCover(property) ? { fails: 'covered', holds: 'unreachable', unknown: 'unknown' }[verdict] : verdict;
}

/** "2 hold, 1 fails" */
export function verdictTally(verdicts: readonly { property: Property; verdict: Verdict }[]): string {
  const counts = new Map<string, number>();
  for (const { property, verdict } of verdicts) {
    const word = verdictWord(property, verdict);
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return Array.from(counts, ([word, count]) => counted(count, word, word.replace(/s$/, ''))).join(', ');
}

/** What follows the verdict's word: "after 3 cycles". Empty where there is no more to say. */
export function verdictDetail(finding: Finding): string {
  if (finding.verdict === 'unknown') {
    const { depthCleared = -1 } = finding;
    if (depthCleared === 0) return 'with no bad initial state';
    return depthCleared < 0 ? '' : `with no trace of up to ${counted(depthCleared, 'cycle')}`;
  }
  if (finding.verdict === 'holds') return finding.isVacuous ? 'vacuously' : '';
  const { trace } = finding;
  if (!trace || traceLength(trace) === 0) return 'in an initial state';
  if (trace.loop === undefined) return `after ${counted(traceLength(trace), 'cycle')}`;
  return `on a loop of ${counted(traceLength(trace) - trace.loop, 'cycle')} from cycle ${trace.loop}`;
}

export function traceIn(finding: Finding): Trace | undefined {
  return finding.verdict === 'fails' ? finding.trace : undefined;
}

export function proofIn(property: Property, finding: Finding): Proof | undefined {
  const invariant = finding.verdict === 'holds' ? finding.invariant : undefined;
  return invariant && property.kind === 'safety' ? { property, invariant } : undefined;
}
