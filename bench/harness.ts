/** What every benchmark shares: timing whole processes, choosing rows, and printing a Markdown table. */
import { findCommand } from '../scripts/find-browser.js';
import { type Measured, measure } from '../src/cli/sweep/measure.ts';
import { strategies } from '../src/strategies/registry.ts';
import { projectPath } from '../src/testing/shared.ts';

export { type Measured, measure };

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
  /** From `--out`: where plans keep their results. */
  readonly out?: string;
}

export const abc: string | undefined = findCommand(['berkeley-abc', 'abc']);
export const minisat: string | undefined = findCommand(['minisat']);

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
  limitSeconds = 600,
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
