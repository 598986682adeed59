import type { Command } from 'commander';
import type { LoadOptions } from '../../circuit/load.ts';
import { formatOfExtension, WRITABLE_FORMATS, writeCircuit } from '../../circuit/save.ts';
import { UsageError } from '../../support/usage-error.ts';
import { openCircuit, requireWritable, writeOutput } from '../files.ts';
import { addLoadFlags } from '../flags.ts';
import { printJson, warn } from '../output.ts';

const EXTENSIONS = WRITABLE_FORMATS.map((format) => `.${format}`).join(', ');

export function addConvert(program: Command): void {
  addLoadFlags(program.command('convert'))
    .description('rewrite a netlist in the format that the extension of OUT names')
    .argument('<IN>', 'a netlist in any format that Ringside reads')
    .argument('<OUT>', `the file to write: ${EXTENSIONS}`)
    .option('--json', 'print one JSON object and nothing else')
    .action(convert);
}

async function convert(input: string, output: string, flags: LoadOptions & { json?: boolean }): Promise<void> {
  const format = formatOfExtension(output);
  if (!format) throw new UsageError(`cannot write ${output}: its extension must be one of ${EXTENSIONS}`);
  requireWritable(output);
  const { bytes, warnings } = writeCircuit(await openCircuit(input, flags), format);
  writeOutput(output, bytes);
  for (const warning of warnings) warn(warning);
  if (flags.json) printJson({ file: output, format, warnings });
}
