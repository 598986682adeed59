/** What a sweep tells and writes when its jobs have ended. */
import { version } from '../../../package.json';
import { printable } from '../../circuit/report.ts';
import { cactusSvg } from '../../experiments/cactus.ts';
import type { Contradiction } from '../../experiments/contradictions.ts';
import { SWEEP_HEADER, type Sweep, withoutSteps } from '../../experiments/results.ts';
import { toCsv, toLatex, toMarkdown } from '../../experiments/tables.ts';
import { counted } from '../../support/format-count.ts';
import { sum } from '../../support/numbers.ts';
import { EXIT, type ExitStatus } from '../exit-status.ts';
import { warn } from '../output.ts';
import { sourcesOf } from './circuits.ts';
import type { SweepFolder, Task } from './folder.ts';

/** The circuits go with the results, so that the IDE can run any row; larger ones are opened by hand. */
const MOST_SOURCE_CHARACTERS = { each: 5_000_000, all: 50_000_000 };
const MOST_ERRORS_TOLD = 10;

export async function writeReport(folder: SweepFolder, sweep: Sweep, tasks: readonly Task[]): Promise<void> {
  folder.write('table.csv', toCsv(sweep));
  folder.write('table.md', toMarkdown(sweep));
  folder.write('table.tex', toLatex(sweep));
  folder.write('cactus.svg', cactusSvg(sweep.jobs));
  const jobs = sweep.jobs.map(withoutSteps);
  folder.write('sweep.json', `${JSON.stringify({ ...SWEEP_HEADER, ...sweep, jobs, sources: await sources(tasks) })}\n`);
}

async function sources(tasks: readonly Task[]): Promise<Sweep['sources']> {
  const kept = [];
  let room = MOST_SOURCE_CHARACTERS.all;
  for (const { path, job } of new Map(tasks.map((task) => [task.path, task])).values()) {
    const files = await sourcesOf(path, job.load);
    const size = sum((files ?? []).map(({ text }) => text.length));
    if (!files || size > Math.min(room, MOST_SOURCE_CHARACTERS.each)) continue;
    kept.push([job.circuit, files] as const);
    room -= size;
  }
  return Object.fromEntries(kept);
}

/** Tells on stderr what is amiss. */
export function judge({ jobs }: Sweep, contradictions: readonly Contradiction[]): ExitStatus {
  const failed = jobs.filter(({ error }) => error !== undefined);
  for (const { circuit, run, error } of failed.slice(0, MOST_ERRORS_TOLD))
    warn(printable(`${run} on ${circuit} has no result: ${error}`));
  const missing = jobs.filter(({ result }) => !result).length;
  if (missing > 0) warn(`${counted(missing, 'job has', 'jobs have')} no result; another sweep runs only those`);
  const older = jobs.filter(({ result, release }) => result && release !== version).length;
  if (older > 0) warn(`${counted(older, 'result is', 'results are')} of another release; a new --out runs all again`);
  for (const { says } of contradictions) process.stderr.write(`ringside: contradiction: ${printable(says)}\n`);

  if (contradictions.length > 0) return EXIT.fails;
  if (failed.some((job) => job.process?.status === EXIT.badInput)) return EXIT.badInput;
  return missing > 0 ? EXIT.undecided : EXIT.done;
}
