/** What every benchmark shares: timing whole processes, choosing rows, and printing a Markdown table. */
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { findCommand } from '../scripts/find-browser.js';
import { strategies } from '../src/strategies/registry.ts';
import { projectPath } from '../src/testing/shared.ts';

/** A file in `suites/` exports one of these as `suite`. */
export interface Suite {
  readonly title: string;
  run(settings: Settings): Promise<void>;
}

export interface Settings {
  /** Whether `--only` lets a row with this name run. */
  wants(row: string): boolean;
  /** From `--seconds`: a time limit in place of the suite's own. */
  readonly seconds?: number;
  /** From `--strategy`, which repeats: strategies in place of the suite's own. */
  readonly strategies?: readonly string[];
}

export interface Measured {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Wall time of the whole process. */
  readonly seconds: number;
  /** The resident peak, where the system tells it. */
  readonly megabytes?: number;
  readonly timedOut: boolean;
}

const MEMORY_POLL_MILLISECONDS = 10;

export const abc: string | undefined = findCommand(['berkeley-abc', 'abc']);
export const minisat: string | undefined = findCommand(['minisat']);

/** Runs a process to its end, or kills it after `limitSeconds`. */
export function measure(command: string, args: readonly string[], limitSeconds = 600): Promise<Measured> {
  return new Promise((resolve, reject) => {
    const began = performance.now();
    const child = spawn(command, args, {
      timeout: limitSeconds * 1000,
      killSignal: 'SIGKILL',
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const output = { stdout: '', stderr: '' };
    let megabytes: number | undefined;
    const poll = setInterval(() => {
      megabytes = residentPeak(child.pid) ?? megabytes;
    }, MEMORY_POLL_MILLISECONDS);
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text: string) => {
        output[stream] += text;
      });
    }
    child.on('error', reject);
    child.on('close', (status) => {
      clearInterval(poll);
      resolve({ status, ...output, seconds: (performance.now() - began) / 1000, megabytes, timedOut: child.killed });
    });
  });
}

function residentPeak(pid?: number): number | undefined {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    return kilobytes ? Number(kilobytes) / 1024 : undefined;
  } catch {
    return undefined;
  }
}

export interface ReachJson {
  readonly stopped: string;
  readonly bound: string;
  readonly states: string;
  readonly statesExact: boolean;
  readonly latches: number;
  readonly depth: number | null;
  readonly steps: readonly { readonly states: string; readonly nodes: number }[];
  readonly peakNodes: number;
  readonly seconds: number;
  readonly by?: string;
}

export interface CheckJson {
  readonly properties: readonly { readonly verdict: string; readonly traceLength?: number; readonly by?: string }[];
}

/** The ids, with `all` spelled out. */
export function checkersNamed(ids: readonly string[]): string[] {
  return ids.flatMap((id) => (id === 'all' ? strategies.filter(({ check }) => check).map((one) => one.id) : [id]));
}

/** Runs the built command line with `--json`. */
export async function ringside<Json = ReachJson>(
  args: readonly string[],
  limitSeconds?: number,
): Promise<Measured & { json: Json }> {
  const measured = await measure(
    process.execPath,
    [projectPath('dist/cli/ringside.js'), ...args, '--json'],
    limitSeconds,
  );
  if (!measured.stdout) throw new Error(`ringside ${args.join(' ')} printed nothing: ${measured.stderr}`);
  return { ...measured, json: JSON.parse(measured.stdout) };
}

/** Prints the head of a table, and returns the function that prints each row as it is measured. */
export function table(...columns: string[]): (...cells: (string | number | undefined)[]) => void {
  const row = (...cells: (string | number | undefined)[]): void =>
    console.log(`| ${cells.map((cell) => cell ?? '').join(' | ')} |`);
  console.log();
  row(...columns);
  row(...columns.map(() => '---'));
  return row;
}

/** A wrong answer fails the benchmark, however fast it came. */
export function expectRight(isRight: boolean, what: string): void {
  if (isRight) return;
  console.error(`WRONG: ${what}`);
  process.exitCode = 1;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
}
