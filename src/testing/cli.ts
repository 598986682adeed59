import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { findCommand } from '../../scripts/find-browser.js';
import { projectPath } from './shared.ts';

export const cliPath: string = projectPath('dist/node/ringside.js');
export const abcPath: string | undefined = findCommand(['berkeley-abc', 'abc']);

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs the built command line, so `npm run build:node` comes first. */
export function ringside(...args: string[]): Outcome {
  return spawnSync(process.execPath, [cliPath, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });
}

/** A folder for one test file's files. The function that it returns gives a file's path, and writes it if given content. */
export function scratchFolder(): (name: string, content?: string | Uint8Array) => string {
  const folder = mkdtempSync(join(tmpdir(), 'ringside-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name, content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
