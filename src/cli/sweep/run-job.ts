/** One job: the verb in a process of its own, and its result in the folder. */
import { setMaxListeners } from 'node:events';
import { fileURLToPath } from 'node:url';
import { version } from '../../../package.json';
import { type JobResult, stepsIn, type VerbJson } from '../../experiments/results.ts';
import { EXIT } from '../exit-status.ts';
import { besideCircuit, hashOfCircuit } from './circuits.ts';
import { SweepFolder, type Task } from './folder.ts';
import { type Measured, measure } from './measure.ts';

/** A job that is this far past its time limit is killed. Yosys alone may take 10 s of it. */
export const GRACE_SECONDS = 60;
const MOST_MESSAGES = 20;

/** The words that start this very program. Its launcher lies beside this file's bundle. */
export const RINGSIDE = [process.execPath, fileURLToPath(new URL('ringside.js', import.meta.url))];

export function argumentsOf({ path, job }: Task): string[] {
  const { verb, strategy, options, limits, workers, seed, load, properties } = job;
  const { sources = [], defines = {}, parameters = {}, includes = [], ...single } = besideCircuit(path, load);
  const flags = [
    ...Object.entries({ ...single, strategy }),
    ...Object.entries(defines).map(([name, value]) => ['define', `${name}=${value}`]),
    ...Object.entries(parameters).map(([name, value]) => ['parameter', `${name}=${value}`]),
    ...includes.map((folder) => ['include', folder]),
    ...Object.entries(options).map(([name, value]) => ['set', `${name}=${value}`]),
    ...properties.map(({ kind, text }) => [kind, text]),
    ...Object.entries({
      'time-limit': limits.seconds,
      'max-steps': limits.steps,
      memory: limits.megabytes,
      workers,
      seed,
    }),
  ];
  return [
    verb,
    path,
    ...sources,
    ...flags.flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`)),
    '--json',
  ];
}

/** A job that `stop` cuts short leaves nothing behind. */
export async function runJob(folder: SweepFolder, task: Task, stop: AbortSignal): Promise<void> {
  const { id, path, job } = task;
  const hash = await hashOfCircuit(path, job.load);
  if (folder.result(id, hash)?.result) return;
  const [node, script] = RINGSIDE;
  const limit = (job.limits.seconds ?? Infinity) + GRACE_SECONDS;
  const ended = await measure(node, [script, ...argumentsOf(task)], limit, stop);
  if (stop.aborted) return;
  const { seconds, megabytes, status } = ended;
  folder.saveResult(id, {
    release: version,
    ...job,
    hash,
    ...outcomeOf(ended),
    process: { seconds, megabytes, status },
  });
}

function outcomeOf({ stdout, stderr, status, signal, timedOut }: Measured): Partial<JobResult> {
  const messages = stderr.split('\n').filter((line) => line.trim() !== '');
  const warnings = messages.length > 0 ? messages.slice(0, MOST_MESSAGES) : undefined;
  if (timedOut) return { error: `it was killed ${GRACE_SECONDS} s past its time limit`, warnings };
  if (signal) return { error: `it was ended by ${signal}`, warnings };
  if (!stdout.endsWith('}\n')) {
    const cause = messages.find((line) => /error/i.test(line))?.replace(/^ringside: error: /, '');
    return { error: cause ?? `it ended with status ${status}`, warnings };
  }
  const result: VerbJson = JSON.parse(stdout);
  // A signal or a dead worker says nothing of the method, so the job is to be run again.
  if (result.stopped === 'cancelled') return { error: messages.at(-1) ?? 'it was interrupted', warnings };
  return { result, steps: stepsIn(result), warnings };
}

/** Aborted by the first signal that asks this process to end. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => controller.abort());
  return controller.signal;
}

export async function runStoredJob(path: string, id: string): Promise<void> {
  const folder = new SweepFolder(path);
  const stop = stopSignal();
  await runJob(folder, folder.task(id), stop);
  if (stop.aborted) process.exitCode = EXIT.undecided;
}
