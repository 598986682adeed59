/** A kept run, or a row of a sweep, as a live run with its sets. */

import type { Job } from '../../experiments/jobs.ts';
import { canonical } from '../../support/canonical.ts';
import { UsageError } from '../../support/usage-error.ts';
import { netlistDigest } from '../workspace/netlist-digest.ts';
import { MOST_WORKERS, type UserProperty, type Workspace } from '../workspace/workspace.ts';
import { withoutAutoRun } from './auto-run.ts';
import type { ListedRun } from './kept-runs.ts';
import { type RunEntry, showRun } from './runs.ts';
import { revealSource } from './selection.ts';
import { startRun } from './start-run.ts';
import { useWorkspace } from './workspace.ts';

/** Makes the job's circuit the one that is read, with its load options, and adds its properties to the user's. */
export async function openCircuitOf({ circuit, load, properties }: Job, more: Partial<Workspace> = {}): Promise<void> {
  const open = useWorkspace.getState();
  if (!(more.files ?? open.files).some(({ name }) => name === circuit))
    throw new UsageError(`${circuit} is not among the open files. Add it in the editor, then try again.`);
  const added = properties
    .map(
      ({ kind, text }): UserProperty => (kind === 'bad' ? { kind: 'invariant', text: `!(${text})` } : { kind, text }),
    )
    .filter((property) => !open.properties.some((own) => canonical(own) === canonical(property)));
  await withoutAutoRun({
    ...more,
    main: circuit,
    ...(canonical(load) !== canonical(open.loadOptions) && { loadOptions: load }),
    ...(added.length > 0 && { properties: [...open.properties, ...added] }),
  });
  if (circuit !== open.main) revealSource({ file: circuit, line: 1, column: 1 });
}

type Settings = Omit<Job, 'circuit' | 'run' | 'verb' | 'load' | 'properties'> & Pick<Workspace, 'verb'>;

export function settingsOfJob({ verb, strategy, options, limits, workers, seed }: Job): Settings {
  return {
    verb: verb === 'check' ? verb : 'reach',
    strategy,
    options,
    limits,
    workers: Math.min(workers, MOST_WORKERS),
    seed,
  };
}

/** Whether the run's files are as they were, so that its sets can be computed again. */
export function isRepeatable({ job }: ListedRun): boolean {
  return job !== undefined && job.hash === netlistDigest(useWorkspace.getState().files, job.circuit);
}

/** Shows the run, first computing its sets if need be. One of an older netlist is run on today's, as a new run. */
export async function openRun(listed: ListedRun, { inBackground = false } = {}): Promise<RunEntry | undefined> {
  const { entry, kept } = listed;
  if (entry && !inBackground) showRun(entry.id);
  if (entry || !kept) return entry;
  const { job } = kept;
  const { id } = useWorkspace.getState();
  if (listed.isStale) await openCircuitOf(job);
  if (useWorkspace.getState().id !== id) return undefined;
  if (!isRepeatable(listed)) return startRun({ ...settingsOfJob(job), label: job.run, inBackground });
  // The clock would stop it somewhere else.
  const isCutShort = job.verb === 'reach' && ['cancelled', 'time-limit'].includes(job.result.stopped);
  const limits = isCutShort ? { megabytes: job.limits.megabytes, steps: job.steps } : job.limits;
  return startRun({ ...settingsOfJob(job), limits, again: kept, inBackground });
}

/** A new run with the same settings, on the netlist that is open. */
export function rerun({ label, job }: ListedRun): void {
  if (job) void startRun({ ...settingsOfJob(job), limits: useWorkspace.getState().limits, label });
}
