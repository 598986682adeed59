/** Running a plan in the page: one job at a time, so that their times compare. */

import picomatch from 'picomatch/posix';
import { create } from 'zustand';
import { version } from '../../../../package.json';
import { withoutMonitors } from '../../../circuit/assertions/without-monitors.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { formatDiagnostic } from '../../../circuit/diagnostic.ts';
import { baseName } from '../../../circuit/paths.ts';
import { closeIn } from '../../../engine/close-in/close-in.ts';
import type { RunRequest } from '../../../engine/protocol.ts';
import { boundJson } from '../../../engine/result-json.ts';
import { identityOf, type Job, jobsOf } from '../../../experiments/jobs.ts';
import { readPlan } from '../../../experiments/plan.ts';
import type { JobResult, Sweep } from '../../../experiments/results.ts';
import type { StrategyDescription } from '../../../framework/description.ts';
import { UsageError } from '../../../support/usage-error.ts';
import { engine } from '../../engine/engine.ts';
import { settingsOfJob } from '../../stores/open-job.ts';
import { filesInReadingOrder, useWorkspace } from '../../stores/workspace.ts';
import { figuresOf } from '../../workspace/kept-run.ts';
import { netlistDigest } from '../../workspace/netlist-digest.ts';
import type { WorkspaceFile } from '../../workspace/workspace.ts';
import { EARLIER_SWEEP, isOwn, OWN_SWEEP, putSweep } from './sweeps.ts';

/** Empty while no plan runs. */
export const usePlanRun = create<{ readonly index?: number; readonly stop?: () => void }>(() => ({}));

useWorkspace.subscribe((now, before) => now.id !== before.id && usePlanRun.getState().stop?.());

const LANE = 'experiment';
/** Each result is a change of the workspace, and so a write to the browser's store. */
const REPORT_MILLISECONDS = 300;

/** The plan's jobs on these files, with no results. Throws a `PlanError`. */
export function plannedSweep(
  text: string,
  files: readonly WorkspaceFile[],
  strategies: readonly StrategyDescription[],
): Sweep {
  const names = files.map(({ name }) => name);
  const matching = (pattern: string): string[] => {
    const isMatch = picomatch(pattern || '/');
    // A binary AIGER file is held as ASCII, under that name.
    return names.filter((name) => name === pattern || isMatch(name) || isMatch(name.replace(/\.aag$/, '.aig')));
  };
  // Files that were opened in a browser have lost their folders.
  const match = (pattern: string): string[] => [...new Set([pattern, baseName(pattern)].flatMap(matching))];
  const plan = readPlan('plan', text);
  return { jobs: jobsOf(plan, strategies, match), columns: plan.columns };
}

/** Runs the jobs that have no result for their circuit as it is now. */
export async function runPlan({ jobs: planned, columns }: Sweep): Promise<void> {
  const { id, files, sweeps } = useWorkspace.getState();
  const ended = sweeps.filter(isOwn).flatMap(({ jobs }) => jobs.filter(({ result }) => result));
  const earlier = new Map(ended.map((job) => [identityOf(job), job]));
  const jobs = planned.map((job): JobResult => {
    const hash = netlistDigest(files, job.circuit);
    const known = earlier.get(identityOf(job));
    return { ...(known?.hash === hash && known), ...job, hash };
  });
  for (const job of planned) earlier.delete(identityOf(job));
  putSweep({ name: EARLIER_SWEEP, jobs: [...earlier.values()], columns });

  const controller = new AbortController();
  const { signal } = controller;
  const report = (): void => {
    if (useWorkspace.getState().id === id) putSweep({ name: OWN_SWEEP, jobs: [...jobs], columns });
  };
  let due: ReturnType<typeof setTimeout> | undefined;
  let loaded: { name: string; circuit: Promise<Circuit> } | undefined;
  report();
  for (const [index, job] of jobs.entries()) {
    if (job.result || signal.aborted) continue;
    usePlanRun.setState({ index, stop: () => controller.abort() });
    if (loaded?.name !== job.circuit) loaded = { name: job.circuit, circuit: load(job, files, signal) };
    const outcome = await loaded.circuit
      .then((circuit) => runJob(job, circuit, signal))
      .catch(({ message }: Error) => ({ error: message }));
    if (!signal.aborted) jobs[index] = { ...job, release: version, ...outcome };
    due ??= setTimeout(() => {
      due = undefined;
      report();
    }, REPORT_MILLISECONDS);
  }
  clearTimeout(due);
  report();
  usePlanRun.setState({}, true);
}

async function load(job: Job, all: readonly WorkspaceFile[], signal: AbortSignal): Promise<Circuit> {
  const files = filesInReadingOrder({ files: all, main: job.circuit }).map(({ name, text }) => ({
    name,
    content: text,
  }));
  const { circuit, diagnostics } = await engine.query('load', { files, options: job.load }, { lane: LANE, signal });
  if (circuit) return job.verb === 'check' ? circuit : withoutMonitors(circuit);
  throw new UsageError(formatDiagnostic(diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0]));
}

async function runJob(job: Job, circuit: Circuit, signal: AbortSignal): Promise<Partial<JobResult>> {
  const { strategy, ...settings } = settingsOfJob(job);
  if (strategy === undefined) {
    const { limits, workers, seed } = settings;
    return { result: boundJson(circuit, await closeIn(engine, { circuit, workers, seed, ...limits }, { signal })) };
  }
  const checked = job.verb === 'check' ? await propertiesOf(job, circuit, signal) : {};
  signal.throwIfAborted();
  const run = engine.start({ circuit, strategy, ...settings, ...checked, wantsSet: false });
  const stop = (): void => run.stop();
  signal.addEventListener('abort', stop);
  const result = await run.done.finally(() => signal.removeEventListener('abort', stop));
  if (result.stopped === 'worker-lost') return { error: result.says };
  return { result: figuresOf(run.request, result), steps: Math.max(0, result.steps.length - 1) };
}

/** The plan's properties take the place of the file's. */
async function propertiesOf(
  { properties: texts }: Job,
  given: Circuit,
  signal: AbortSignal,
): Promise<Pick<RunRequest, 'circuit' | 'properties'>> {
  const input = { circuit: given, texts };
  const { circuit, properties, errors } = await engine.query('prepareProperties', input, { lane: LANE, signal });
  if (errors.length > 0) throw new UsageError(`"${texts[errors[0].index].text}": ${errors[0].message}`);
  if (properties.length === 0) throw new UsageError('The circuit has no property; give one under "properties".');
  return { circuit, properties: properties.slice(-texts.length) };
}
