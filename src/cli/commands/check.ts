import type { Command } from 'commander';
import type { RunResult } from '../../engine/protocol.ts';
import { checkJson } from '../../engine/result-json.ts';
import { verdictTally } from '../../evidence/outcome.ts';
import type { Property } from '../../evidence/property.ts';
import { formatSeconds } from '../../support/format-count.ts';
import { chooseProperties, type PropertyFlags } from '../checking/choose.ts';
import { addEvidenceFlags, type EvidenceFlags, requireEvidenceWritable } from '../checking/evidence-files.ts';
import { computationLine, computations, tellReview } from '../checking/model-notes.ts';
import { replay } from '../checking/replay.ts';
import { DEFAULT_CHECKER, runCheck } from '../checking/verdicts.ts';
import { EXIT } from '../exit-status.ts';
import { addRunFlags, another, type RunFlags, withSources } from '../flags.ts';
import { print, printJson } from '../output.ts';
import { Session } from '../session.ts';
import { unusedLines } from '../unused.ts';

interface CheckFlags extends RunFlags, PropertyFlags, EvidenceFlags {
  readonly replay?: string;
}

export function addCheck(program: Command): void {
  const command = program
    .command('check <FILE> [MORE...]')
    .description('decide properties')
    .option('--property <N|NAME>', "check only this one of the file's properties (N counts from 0)")
    .option('--bad <EXPR>', "check that this is never true, in place of the file's properties (repeats)", another)
    .option('--invariant <EXPR>', 'likewise, that this is always true (repeats)', another)
    .option('--ctl <FORMULA>', 'likewise, a CTL formula (repeats)', another)
    .option('--ltl <FORMULA>', 'likewise, an LTL formula (repeats)', another)
    .option('--replay <FILE>', 'simulate this AIGER or BTOR2 witness in place of a search');
  addEvidenceFlags(addRunFlags(command, DEFAULT_CHECKER)).action(withSources(check));
}

async function check(file: string, flags: CheckFlags): Promise<void> {
  const session = new Session(flags);
  requireEvidenceWritable(flags);
  const { circuit, properties, isWholeFile } = chooseProperties(file, await session.openWithMonitors(file), flags);
  if (flags.replay !== undefined) return replay(flags.replay, flags, circuit, properties);

  const result = await runCheck(session, flags, circuit, properties);
  const computed = isWholeFile ? await computations(session, circuit) : [];
  if (computed.some(({ value }) => value === 'unknown')) process.exitCode ||= EXIT.undecided;
  const remarks = await tellReview(session, file, circuit, properties);
  const ofModel = circuit.model && { computations: computed, remarks };
  if (flags.json) printJson({ ...checkJson({ circuit, properties, findings: result.findings }, result), ...ofModel });
  else
    print(
      ...computed.map(computationLine),
      ...(properties.length > 0 ? [summary(properties, result)] : []),
      ...unusedLines(result),
    );
}

/** "2 hold, 1 fails (bfs, 12 ms)" */
function summary(properties: readonly Property[], { findings, strategy, seconds, says }: RunResult): string {
  const tally = verdictTally(findings.map(({ property, verdict }) => ({ property: properties[property], verdict })));
  const isOpen = findings.some(({ verdict }) => verdict === 'unknown');
  return `${tally} (${strategy}, ${formatSeconds(seconds)})${isOpen ? `. ${says}` : ''}`;
}
