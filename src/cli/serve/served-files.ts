import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { type LoadOptions, loadCircuit, toEditableText } from '../../circuit/load.ts';
import type { YosysRun } from '../../circuit/sources.ts';
import { decodeText } from '../../circuit/text.ts';
import type { ServedFiles } from '../../support/served.ts';
import { readInput } from '../files.ts';

const NAMES_OTHER_FILES = /\.search|`include|\$readmem/i;

/** The files are all gathered before Yosys would start. */
const skipYosys = async (): Promise<YosysRun> => ({ output: undefined, log: '' });

/** A file as it is now, with those that it names. Errors in a netlist are for the editor to show. */
export async function servedFiles(path: string, loadOptions: LoadOptions): Promise<ServedFiles> {
  const main = toEditableText(basename(path), readInput(path));
  const files = [main];
  const readFile = async (name: string): Promise<Uint8Array | undefined> => {
    const named = resolve(dirname(path), name);
    const bytes = existsSync(named) ? readInput(named) : undefined;
    if (bytes && !files.some((file) => file.name === name)) files.push({ name, text: decodeText(bytes) });
    return bytes;
  };
  if (NAMES_OTHER_FILES.test(main.text))
    await loadCircuit([{ name: main.name, content: main.text }], loadOptions, { readFile, runYosys: skipYosys });
  const digest = createHash('sha256')
    .update(JSON.stringify([files, loadOptions]))
    .digest('hex');
  return { files, loadOptions, digest };
}
