/** The three ways to run a sweep's jobs. Queues and hosts are left to GNU Parallel and Slurm. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { DEFAULT_CLOSING_SECONDS } from '../../engine/close-in/close-in.ts';
import { DEFAULT_MEGABYTES } from '../../engine/protocol.ts';
import type { Job } from '../../experiments/jobs.ts';
import { shellWord } from '../../support/escape.ts';
import { range } from '../../support/numbers.ts';
import { UsageError } from '../../support/usage-error.ts';
import { warn } from '../output.ts';
import type { SweepFolder, Task } from './folder.ts';
import { argumentsOf, GRACE_SECONDS, RINGSIDE, runJob } from './run-job.ts';

export interface LaunchFlags {
  readonly jobs?: number;
  readonly sshlogin?: string;
  readonly sshloginfile?: string;
}

export interface Launch {
  /** For `--dry-run`: what would be run. */
  readonly script: string;
  /** Resolves when the jobs have ended, or `stop` was aborted. */
  run(stop: AbortSignal): Promise<void>;
}

type Launcher = (folder: SweepFolder, tasks: readonly Task[], flags: LaunchFlags) => Launch;

/** Slurm's default MaxArraySize is 1,001. Past this, each element of the array runs several jobs in turn. */
const LONGEST_ARRAY = 1000;
/** What a job's two Node processes take besides its node tables. */
const NODE_MEGABYTES = 1024;

const commandLine = (words: readonly string[]): string => words.map(shellWord).join(' ');
const most = (tasks: readonly Task[], figure: (job: Job) => number): number =>
  tasks.reduce((largest, { job }) => Math.max(largest, figure(job)), 1);
const workersOf = (tasks: readonly Task[]): number => most(tasks, ({ workers }) => workers);

const local: Launcher = (folder, tasks, { jobs = Math.floor(availableParallelism() / workersOf(tasks)) || 1 }) => ({
  script: tasks.map((task) => commandLine(['ringside', ...argumentsOf(task)])).join('\n'),
  async run(stop) {
    const queue = tasks.values();
    const takeTurns = async (): Promise<void> => {
      for (const task of queue) if (!stop.aborted) await runJob(folder, task, stop);
    };
    await Promise.all(range(jobs).map(takeTurns));
  },
});

/** Whole commands go in on stdin, so that Parallel finds none of its own `{}` forms in a path. */
const parallel: Launcher = (folder, tasks, { jobs, sshlogin, sshloginfile }) => {
  const commands = tasks.map(({ id }) => commandLine([...RINGSIDE, 'sweep-job', folder.path, id]));
  const args = [
    '--null',
    `--jobs=${jobs ?? `${Math.floor(100 / workersOf(tasks))}%`}`,
    ...(sshlogin === undefined ? [] : ['--sshlogin', sshlogin]),
    ...(sshloginfile === undefined ? [] : ['--sshloginfile', resolve(sshloginfile)]),
  ];
  return {
    script: commands.join('\n'),
    run: (stop) => delegate('parallel', args, commands.join('\0'), folder, stop),
  };
};

const slurm: Launcher = (folder, tasks, { jobs }) => {
  const length = Math.min(tasks.length, LONGEST_ARRAY);
  const seconds = most(
    tasks,
    (job) => job.limits.seconds ?? (job.verb === 'bound' ? DEFAULT_CLOSING_SECONDS : Infinity),
  );
  const minutes = Math.ceil((Math.ceil(tasks.length / length) * (seconds + GRACE_SECONDS)) / 60) + 1;
  const script = [
    '#!/bin/bash',
    '#SBATCH --job-name=ringside',
    `#SBATCH --array=0-${length - 1}${jobs ? `%${jobs}` : ''}`,
    `#SBATCH --cpus-per-task=${workersOf(tasks)}`,
    `#SBATCH --mem=${most(tasks, ({ limits }) => limits.megabytes ?? DEFAULT_MEGABYTES) + NODE_MEGABYTES}M`,
    ...(Number.isFinite(minutes) ? [`#SBATCH --time=${minutes}`] : []),
    'ids=(',
    ...tasks.map(({ id }) => `  ${id}`),
    ')',
    `for ((at = SLURM_ARRAY_TASK_ID; at < ${tasks.length}; at += ${length})); do`,
    `  ${commandLine([...RINGSIDE, 'sweep-job', folder.path])} "\${ids[at]}"`,
    'done',
  ].join('\n');
  return {
    script,
    async run(stop) {
      // Slurm expands `%j` and the like anywhere in this path, unless it has a backslash, which it then takes out.
      const log = `${folder.path.replaceAll('\\', '\\\\')}/slurm\\.log`;
      await delegate('sbatch', ['--wait', `--output=${log}`, '--open-mode=append'], `${script}\n`, folder, stop);
      if (stop.aborted) warn('the array goes on in Slurm; scancel ends it, and --report gathers what it has done');
    },
  };
};

export const LAUNCHERS = { local, parallel, slurm };

const PROVIDERS = { parallel: 'GNU Parallel', sbatch: 'Slurm' };

async function delegate(
  command: keyof typeof PROVIDERS,
  args: readonly string[],
  input: string,
  folder: SweepFolder,
  stop: AbortSignal,
): Promise<void> {
  // The commands are quoted for a POSIX shell, whichever the user's is.
  const env = { ...process.env, PARALLEL_SHELL: '/bin/sh' };
  const child = spawn(command, args, { cwd: folder.path, env, stdio: ['pipe', process.stderr, 'inherit'] });
  stop.addEventListener('abort', () => child.kill());
  child.stdin.on('error', () => {}).end(input);
  const [status] = await once(child, 'exit').catch(({ code, message }: NodeJS.ErrnoException) => {
    const cause = code === 'ENOENT' ? `it is not on the path; it comes with ${PROVIDERS[command]}` : message;
    throw new UsageError(`cannot run ${command}: ${cause}`);
  });
  if (status && !stop.aborted) warn(`${command} ended with status ${status}`);
}
