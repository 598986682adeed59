import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { isSby } from '../../circuit/detect.ts';
import { type LoadOptions, loadCircuit, toEditableText } from '../../circuit/load.ts';
import { normalised } from '../../circuit/paths.ts';
import type { YosysRun } from '../../circuit/sources.ts';
import { decodeText } from '../../circuit/text.ts';
import type { ServedFiles } from '../../support/served.ts';
import { readInput } from '../files.ts';

const NAMES_OTHER_FILES = /\.search|`include|\$readmem/i;

/** The files are all gathered before Yosys would start. */
const skipYosys = async (): Promise<YosysRun> => ({ output: undefined, log: '' });

/** A file as it is now, with those that it names. Errors in a netlist are for the editor to show. */
export async function servedFiles(path: string, given: LoadOptions): Promise<ServedFiles> {
  const fromMain = (other: string): string => normalised(relative(dirname(path), other)) || '.';
  const loadOptions = { ...given, sources: given.sources?.map(fromMain), includes: given.includes?.map(fromMain) };
  const main = toEditableText(basename(path), readInput(path));
  const others = (given.sources ?? []).map((other) => ({ name: fromMain(other), text: decodeText(readInput(other)) }));
  const files = [...new Map([main, ...others].map((file) => [file.name, file])).values()];
  const readFile = async (name: string): Promise<Uint8Array | undefined> => {
    const named = resolve(dirname(path), name);
    const bytes = existsSync(named) ? readInput(named) : undefined;
    if (bytes && !files.some((file) => file.name === name)) files.push({ name, text: decodeText(bytes) });
    return bytes;
  };
  const sources = files.map(({ name, text }) => ({ name, content: text }));
  if (isSby(sources[0]) || files.some(({ text }) => NAMES_OTHER_FILES.test(text))) {
    const host = { readFile, runYosys: skipYosys };
    const { tasks = [] } = await loadCircuit(sources, loadOptions, host);
    // The IDE offers every task.
    for (const task of tasks) await loadCircuit(sources, { ...loadOptions, task }, host);
  }
  const digest = createHash('sha256')
    .update(JSON.stringify([files, loadOptions]))
    .digest('hex');
  return { files, loadOptions, digest };
}
