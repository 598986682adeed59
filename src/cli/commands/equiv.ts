import { type Command, Option } from 'commander';
import type { Circuit, Literal } from '../../circuit/circuit.ts';
import { buildProduct, EQUIVALENCE_MODES, type EquivalenceMode } from '../../circuit/product.ts';
import { quotedList } from '../../circuit/report.ts';
import { checkJson } from '../../engine/result-json.ts';
import type { Finding } from '../../evidence/finding.ts';
import { propertiesOf } from '../../evidence/property.ts';
import { Replay } from '../../evidence/replay.ts';
import { formatSeconds } from '../../support/format-count.ts';
import { addEvidenceFlags, type EvidenceFlags, requireEvidenceWritable } from '../checking/evidence-files.ts';
import { DEFAULT_CHECKER, runCheck } from '../checking/verdicts.ts';
import { addRunFlags, type RunFlags } from '../flags.ts';
import { print, printJson, warn } from '../output.ts';
import { Session } from '../session.ts';

interface EquivFlags extends RunFlags, EvidenceFlags {
  readonly mode: EquivalenceMode;
}

export function addEquiv(program: Command): void {
  const mode = new Option('--mode <MODE>', 'from reset, or from every power-up state with ⊥ where those disagree');
  const command = program
    .command('equiv <A> <B>')
    .description('check that two circuits give equal outputs')
    .addOption(mode.choices(EQUIVALENCE_MODES).default('reset'));
  addEvidenceFlags(addRunFlags(command, DEFAULT_CHECKER)).action(equiv);
}

async function equiv(first: string, second: string, flags: EquivFlags): Promise<void> {
  const { mode } = flags;
  const session = new Session(flags);
  requireEvidenceWritable(flags);
  const { circuit, comparison, warnings } = buildProduct(
    { label: first, circuit: await session.open(first) },
    { label: second, circuit: await session.open(second) },
    mode,
  );
  for (const warning of warnings) warn(warning);

  const properties = propertiesOf(circuit);
  const result = await runCheck(session, flags, circuit, properties, comparison);
  const { findings, says, steps } = result;
  const differing = differingOutputs(circuit, findings[0]);
  const exposed = steps.map(({ metrics }) => metrics?.['exposed latches']).findLast((count) => count !== undefined);
  if (flags.json)
    return printJson({ ...checkJson({ circuit, properties, findings }, result), mode, differing, exposed, says });

  const effort = `(${result.strategy}, ${formatSeconds(result.seconds)})`;
  if (differing)
    print(`The circuits differ in ${quotedList(differing)} ${effort}${mode === 'reset' ? '' : `. ${says}`}`);
  else print(`${findings[0].verdict === 'holds' ? 'The circuits are equivalent' : 'Undecided'} ${effort}. ${says}`);
}

function differingOutputs(product: Circuit, finding: Finding): string[] | undefined {
  if (finding.verdict !== 'fails' || !finding.trace) return undefined;
  const replay = new Replay(product, finding.trace);
  const differs = (literal: Literal, output: number): boolean =>
    finding.differingOutputs?.includes(output) ?? replay.valueOf(literal, replay.frameCount - 1) === 1;
  return product.outputs.filter(({ literal }, output) => differs(literal, output)).map(({ name }) => name);
}
