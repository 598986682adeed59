import type { Command } from 'commander';
import { buildProduct } from '../../circuit/product.ts';
import { quotedList } from '../../circuit/report.ts';
import { traceIn } from '../../evidence/outcome.ts';
import { propertiesOf } from '../../evidence/property.ts';
import { Replay } from '../../evidence/replay.ts';
import { formatSeconds } from '../../support/format-count.ts';
import { addEvidenceFlags, type EvidenceFlags, requireEvidenceWritable } from '../checking/evidence-files.ts';
import { checkJson, DEFAULT_CHECKER, runCheck } from '../checking/verdicts.ts';
import { addRunFlags, type RunFlags } from '../flags.ts';
import { print, printJson, warn } from '../output.ts';
import { Session } from '../session.ts';

export function addEquiv(program: Command): void {
  const command = program.command('equiv <A> <B>').description('check that two circuits give equal outputs from reset');
  addEvidenceFlags(addRunFlags(command, DEFAULT_CHECKER)).action(equiv);
}

async function equiv(first: string, second: string, flags: RunFlags & EvidenceFlags): Promise<void> {
  const session = new Session(flags);
  requireEvidenceWritable(flags);
  const { circuit, warnings } = buildProduct(
    { label: first, circuit: await session.open(first) },
    { label: second, circuit: await session.open(second) },
  );
  for (const warning of warnings) warn(warning);

  const properties = propertiesOf(circuit);
  const result = await runCheck(session, flags, circuit, properties);
  const [finding] = result.findings;
  const trace = traceIn(finding);
  const replay = trace && new Replay(circuit, trace);
  const differing =
    replay &&
    circuit.outputs.filter(({ literal }) => replay.valueOf(literal, replay.frameCount - 1)).map(({ name }) => name);
  if (flags.json) return printJson({ ...checkJson({ properties, findings: result.findings }, result), differing });

  const effort = `(${result.strategy}, ${formatSeconds(result.seconds)})`;
  if (differing) print(`The circuits differ in ${quotedList(differing)} ${effort}`);
  else
    print(
      finding.verdict === 'holds' ? `The circuits are equivalent ${effort}` : `Undecided ${effort}. ${result.says}`,
    );
}
