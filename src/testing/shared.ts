/** The reference circuits and inputs beside the checkout. Tests that need them are skipped when they are not there. */
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { tsvParse } from 'd3';
import type { Circuit } from '../circuit/circuit.ts';
import { formatDiagnostic } from '../circuit/diagnostic.ts';
import { type LoadOptions, loadCircuit } from '../circuit/load.ts';

export const projectPath = (...parts: string[]): string => resolve(import.meta.dirname, '../..', ...parts);
export const sharedPath = (...parts: string[]): string => projectPath('../shared', ...parts);
export const hasShared: boolean = existsSync(sharedPath('circuits'));

/** The rows of a table such as `circuits/reachable.tsv`; none without the shared folder. */
export function sharedTable(name: string): Record<string, string>[] {
  return hasShared ? tsvParse(readFileSync(sharedPath(name), 'utf8')) : [];
}

/** A file under `circuits/`. */
export async function sharedCircuit(file: string, options?: LoadOptions): Promise<Circuit> {
  const name = sharedPath('circuits', file);
  const readFile = async (path: string): Promise<Uint8Array | undefined> =>
    existsSync(path) ? readFileSync(path) : undefined;
  const { circuit, diagnostics } = await loadCircuit([{ name, content: readFileSync(name) }], options, { readFile });
  if (!circuit) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return circuit;
}

/** A count written like `1.1313e9` is known to those digits only, rounded or cut off. */
export function matchesCount(count: bigint | string, expected: string): boolean {
  const scientific = /^\d\.(\d+)e(\d+)$/.exec(expected);
  if (!scientific) return String(count) === expected;
  const lastDigit = 10 ** (Number(scientific[2]) - scientific[1].length);
  return Math.abs(Number(count) - Number(expected)) < lastDigit;
}
