/** From the workspace's settings to a run in the list. */

import type { Circuit } from '../../circuit/circuit.ts';
import type { RunRequest } from '../../engine/protocol.ts';
import type { JobResult } from '../../experiments/results.ts';
import type { OptionValue } from '../../framework/options.ts';
import { counted } from '../../support/format-count.ts';
import { UsageError } from '../../support/usage-error.ts';
import { engine } from '../engine/engine.ts';
import { showPane } from '../panes/show-pane.ts';
import type { KeptRun } from '../workspace/kept-run.ts';
import { netlistDigest } from '../workspace/netlist-digest.ts';
import { currentCircuit, useCircuit, withItsMonitors } from './circuit.ts';
import { keptTwin } from './kept-runs.ts';
import { notifyError } from './notices.ts';
import { addRun, currentRun, type RunEntry, showRun, updateRun, useRuns } from './runs.ts';
import { describedStrategy, strategyFor } from './strategies.ts';
import { useWorkspace } from './workspace.ts';

/** What is left out comes from the workspace. With `properties`, give the `circuit` that they speak of. */
export interface RunOverrides extends Partial<RunRequest> {
  readonly label?: string;
  readonly isPinned?: boolean;
  /** Joins the list without becoming the current run. */
  readonly inBackground?: boolean;
  /** Nobody asked for it, so nobody is told if it cannot begin. */
  readonly isQuiet?: boolean;
  /** An edit, or opening the workspace, starts it. */
  readonly isAutomatic?: boolean;
  /** The kept run whose sets it computes again. */
  readonly again?: KeptRun;
}

const MOST_DEFAULT_WORKERS = 4;
const LONGEST_VALUE_IN_LABEL = 16;
/** A quick run takes the last one's place only when it has ended, so the views do not flicker while one types. */
const HANDOVER_MILLISECONDS = 150;

export const defaultWorkers = (): number => Math.min(navigator.hardwareConcurrency || 1, MOST_DEFAULT_WORKERS);

let latestInForeground = 0;

/** Resolves once the run has begun; await `entry.run.done` for its result. If it cannot begin, the user is told why. */
export async function startRun(overrides: RunOverrides = {}): Promise<RunEntry | undefined> {
  const { label, isPinned = false, inBackground, isQuiet, isAutomatic = false, again, ...given } = overrides;
  const { id } = useWorkspace.getState();
  const isWanted = (): boolean => useWorkspace.getState().id === id;
  try {
    const circuit = given.circuit ?? (await currentCircuit());
    if (!circuit) throw new UsageError('The netlist has errors. Mend them, then run again.');
    const source = sourceOf(given.circuit);
    const { request, leftOut } = await withProperties(requestFor(circuit, given));
    if (!isWanted()) return undefined;
    if (request.verb === 'check' && !request.properties?.length) {
      if (!isQuiet) showPane('properties');
      throw new UsageError(leftOut[0] ?? 'There is nothing to check yet. Add a property in the Properties pane.');
    }
    const underWay = useRuns.getState().runs.find(({ number }) => number === again?.number);
    if (underWay) return underWay;
    const name = label ?? labelOf(request);
    const job = source && jobOf(request, name, source);
    const twin = isAutomatic && job ? keptTwin(job) : again;
    const entry = addRun(engine.start(request), { label: name, isPinned, isAutomatic, job }, twin);
    entry.run.warnings.push(...leftOut);
    if (given.circuit ? isOfStaleRun(circuit) : circuit !== useCircuit.getState().circuit)
      updateRun(entry.id, { isStale: true });
    if (!inBackground) await handOver(entry);
    return entry;
  } catch (error) {
    if (isWanted() && !isQuiet) notifyError(error);
    return undefined;
  }
}

type Source = Pick<JobResult, 'circuit' | 'hash' | 'load' | 'properties'>;

/** What a circuit was read from: the workspace as it is, or as it was for an earlier run. */
function sourceOf(circuit?: Circuit): Source | undefined {
  const earlier = circuit && useRuns.getState().runs.findLast((entry) => entry.circuit === circuit && entry.job);
  if (earlier && (earlier.isStale || circuit !== useCircuit.getState().circuit)) return earlier.job;
  if (circuit && circuit !== useCircuit.getState().circuit) return undefined;
  const { files, main, loadOptions, properties } = useWorkspace.getState();
  return { circuit: main, hash: netlistDigest(files, main), load: loadOptions, properties };
}

/** Undefined for a run that the workspace's files and settings would not bring back. */
function jobOf(request: RunRequest, run: string, { circuit, hash, load, properties }: Source): JobResult | undefined {
  const { verb, strategy, options = {}, seed = 0, workers = 1, limits = {}, comparison, wantsCertificate } = request;
  if (comparison || wantsCertificate) return undefined;
  const checked = verb === 'check' ? properties : [];
  return { circuit, run, verb, strategy, options, seed, workers, limits, load, properties: checked, hash };
}

function requestFor(circuit: Circuit, given: Partial<RunRequest>): RunRequest {
  const { verb: chosenVerb, options, limits, workers = defaultWorkers(), seed } = useWorkspace.getState();
  const verbs = (given.strategy && describedStrategy(given.strategy)?.verbs) || [chosenVerb];
  const verb = given.verb ?? (verbs.includes(chosenVerb) ? chosenVerb : verbs[0] === 'reach' ? 'reach' : 'check');
  const strategy = given.strategy ?? strategyFor(verb);
  return { options: options[strategy], limits, workers, seed, history: true, ...given, circuit, verb, strategy };
}

/** A check is of the file's properties and the user's. One with a mistake is left out, and the run says so. */
async function withProperties(request: RunRequest): Promise<{ request: RunRequest; leftOut: string[] }> {
  if (request.verb === 'reach' || request.properties) return { request, leftOut: [] };
  const texts = useWorkspace.getState().properties;
  const input = { circuit: withItsMonitors(request.circuit), texts };
  const { circuit, properties, errors } = await engine.query('prepareProperties', input, { lane: 'load' });
  const leftOut = errors.map(({ index, message }) => `"${texts[index].text}" is not checked: ${message}`);
  return { request: { ...request, circuit, properties }, leftOut };
}

function isOfStaleRun(circuit: Circuit): boolean {
  return useRuns.getState().runs.some((entry) => entry.isStale && entry.circuit === circuit);
}

async function handOver({ id, run }: RunEntry): Promise<void> {
  latestInForeground = id;
  if (currentRun() && !run.request.paused) {
    await Promise.race([
      run.done.catch(() => {}),
      new Promise((resolve) => setTimeout(resolve, HANDOVER_MILLISECONDS)),
    ]);
  }
  if (id === latestInForeground && useRuns.getState().runs.some((entry) => entry.id === id)) showRun(id);
}

/** The strategy, and the options in which the run differs from its defaults. */
function labelOf({ verb, strategy, options = {} }: RunRequest): string {
  const table = describedStrategy(strategy)?.options;
  const changed = Object.entries(options)
    .filter(([name, value]) => String(value) !== String(table?.find((option) => option.name === name)?.default))
    .map(([name, value]) => optionLabel(name, value));
  return [...(verb === 'check' ? [verb] : []), strategy, ...changed].join(' ');
}

/** A long list goes by its length, as in "3 blocks". */
function optionLabel(name: string, value: OptionValue): string {
  const text = String(value);
  if (text.length <= LONGEST_VALUE_IN_LABEL) return `${name}=${text}`;
  const count = text.split(/[;\n]/).filter((part) => part.trim() !== '').length;
  return name === 'blocks' || name === 'clauses' ? `with ${counted(count, name.slice(0, -1))}` : `with its own ${name}`;
}
