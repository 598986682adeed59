/** Reading and writing the user's files, with failures in the user's terms. */
import { accessSync, constants, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Circuit } from '../circuit/circuit.ts';
import { FILE_LIMIT, MAX_FILE_BYTES } from '../circuit/limits.ts';
import { type LoadHost, type LoadOptions, loadCircuit } from '../circuit/load.ts';
import { UsageError } from '../support/usage-error.ts';
import { Refused } from './exit-status.ts';
import { loadOptionsIn } from './flags.ts';
import { printDiagnostic } from './output.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

export function attempt<Result>(verb: string, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new UsageError(`cannot ${verb} ${path}: ${CAUSES[code] ?? message}`);
  }
}

export function readInput(path: string): Uint8Array {
  return attempt('read', path, () => {
    if (statSync(path).size > MAX_FILE_BYTES) throw new Error(`it is over ${FILE_LIMIT}`);
    return readFileSync(path);
  });
}

export function writeOutput(path: string, content: string | Uint8Array): void {
  attempt('write', path, () => writeFileSync(path, content));
}

/** For use before a run, so that a mistyped path does not cost its result. */
export function requireWritable(path: string): void {
  attempt('write', path, () => {
    if (existsSync(path) && statSync(path).isDirectory()) throw new Error('it is a folder');
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  });
}

/** Prints the file's warnings, or its errors and then refuses it. */
export async function openCircuit(path: string, flags: LoadOptions, host: LoadHost = {}): Promise<Circuit> {
  const readFile = async (name: string): Promise<Uint8Array | undefined> =>
    existsSync(name) ? readInput(name) : undefined;
  const files = [path, ...(flags.sources ?? [])].map((name) => ({ name, content: readInput(name) }));
  const { circuit, diagnostics } = await loadCircuit(files, loadOptionsIn(flags), {
    ...host,
    readFile,
  });
  for (const diagnostic of diagnostics) printDiagnostic(diagnostic);
  if (!circuit) throw new Refused();
  return circuit;
}
