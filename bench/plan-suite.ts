/** A plan of `plans/` as a suite: `ringside sweep` runs it, one job at a time, and the reference tables judge its results. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { parse, stringify } from 'yaml';
import { filesMatching } from '../src/cli/sweep/circuits.ts';
import { intervalOf } from '../src/experiments/columns.ts';
import { readPlan } from '../src/experiments/plan.ts';
import { type JobResult, readResults } from '../src/experiments/results.ts';
import { matchesCount, projectPath, sharedPath, sharedTable } from '../src/testing/shared.ts';
import { expectRight, type Settings, type Suite } from './harness.ts';

/** The strategies that promise a shortest trace. */
const SHORTEST = ['bfs', 'backward'];

/** The plan's first line is a comment with its title. */
export function planSuite(path: string): Suite {
  const text = readFileSync(path, 'utf8');
  return {
    title: text.slice(0, text.indexOf('\n')).replace(/^# /, ''),
    async run(settings) {
      const out = settings.out ? join(settings.out, basename(path, '.yaml')) : mkdtempSync(join(tmpdir(), 'ringside-'));
      const plan = join(out, 'plan.yaml');
      mkdirSync(out, { recursive: true });
      writeFileSync(plan, stringify(narrowed(path, text, settings)));
      const args = [projectPath('dist/cli/ringside.js'), 'sweep', plan, '--out', out, '--jobs', '1'];
      const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' });
      expectRight(status === 0, `the sweep ended with status ${status}`);
      if (status !== 2) readResults(readFileSync(join(out, 'sweep.json'), 'utf8'), out).jobs.forEach(judge);
      if (!settings.out) rmSync(out, { recursive: true });
    },
  };
}

/** With `--only`, `--seconds` and `--strategy` applied. */
function narrowed(path: string, text: string, { wants, seconds, strategies }: Settings): object {
  const { circuits, limits, runs } = readPlan(path, text);
  const named = (pattern: string): string[] =>
    filesMatching(pattern, dirname(path)).map((name) => resolve(dirname(path), name));
  const excluded = circuits.flatMap((pattern) => (pattern.startsWith('!') ? named(pattern.slice(1)) : []));
  const files = circuits.flatMap((pattern) => (pattern.startsWith('!') ? [] : named(pattern)));
  return {
    ...parse(text),
    circuits: files
      .filter((file) => !excluded.includes(file) && wants(relative(sharedPath('circuits'), file)))
      .sort(new Intl.Collator('en', { numeric: true }).compare),
    limits: { ...limits, seconds: seconds ?? limits?.seconds },
    runs: strategies ? { strategy: strategies } : runs,
  };
}

const counts = sharedTable('circuits/reachable.tsv');
const verdicts = sharedTable('circuits/verdicts.tsv');

function judge({ circuit, run, strategy = '', load, properties, result }: JobResult): void {
  const file = relative(sharedPath('circuits'), circuit);
  if (!result) return;
  const known = counts.find((row) => row.file === file);
  // The counts are from reset values of 0, which only .bench has by default.
  if (known && (load.init ?? (file.endsWith('.bench') ? 0 : 'free')) === 0) {
    const { lower = 0n, upper } = intervalOf(result);
    const isAbove = Number(lower) > Number(known.states) && !matchesCount(lower, known.states);
    const isBelow = upper !== undefined && Number(upper) < Number(known.states) && !matchesCount(upper, known.states);
    expectRight(!isAbove && !isBelow, `${file} has ${known.states} states, which ${run} rules out`);
    const depth = String(result.depth ?? known.depth);
    expectRight(!known.depth || depth === known.depth, `${file} has depth ${known.depth}, not ${depth} (${run})`);
  }
  for (const row of properties.length > 0 ? [] : verdicts.filter((one) => one.file === file)) {
    const { verdict = 'unknown', traceLength = 0 } = result.properties?.[Number(row.property)] ?? {};
    const what = `${file} property ${row.property} under ${run}`;
    expectRight(verdict === 'unknown' || [verdict, 'open'].includes(row.verdict), `${what} ${verdict}`);
    if (verdict !== 'fails' || !row.traceLength) continue;
    const excess = traceLength - Number(row.traceLength);
    expectRight(SHORTEST.includes(strategy) ? excess === 0 : excess >= 0, `${what} has a trace of ${traceLength}`);
  }
}
