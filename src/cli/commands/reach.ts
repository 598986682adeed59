import type { Command } from 'commander';
import type { Circuit } from '../../circuit/circuit.ts';
import { extensionOf } from '../../circuit/paths.ts';
import { decodeText } from '../../circuit/text.ts';
import { type ExportFormat, SET_FORMATS } from '../../engine/export/formats.ts';
import type { Answer, RunResult } from '../../engine/protocol.ts';
import { reachJson } from '../../engine/result-json.ts';
import { reachSentence } from '../../engine/summary.ts';
import { orderFile } from '../../machine/order-text.ts';
import { allDigits, formatCount } from '../../support/format-count.ts';
import { UsageError } from '../../support/usage-error.ts';
import { tellReview } from '../checking/model-notes.ts';
import { EXIT } from '../exit-status.ts';
import { readInput, requireWritable, writeOutput } from '../files.ts';
import { addRunFlags, type RunFlags, withSources } from '../flags.ts';
import { print, printJson, warn } from '../output.ts';
import { Session } from '../session.ts';
import { unusedLines } from '../unused.ts';

interface ReachFlags extends RunFlags {
  readonly export?: string;
  readonly exportExdc?: string;
  readonly order?: string;
  readonly saveOrder?: string;
}

export function addReach(program: Command): void {
  const command = program.command('reach <FILE> [MORE...]').description('compute or bound the reachable states');
  addRunFlags(command, 'bfs')
    .option('--export <FILE>', `write the resulting set as ${SET_FORMATS.map((format) => `.${format}`).join(', ')}`)
    .option('--export-exdc <FILE>', "write the circuit as BLIF, with the states outside the set as don't cares")
    .option('--order <FILE>', 'start from a saved variable order')
    .option('--save-order <FILE>', 'write the variable order that the run ends with')
    .action(withSources(reach));
}

async function reach(file: string, flags: ReachFlags): Promise<void> {
  const set = flags.order ? { ...flags.set, order: decodeText(readInput(flags.order)) } : flags.set;
  const session = new Session({ ...flags, set });
  const exports = plannedExports(flags);
  if (flags.saveOrder) requireWritable(flags.saveOrder);
  const circuit = await session.open(file);
  const result = await session.runSoonest({ circuit, verb: 'reach', wantsSet: exports.length > 0 });
  const { answer } = result;
  if (!answer) throw new Error('the run gave no answer');
  const remarks = result.stopped === 'done' ? await tellReview(session, file, circuit) : undefined;
  if (flags.json) printJson({ ...reachJson(circuit, result, answer), remarks });
  else print(...reachLines(circuit, result, answer));
  process.exitCode = result.stopped === 'done' ? EXIT.done : EXIT.undecided;

  for (const { path, format } of exports) {
    if (!answer.set) {
      warn(`${path} was not written: the set was lost with its worker`);
      continue;
    }
    if (format === 'exdc' && answer.bound === 'under') {
      warn(
        `${path} was not written: reachable states may lie outside an under-approximation, so they are no don't cares`,
      );
      continue;
    }
    const { bytes, warnings } = await session.engine.query('exportSet', { circuit, set: answer.set, format });
    for (const warning of warnings) warn(warning);
    writeOutput(path, bytes);
  }
  if (flags.saveOrder && result.order) writeOutput(flags.saveOrder, orderFile(circuit, result.order));
  else if (flags.saveOrder) warn(`${flags.saveOrder} was not written: the run ended with no single variable order`);
}

export function plannedExports(flags: ReachFlags): { path: string; format: ExportFormat }[] {
  const exports: { path: string; format: ExportFormat }[] = [];
  if (flags.export !== undefined) {
    const format = SET_FORMATS.find((extension) => extension === extensionOf(flags.export ?? ''));
    if (!format)
      throw new UsageError(`cannot export to ${flags.export}: the extension must be one of ${SET_FORMATS.join(', ')}`);
    exports.push({ path: flags.export, format });
  }
  if (flags.exportExdc !== undefined) exports.push({ path: flags.exportExdc, format: 'exdc' });
  for (const { path } of exports) requireWritable(path);
  return exports;
}

export function reachLines(circuit: Circuit, result: RunResult, answer: Answer): string[] {
  const { states, is } = answer.size;
  const lines = [reachSentence(answer, circuit, Math.max(0, result.steps.length - 1), result.seconds)];
  if (formatCount(states) !== allDigits(states)) lines.push(`In full: ${states}`);
  if (is !== 'exact') lines.push('The count only bounds the size of the set that was computed.');
  if (result.stopped !== 'done' || result.by) lines.push(result.says);
  return [...lines, ...unusedLines(result)];
}
