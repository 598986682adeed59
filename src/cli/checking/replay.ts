/** `check --replay`: another tool's witness, on the plain simulator. */

import type { Circuit } from '../../circuit/circuit.ts';
import { printable } from '../../circuit/report.ts';
import { decodeText } from '../../circuit/text.ts';
import { checkJson } from '../../engine/result-json.ts';
import type { Finding } from '../../evidence/finding.ts';
import { overallVerdict } from '../../evidence/outcome.ts';
import type { Property } from '../../evidence/property.ts';
import { readWitness, replayWitness } from '../../evidence/witness.ts';
import { UsageError } from '../../support/usage-error.ts';
import { Refused } from '../exit-status.ts';
import { readInput } from '../files.ts';
import { print, printDiagnostic, printJson, warn } from '../output.ts';
import { type EvidenceFlags, writeEvidence } from './evidence-files.ts';
import { traceTable } from './trace-table.ts';
import { EXIT_OF, verdictLine } from './verdicts.ts';

/** A witness that refutes nothing proves nothing either, so its properties stay unknown. */
export function replay(
  path: string,
  flags: EvidenceFlags & { readonly json?: boolean },
  circuit: Circuit,
  properties: readonly Property[],
): void {
  const began = performance.now();
  const witness = readWitness(circuit, path, decodeText(readInput(path)));
  if ('message' in witness) {
    printDiagnostic(witness);
    throw new Refused();
  }
  const tried = replayWitness(circuit, properties, witness);
  if (tried.length === 0) throw new UsageError('a witness can refute only a safety or justice property');

  const findings = tried.map(({ property, trace, fault }): Finding => {
    const { name } = properties[property];
    if (fault) warn(`${path} is no counterexample to ${printable(name)}: ${fault}`);
    const finding: Finding = fault
      ? { property, verdict: 'unknown', warnings: [fault] }
      : { property, verdict: 'fails', trace };
    if (!flags.json)
      print(
        verdictLine(circuit, properties[property], finding),
        ...(fault ? [] : traceTable(circuit, properties[property], trace)),
      );
    return finding;
  });
  writeEvidence(flags, { circuit, properties, findings });
  const seconds = (performance.now() - began) / 1000;
  if (flags.json)
    printJson(
      checkJson({ circuit, properties, findings }, { strategy: 'replay', options: {}, stopped: 'done', seconds }),
    );
  process.exitCode = EXIT_OF[overallVerdict(properties, findings)];
}
