import { type Command, Option } from 'commander';
import type { Circuit } from '../../circuit/circuit.ts';
import type { CircuitSize } from '../../circuit/observed.ts';
import { formatOfExtension, WRITABLE_FORMATS } from '../../circuit/save.ts';
import { STOP_SENTENCES } from '../../engine/protocol.ts';
import { stoppedField } from '../../engine/result-json.ts';
import { dontCareSentence, proofSentence } from '../../optimize/describe.ts';
import { type Optimization, type OptimizeResult, RETIMING_GOALS } from '../../optimize/optimization.ts';
import { writeOptimized } from '../../optimize/save.ts';
import { allDigits, counted } from '../../support/format-count.ts';
import { UsageError } from '../../support/usage-error.ts';
import { EXIT } from '../exit-status.ts';
import { requireWritable, writeOutput } from '../files.ts';
import { addRunFlags, type RunFlags } from '../flags.ts';
import { print, printJson, warn } from '../output.ts';
import { Session } from '../session.ts';
import { untilInterrupted } from '../until-interrupted.ts';

interface OptimizeFlags extends RunFlags {
  readonly retime: (typeof RETIMING_GOALS)[number];
  readonly dontCares?: string;
  readonly resynthesize: 'on' | 'off';
  readonly expose?: boolean;
}

const EXTENSIONS = WRITABLE_FORMATS.map((format) => `.${format}`).join(', ');
/** Scripts pass the same flags to every command, so these are accepted. */
const UNUSED_FLAGS = ['--strategy', '--workers'];

export function addOptimize(program: Command): void {
  const command = program
    .command('optimize')
    .description('write a smaller or faster circuit, proved to have the same outputs from reset')
    .argument('<IN>', 'a netlist in any format that Ringside reads')
    .argument('<OUT>', `the file to write: ${EXTENSIONS}`)
    .addOption(new Option('--retime <GOAL>', 'move latches across gates').choices(RETIMING_GOALS).default('none'))
    .option('--dont-cares <none|STRATEGY>', 'what finds the unreachable states (default: bfs, if it is quick)')
    .addOption(new Option('--resynthesize <on|off>', 'restructure the logic').choices(['on', 'off']).default('on'))
    .option('--expose', 'retime around a small feedback set of latches, so that the strategy cbf can check the result');
  addRunFlags(command, '').action(optimize);
  for (const option of command.options) option.hideHelp(UNUSED_FLAGS.includes(option.long ?? ''));
}

async function optimize(input: string, output: string, flags: OptimizeFlags): Promise<void> {
  const format = formatOfExtension(output);
  if (!format) throw new UsageError(`cannot write ${output}: its extension must be one of ${EXTENSIONS}`);
  if (flags.strategy) warn("--strategy has no effect here; --dont-cares names the strategy for the don't cares");
  if (flags.expose && flags.retime === 'none') warn('--expose has no effect without --retime');
  requireWritable(output);
  const session = new Session(flags);
  const circuit = await session.openWithMonitors(input);
  const result = await bestCircuit(session, circuit, flags);
  if ('refused' in result) {
    process.stderr.write(`ringside: error: ${result.refused}; ${output} was not written\n`);
    process.exitCode = EXIT.undecided;
    return;
  }

  const { optimization, stopped } = result;
  const written = writeOptimized(circuit, optimization.circuit, format);
  writeOutput(output, written.bytes);
  const warnings = [...optimization.warnings, ...written.warnings];
  for (const warning of warnings) warn(warning);
  if (stopped !== 'done') process.exitCode = EXIT.undecided;
  if (flags.json) return printJson({ ...jsonOf(optimization), file: output, stopped: stoppedField(result), warnings });

  const { before, after, dontCares, exposed } = optimization;
  const row = (label: string, cells: string[]): string =>
    label.padEnd(6) + cells.map((cell) => cell.padStart(11)).join('');
  const cellsOf = ({ latches, gates, levels }: CircuitSize): string[] => [latches, gates, levels].map(allDigits);
  print(row('', ['Latches', 'And-gates', 'Levels']), row('Before', cellsOf(before)), row('After', cellsOf(after)));
  if (dontCares) print(dontCareSentence(dontCares));
  if (exposed) print(`Retiming left ${counted(exposed.length, 'exposed latch', 'exposed latches')} in place.`);
  if (stopped !== 'done') print(`${STOP_SENTENCES[stopped]} The result is the best that was found by then.`);
  print(`${proofSentence(optimization)} Wrote ${output}.`);
}

function jsonOf({ before, after, moves, dontCares, savings, exposed }: Optimization): object {
  const { size, ...rest } = dontCares ?? {};
  const care = size ? { ...rest, states: String(size.states), statesExact: size.is === 'exact' } : null;
  return { before, after, proved: true, moves, dontCares: care, savings, exposed, seconds: process.uptime() };
}

/** Ctrl-C leaves the last circuit that was proved. */
async function bestCircuit(session: Session, circuit: Circuit, flags: OptimizeFlags): Promise<OptimizeResult> {
  const { retime, dontCares, expose, set: options, maxSteps: steps, memory: megabytes, seed } = flags;
  const asked = { retime, dontCares, expose, options, steps, resynthesize: flags.resynthesize === 'on' };
  const request = { circuit, ...asked, megabytes, seed, seconds: session.secondsLeft };
  const result = await untilInterrupted(
    session,
    (queryOptions) => session.engine.query('optimize', request, queryOptions),
    ({ after }: Optimization) => `${process.uptime().toFixed(1)} s: ${counted(after.gates, 'and-gate')}`,
  );
  if ('optimization' in result || 'refused' in result) return result;
  const { answer: optimization, stopped } = result;
  return optimization ? { optimization, stopped } : { refused: 'stopped before the first move', stopped };
}
