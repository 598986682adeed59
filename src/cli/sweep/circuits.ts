/** The circuits of a plan, on disk. */
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { globSync } from 'tinyglobby';
import { extensionOf, resolvedFrom } from '../../circuit/paths.ts';
import type { LoadOptions } from '../../circuit/sources.ts';
import { isUsageError } from '../../support/usage-error.ts';
import { readInput } from '../files.ts';
import { servedFiles } from '../serve/served-files.ts';

/** A file's own name comes before its meaning as a pattern. */
export function filesMatching(pattern: string, folder: string): string[] {
  const literal = resolve(folder, pattern);
  const paths = isFile(literal)
    ? [literal]
    : globSync(pattern, { cwd: folder, absolute: true, expandDirectories: false });
  return paths.map((path) => (isAbsolute(pattern) ? path : relative(folder, path)).replaceAll(sep, '/'));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** SHA-256 of the file, followed by those that it names. Undefined if it cannot be read, which its job will tell of. */
export async function hashOfCircuit(path: string, load: LoadOptions): Promise<string | undefined> {
  const bytes = await unlessRefused(async () => readInput(path));
  if (!bytes) return undefined;
  const hash = createHash('sha256').update(bytes);
  const named = extensionOf(path) === 'aig' ? [] : (await sourcesOf(path, load))?.slice(1);
  for (const { text } of named ?? []) hash.update(`\0${text}`);
  return hash.digest('hex');
}

/** A plan's further files and include folders are relative to each circuit. */
export function besideCircuit(path: string, load: LoadOptions): LoadOptions {
  const beside = (other: string): string => resolvedFrom(path, other) || '.';
  return { ...load, sources: load.sources?.map(beside), includes: load.includes?.map(beside) };
}

/** As the IDE holds them, the main file first. */
export function sourcesOf(
  path: string,
  load: LoadOptions,
): Promise<readonly { name: string; text: string }[] | undefined> {
  return unlessRefused(async () => (await servedFiles(path, besideCircuit(path, load))).files);
}

function unlessRefused<Value>(read: () => Promise<Value>): Promise<Value | undefined> {
  return read().catch((error) => {
    if (!isUsageError(error)) throw error;
    return undefined;
  });
}
