/** `ringside sweep`: runs the jobs of a plan that have no result yet, and reports on all. */
import { basename, dirname, join, resolve } from 'node:path';
import { stemOf } from '../../circuit/paths.ts';
import { contradictionsIn } from '../../experiments/contradictions.ts';
import { type Job, jobsOf } from '../../experiments/jobs.ts';
import { type Plan, PlanError, readPlan } from '../../experiments/plan.ts';
import { type JobResult, SWEEP_HEADER, withoutSteps } from '../../experiments/results.ts';
import { toMarkdown } from '../../experiments/tables.ts';
import { describeStrategy } from '../../framework/description.ts';
import { strategies } from '../../strategies/registry.ts';
import { allDigits, counted, formatSeconds } from '../../support/format-count.ts';
import { UsageError } from '../../support/usage-error.ts';
import { Refused } from '../exit-status.ts';
import { readInput } from '../files.ts';
import { print, printDiagnostic, printJson } from '../output.ts';
import { showProgress } from '../session.ts';
import { filesMatching, hashOfCircuit } from './circuits.ts';
import { idOf, SweepFolder, type Task } from './folder.ts';
import { LAUNCHERS, type LaunchFlags } from './launchers.ts';
import { judge, writeReport } from './report.ts';
import { stopSignal } from './run-job.ts';

export interface SweepFlags extends LaunchFlags {
  readonly out?: string;
  readonly via: keyof typeof LAUNCHERS;
  readonly dryRun?: boolean;
  readonly report?: boolean;
  readonly json?: boolean;
}

const PROGRESS_MILLISECONDS = 1000;

export async function sweep(file: string, flags: SweepFlags): Promise<void> {
  if (flags.via !== 'parallel' && (flags.sshlogin ?? flags.sshloginfile) !== undefined)
    throw new UsageError('--sshlogin and --sshloginfile go with --via parallel');
  const { plan, jobs } = openPlan(file);
  const tasks = jobs.map((job) => ({ id: idOf(job), path: resolve(dirname(file), job.circuit), job }));
  const out = flags.out ?? join(dirname(file), `${stemOf(file)}.results`);
  const folder = new SweepFolder(out);
  folder.create();

  const hashes = new Map<string, string | undefined>();
  for (const { path, job } of tasks) if (!hashes.has(path)) hashes.set(path, await hashOfCircuit(path, job.load));
  const resultOf = ({ id, path, job }: Task): JobResult => ({ ...folder.result(id, hashes.get(path)), ...job });

  // Two runs of different names may be the same job.
  const distinct = [...new Map(tasks.map((task) => [task.id, task])).values()];
  const missing = flags.report ? [] : distinct.filter((task) => !resultOf(task).result);
  if (missing.length > 0) {
    const launch = LAUNCHERS[flags.via](folder, missing, flags);
    if (flags.via !== 'local') for (const task of missing) folder.saveTask(task);
    if (flags.dryRun) return print(launch.script);
    for (const { id } of missing) folder.removeResult(id);
    await withProgress(folder, distinct, () => launch.run(stopSignal()));
  } else if (flags.dryRun) return;

  const results = tasks.map((task) => (flags.json ? resultOf(task) : withoutSteps(resultOf(task))));
  const whole = { jobs: results, columns: plan.columns };
  const contradictions = contradictionsIn(results);
  await writeReport(folder, whole, tasks);
  if (flags.json) printJson({ ...SWEEP_HEADER, ...whole, contradictions });
  else {
    const tally = `${allDigits(results.filter(({ result }) => result).length)} of ${counted(results.length, 'job')}`;
    const agreement =
      contradictions.length === 0 ? 'no contradiction' : counted(contradictions.length, 'contradiction');
    print(toMarkdown(whole), `Results for ${tally}, with ${agreement}. The tables and the plot are in ${out}.`);
  }
  process.exitCode = judge(whole, contradictions);
}

function openPlan(file: string): { plan: Plan; jobs: Job[] } {
  try {
    const plan = readPlan(file, readInput(file));
    const match = (pattern: string): string[] =>
      filesMatching(pattern, resolve(dirname(file))).filter((name) => name !== basename(file));
    return { plan, jobs: jobsOf(plan, strategies.map(describeStrategy), match) };
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    printDiagnostic(error.diagnostic);
    throw new Refused();
  }
}

/** Counts the files in the folder, wherever the jobs run. A log gets a line when the count has changed. */
async function withProgress(folder: SweepFolder, tasks: readonly Task[], run: () => Promise<void>): Promise<void> {
  const ids = new Set(tasks.map(({ id }) => id));
  let told: number | undefined;
  const tell = (): void => {
    const done = folder.idsWithResults().filter((id) => ids.has(id)).length;
    const line = `${allDigits(done)} of ${counted(ids.size, 'job')} done, after ${formatSeconds(process.uptime())}`;
    if (process.stderr.isTTY) showProgress(line);
    else if (done !== told) process.stderr.write(`${line}\n`);
    told = done;
  };
  const ticker = setInterval(tell, PROGRESS_MILLISECONDS);
  tell();
  try {
    await run();
  } finally {
    clearInterval(ticker);
    showProgress('');
  }
}
