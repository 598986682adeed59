/** The workspace's sweeps: the plan's own, and those opened from files. */
import { stringify } from 'yaml';
import { create } from 'zustand';
import { baseName } from '../../../circuit/paths.ts';
import { plainText } from '../../../circuit/text.ts';
import { type JobResult, readResults, type Sweep, withoutSteps } from '../../../experiments/results.ts';
import { canonical } from '../../../support/canonical.ts';
import { showPane } from '../../panes/show-pane.ts';
import { openCircuitOf, settingsOfJob } from '../../stores/open-job.ts';
import { startRun } from '../../stores/start-run.ts';
import { offerUndo } from '../../stores/undo.ts';
import { updateWorkspace, useWorkspace } from '../../stores/workspace.ts';
import { isWholeCircuit } from '../../workspace/netlist-digest.ts';
import { isPlanFile } from '../../workspace/plan-file.ts';
import type { NamedSweep, Workspace, WorkspaceFile } from '../../workspace/workspace.ts';
import { startClosing } from '../bounds/close-in.ts';

export const OWN_SWEEP = 'This plan';
/** The results of jobs that the plan has had, and has no longer. */
export const EARLIER_SWEEP = 'Earlier plans';

/** Whether its jobs ran in this page, so that their hashes are digests of the workspace's files. */
export const isOwn = ({ name }: NamedSweep): boolean => name === OWN_SWEEP || name === EARLIER_SWEEP;

/** The name of the sweep on show; none while the plan is. */
export const useShownSweep = create<{ readonly name?: string }>(() => ({ name: OWN_SWEEP }));

/** By the sweep's name. They may be large, so only a circuit that is opened joins the workspace. */
const sourcesOfSweeps = new Map<string, Sweep['sources']>();

useWorkspace.subscribe((now, before) => {
  if (now.id === before.id) return;
  sourcesOfSweeps.clear();
  useShownSweep.setState({ name: OWN_SWEEP });
});

/** In place of the one of that name. One without jobs is left out. */
export function putSweep(sweep: NamedSweep): void {
  const { sweeps } = useWorkspace.getState();
  const at = sweeps.findIndex(({ name }) => name === sweep.name);
  const all = at < 0 ? [...sweeps, sweep] : sweeps.with(at, sweep);
  updateWorkspace({ sweeps: all.filter(({ jobs }) => jobs.length > 0) });
}

export function removeSweep(sweep: NamedSweep): void {
  putSweep({ ...sweep, jobs: [] });
  offerUndo(`The results of "${sweep.name}" were removed.`, () => {
    const name = freeName(sweep.name, sweep.jobs);
    putSweep({ ...sweep, name });
    useShownSweep.setState({ name });
  });
}

/** For a workspace that has no plan yet: its netlists, read as they are now. */
export function firstPlan({ files, main, loadOptions, verb, properties }: Workspace): string {
  const circuits = files.map(({ name }) => name).filter((name) => name === main || isWholeCircuit(name));
  const line = (key: string, value: unknown): string =>
    `${key}: ${stringify(value, { collectionStyle: 'flow', lineWidth: 0 })}`;
  const runs = {
    reach: '  - strategy: bfs\n  - strategy: [mbm, fbf]\n    options: { block-size: [2, 4] } # A job for each value\n',
    check: '  - strategy: [bfs, bmc, induction, pdr]\n',
  };
  const typed: Record<string, string[]> = {};
  for (const { kind, text } of verb === 'check' ? properties : []) typed[kind] = [...(typed[kind] ?? []), text];
  return [
    'sweep: 1\n',
    line('circuits', circuits),
    canonical(loadOptions) === '{}' ? '' : line('load', loadOptions),
    line('verb', verb),
    canonical(typed) === '{}' ? '' : line('properties', typed),
    `runs:\n${runs[verb]}limits: { seconds: 10 }\n`,
  ].join('');
}

/** A plan, a sweep's `sweep.json`, or any number of its jobs' files. */
export async function openExperimentFiles(files: readonly File[]): Promise<void> {
  const textOf = async (file: File): Promise<string> => plainText(new Uint8Array(await file.arrayBuffer()));
  const plan = files.find(isPlanFile);
  const results = files.filter((file) => !isPlanFile(file));
  const read = await Promise.all(results.map(async (file) => readResults(await textOf(file), file.name)));
  if (plan) replacePlan(await textOf(plan), plan.name);
  const jobs = read.flatMap((sweep) => sweep.jobs.map(withoutSteps));
  const name =
    read.length > 0 ? freeName(read.length > 1 ? `${read.length} result files` : results[0].name, jobs) : undefined;
  if (name) {
    sourcesOfSweeps.set(name, Object.assign({}, ...read.map(({ sources }) => sources)));
    putSweep({ name, jobs, columns: read[0].columns });
  }
  useShownSweep.setState({ name });
  showPane('experiments');
}

function replacePlan(plan: string, fileName: string): void {
  const before = useWorkspace.getState().plan;
  updateWorkspace({ plan });
  if (before !== undefined && before !== plan)
    offerUndo(`${fileName} has taken the place of your plan.`, () => updateWorkspace({ plan: before }));
}

/** Every sweep's file has the same name, and one must not replace another. */
function freeName(wanted: string, jobs: readonly JobResult[]): string {
  const { sweeps } = useWorkspace.getState();
  for (let copy = 1; ; copy++) {
    const name = copy > 1 ? `${wanted} (${copy})` : wanted;
    const namesake = sweeps.find((sweep) => sweep.name === name);
    if (!namesake || canonical(namesake.jobs) === canonical(jobs)) return name;
  }
}

/** As a live run, with its settings in the bar. */
export async function openRow(sweepName: string, job: JobResult): Promise<void> {
  const { options, files: open } = useWorkspace.getState();
  const sources = sourcesOfSweeps.get(sweepName);
  const { circuit, files } = placed(
    job,
    open,
    sources && Object.hasOwn(sources, job.circuit) ? sources[job.circuit] : [],
  );
  const { strategy, options: own, verb, ...settings } = settingsOfJob(job);
  const ofStrategy = strategy && { verb, strategy, options: { ...options, [strategy]: own } };
  await openCircuitOf({ ...job, circuit }, { files, ...settings, ...ofStrategy });
  if (job.verb === 'bound') await startClosing();
  else await startRun({ label: job.run });
}

/** The workspace's files with a job's own among them. One of the user's is never overwritten. */
function placed(
  { circuit, hash = '' }: JobResult,
  open: readonly WorkspaceFile[],
  sources: readonly WorkspaceFile[],
): { circuit: string; files: readonly WorkspaceFile[] } {
  const find = (wanted: string): WorkspaceFile | undefined => open.find(({ name }) => name === wanted);
  if (sources.length === 0) {
    const name = baseName(circuit).replace(/\.aig$/i, '.aag');
    return { circuit: (find(circuit) ?? find(`${hash.slice(0, 8)}/${name}`))?.name ?? name, files: open };
  }
  const clashes = sources.some(({ name, text }) => (find(name)?.text ?? text) !== text);
  const own = sources.map(({ name, text }) => ({ name: clashes ? `${hash.slice(0, 8)}/${name}` : name, text }));
  const added = own.filter(({ name }) => !find(name));
  return { circuit: own[0].name, files: added.length > 0 ? [...open, ...added] : open };
}
