import type { Command } from 'commander';
import { packedSize } from '../../bdd/packed.ts';
import { ownLatchCount, stateSpaceSize } from '../../circuit/variables.ts';
import { SET_FORMATS } from '../../engine/export/formats.ts';
import { STOP_SENTENCES } from '../../engine/protocol.ts';
import { stoppedField } from '../../engine/result-json.ts';
import { bddSet } from '../../machine/state-set.ts';
import { allDigits, counted, formatCount } from '../../support/format-count.ts';
import { locate } from '../checking/choose.ts';
import { EXIT, Refused } from '../exit-status.ts';
import { writeOutput } from '../files.ts';
import { addRunFlags, type RunFlags } from '../flags.ts';
import { print, printJson, warn } from '../output.ts';
import { Session } from '../session.ts';
import { untilInterrupted } from '../until-interrupted.ts';
import { plannedExports } from './reach.ts';

interface EvalFlags extends RunFlags {
  readonly export?: string;
}

/** Scripts pass the same flags to every command, so these are accepted, though an expression has no use for them. */
const UNUSED_FLAGS = ['--strategy', '--set', '--max-steps', '--workers', '--seed'];

export function addEval(program: Command): void {
  const command = program
    .command('eval <FILE> <EXPR>')
    .description("count a set of states, such as 'lfp Z . init | img(Z)'")
    .option('--export <FILE>', `write the set as ${SET_FORMATS.map((format) => `.${format}`).join(', ')}`);
  addRunFlags(command, 'bfs').action(evaluate);
  for (const option of command.options) option.hideHelp(UNUSED_FLAGS.includes(option.long ?? ''));
}

async function evaluate(file: string, text: string, flags: EvalFlags): Promise<void> {
  if (flags.strategy !== 'bfs' || flags.set || flags.maxSteps !== undefined) {
    warn('eval runs no strategy, so --strategy, --set and --max-steps have no effect');
  }
  const session = new Session(flags);
  const exports = plannedExports(flags);
  const circuit = await session.open(file);
  const limits = { seconds: session.secondsLeft, megabytes: flags.memory };
  const evaluation = await untilInterrupted(session, (options) =>
    session.engine.query('evaluate', { circuit, text, limits }, options),
  );
  const latches = ownLatchCount(circuit);
  if ('error' in evaluation) {
    process.stderr.write(locate('EXPR', text, evaluation.error));
    throw new Refused();
  }
  if ('stopped' in evaluation) {
    if (flags.json) printJson({ states: null, nodes: null, latches, stopped: stoppedField(evaluation) });
    else print(`${STOP_SENTENCES[evaluation.stopped]} The expression has no value yet.`);
    process.exitCode = EXIT.undecided;
    return;
  }

  const { bdd, count } = evaluation.value;
  const nodes = packedSize(bdd);
  if (flags.json) printJson({ states: String(count), nodes, latches, stopped: 'done' });
  else {
    print(`${formatCount(count)} of ${formatCount(stateSpaceSize(circuit))} states (${counted(nodes, 'node')})`);
    if (formatCount(count) !== allDigits(count)) print(`In full: ${count}`);
  }
  for (const { path, format } of exports) {
    const { bytes, warnings } = await session.engine.query('exportSet', { circuit, set: bddSet(bdd), format });
    for (const warning of warnings) warn(warning);
    writeOutput(path, bytes);
  }
}
