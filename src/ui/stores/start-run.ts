/** From the workspace's settings to a run in the list. */
import type { Circuit } from '../../circuit/circuit.ts';
import type { RunRequest } from '../../engine/protocol.ts';
import { UsageError } from '../../support/usage-error.ts';
import { engine } from '../engine/engine.ts';
import { showPane } from '../panes/show-pane.ts';
import { currentCircuit } from './circuit.ts';
import { notify, notifyError } from './notices.ts';
import { addRun, currentRun, type RunEntry, showRun, useRuns } from './runs.ts';
import { describedStrategy, strategyFor } from './strategies.ts';
import { useWorkspace } from './workspace.ts';

/** What is left out comes from the workspace. With `properties`, give the `circuit` that they speak of. */
export interface RunOverrides extends Partial<RunRequest> {
  readonly label?: string;
  readonly isPinned?: boolean;
  /** Joins the list without becoming the current run. */
  readonly inBackground?: boolean;
}

const MOST_DEFAULT_WORKERS = 4;
const LONGEST_VALUE_IN_LABEL = 16;
/** A quick run takes the last one's place only when it has ended, so the views do not flicker while one types. */
const HANDOVER_MILLISECONDS = 150;

export const defaultWorkers = (): number => Math.min(navigator.hardwareConcurrency || 1, MOST_DEFAULT_WORKERS);

/** Resolves once the run has begun; await `entry.run.done` for its result. If it cannot begin, the user is told why. */
export async function startRun(overrides: RunOverrides = {}): Promise<RunEntry | undefined> {
  const { label, isPinned, inBackground, ...given } = overrides;
  const { id } = useWorkspace.getState();
  try {
    const circuit = given.circuit ?? (await currentCircuit());
    if (!circuit) throw new UsageError('The netlist has errors. Mend them, then run again.');
    const request = await requestFor(circuit, given);
    if (!request || useWorkspace.getState().id !== id) return undefined;
    const entry = addRun(engine.start(request), label ?? labelOf(request), isPinned);
    if (!inBackground) await handOver(entry);
    return entry;
  } catch (error) {
    if (useWorkspace.getState().id === id) notifyError(error);
    return undefined;
  }
}

async function requestFor(circuit: Circuit, given: Partial<RunRequest>): Promise<RunRequest | undefined> {
  const { verb: chosenVerb, options, limits, workers = defaultWorkers(), seed, properties } = useWorkspace.getState();
  const hasOnlyOtherVerb = given.strategy && describedStrategy(given.strategy)?.verbs.includes(chosenVerb) === false;
  const verb = given.verb ?? (hasOnlyOtherVerb ? (chosenVerb === 'reach' ? 'check' : 'reach') : chosenVerb);
  const strategy = given.strategy ?? strategyFor(verb);
  const request = {
    options: options[strategy],
    limits,
    workers,
    seed,
    history: true,
    ...given,
    circuit,
    verb,
    strategy,
  };
  if (verb === 'reach' || given.properties) return request;

  const prepared = await engine.query('prepareProperties', { circuit, texts: properties }, { lane: 'load' });
  if (prepared.properties.length > 0) return { ...request, circuit: prepared.circuit, properties: prepared.properties };
  notify('There is nothing to check yet. Add a property in the Properties pane.');
  showPane('properties');
  return undefined;
}

async function handOver({ id, run }: RunEntry): Promise<void> {
  if (currentRun() && !run.request.paused) {
    await Promise.race([
      run.done.catch(() => {}),
      new Promise((resolve) => setTimeout(resolve, HANDOVER_MILLISECONDS)),
    ]);
  }
  if (useRuns.getState().runs.some((entry) => entry.id === id)) showRun(id);
}

/** The strategy, and the options in which the run differs from its defaults. */
function labelOf({ verb, strategy, options = {} }: RunRequest): string {
  const table = describedStrategy(strategy)?.options;
  const changed = Object.entries(options)
    .filter(([name, value]) => String(value) !== String(table?.find((option) => option.name === name)?.default))
    .map(([name, value]) => `${name}=${String(value).length > LONGEST_VALUE_IN_LABEL ? '…' : value}`);
  return [...(verb === 'check' ? [verb] : []), strategy, ...changed].join(' ');
}
