/** Running a check and telling its verdicts, for `check` and `equiv` alike. */
import { stateText } from '../../circuit/bus-values.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import type { Comparison } from '../../circuit/product.ts';
import { printable } from '../../circuit/report.ts';
import type { RunResult } from '../../engine/protocol.ts';
import { attemptSentence } from '../../evidence/attempt.ts';
import type { Finding, Verdict } from '../../evidence/finding.ts';
import { overallVerdict, traceIn, verdictDetail, verdictWord } from '../../evidence/outcome.ts';
import { isCover, type Property } from '../../evidence/property.ts';
import { EXIT, type ExitStatus } from '../exit-status.ts';
import type { RunFlags } from '../flags.ts';
import { print, warn } from '../output.ts';
import type { Session } from '../session.ts';
import { type EvidenceFlags, writeEvidence } from './evidence-files.ts';
import { traceTable } from './trace-table.ts';

export const DEFAULT_CHECKER = 'auto';

export const EXIT_OF: Readonly<Record<Verdict, ExitStatus>> = {
  holds: EXIT.done,
  fails: EXIT.fails,
  unknown: EXIT.undecided,
};

/** After so many, verdicts come without their traces. */
const MOST_TABLES = 5;
const MOST_VARIABLES = 24;

/** Tells each verdict as it comes, writes the evidence and sets the exit status. */
export async function runCheck(
  session: Session,
  flags: RunFlags & EvidenceFlags,
  circuit: Circuit,
  properties: readonly Property[],
  comparison?: Comparison,
): Promise<RunResult> {
  const told = new Set<number>();
  let tables = 0;
  const tell = (finding: Finding): void => {
    if (told.has(finding.property)) return;
    told.add(finding.property);
    const property = properties[finding.property];
    const trace = traceIn(finding);
    if (!flags.json)
      print(
        verdictLine(circuit, property, finding),
        ...(trace && tables++ < MOST_TABLES ? traceTable(circuit, property, trace) : []),
      );
    if (!flags.json && finding.verdict === 'fails' && finding.attempt)
      print(`  ${printable(attemptSentence(finding.attempt, isCover(property), trace?.loop))}.`);
    for (const warning of finding.warnings ?? []) warn(`${printable(property.name)}: ${warning}`);
  };
  const job = {
    circuit,
    verb: 'check',
    properties,
    comparison,
    wantsCertificate: flags.certificate !== undefined,
  } as const;
  const result = await session.run(job, ({ findings }) => {
    for (const finding of findings) if (finding.verdict !== 'unknown') tell(finding);
  });
  for (const finding of result.findings) tell(finding);
  writeEvidence(flags, { circuit, properties, findings: result.findings });
  process.exitCode = EXIT_OF[overallVerdict(properties, result.findings)];
  return result;
}

export function verdictLine(circuit: Circuit, property: Property, finding: Finding): string {
  const words = [`${printable(property.name)}:`, verdictWord(property, finding.verdict), verdictDetail(finding)];
  if (finding.verdict === 'fails' && !finding.trace && circuit.latches.length > 0)
    words.push(`(${printable(stateText(circuit, finding.initialState ?? [], MOST_VARIABLES))})`);
  if (finding.by) words.push(`(by ${finding.by})`);
  return words.filter((word) => word !== '').join(' ');
}
