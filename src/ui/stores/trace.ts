/** The trace that the views show, its fork, and the cycle that the cursor is on. */
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Circuit, State } from '../../circuit/circuit.ts';
import type { Simulation, TraceOf } from '../../engine/queries/traces.ts';
import { isCover } from '../../evidence/property.ts';
import { engine } from '../engine/engine.ts';
import { useCircuit } from './circuit.ts';
import { rootsOfTrace } from './cone-roots.ts';
import { attempt } from './notices.ts';
import { currentRun, isActive, useRuns } from './runs.ts';
import { showCone } from './selection.ts';
import { useWorkspace } from './workspace.ts';

export interface ShownTrace extends TraceOf {
  readonly label: string;
  /** The run that found it, whose successor's trace takes its place. */
  readonly runId?: number;
}

export interface TraceState {
  readonly shown?: ShownTrace;
  readonly original?: Simulation;
  /** The same, with some inputs changed. */
  readonly fork?: Simulation;
  readonly cursor: number;
  /** The netlist as it was read when the trace was found. */
  readonly netlist?: Circuit;
}

export interface TracePath {
  readonly circuit: Circuit;
  readonly label: string;
  /** One for each cycle. */
  readonly states: readonly State[];
  /** The cycle that follows the last. */
  readonly loop?: number;
  readonly cursor: number;
}

export const useTrace = create<TraceState>(() => ({ cursor: 0 }));

/** Counts requests, so that a slow answer does not replace a later one. */
let latest = 0;
let followedRun: number | undefined;

export function useTracePath(): TracePath | undefined {
  const { shown, original, fork, cursor } = useTrace();
  const active = fork ?? original;
  return useMemo(
    () =>
      shown &&
      active && { circuit: shown.circuit, label: shown.label, states: active.states, loop: active.trace.loop, cursor },
    [shown, active, cursor],
  );
}

/** With the cursor on its last cycle. */
export async function showTrace(shown: ShownTrace): Promise<void> {
  const { circuit, property, trace } = shown;
  const [request, netlist] = [++latest, useCircuit.getState().circuit];
  const original = await engine.query('simulateTrace', { circuit, property, trace });
  if (request !== latest) return;
  useTrace.setState({ shown, original, netlist, cursor: trace.inputs.length - 1 }, true);
  showCone(rootsOfTrace(circuit, property, original.states));
}

function clearTrace(): void {
  latest++;
  useTrace.setState({ cursor: 0 }, true);
}

export function moveCursor(cycle: number): void {
  const last = (useTrace.getState().original?.states.length ?? 1) - 1;
  useTrace.setState({ cursor: Math.max(0, Math.min(cycle, last)) });
}

/** Gives some inputs, by their indices, new values in one cycle. A fork that is the original again ends. */
export async function forkTrace(cycle: number, values: ReadonlyMap<number, number>): Promise<void> {
  const { shown, original, fork } = useTrace.getState();
  if (!shown || !original) return;
  const before = (fork ?? original).trace.inputs;
  const inputs = before.with(
    cycle,
    before[cycle].map((value, input) => values.get(input) ?? value),
  );
  if (inputs.every((frame, at) => frame.every((value, input) => value === shown.trace.inputs[at][input])))
    return dropFork();
  const request = ++latest;
  const forked = await engine.query('simulateTrace', {
    circuit: shown.circuit,
    property: shown.property,
    trace: { ...shown.trace, inputs },
  });
  if (request === latest) useTrace.setState({ fork: forked });
}

export function dropFork(): void {
  latest++;
  useTrace.setState({ fork: undefined });
}

/** A check's first counterexample shows by itself: that of the same property as before, if it still has one. */
function followChecks(): void {
  const entry = currentRun();
  if (!entry || entry.id === followedRun || entry.run.request.verb !== 'check') return;
  const { shown } = useTrace.getState();
  const failures = entry.run.findings.flatMap((finding): ShownTrace[] => {
    const property = entry.run.request.properties?.[finding.property];
    if (finding.verdict !== 'fails' || !finding.trace || !property) return [];
    return [{ circuit: entry.circuit, property, trace: finding.trace, label: property.name, runId: entry.id }];
  });
  const isGoal = ({ property }: ShownTrace): boolean => property !== undefined && isCover(property);
  if (failures.every(isGoal) && isActive(entry)) return;
  followedRun = entry.id;
  const faults = failures.filter((failure) => !isGoal(failure));
  const chosen = faults.find(({ label }) => label === shown?.label) ?? faults[0] ?? failures[0];
  if (chosen) attempt(() => showTrace(chosen));
  else if (shown?.runId !== undefined && entry.run.findings.every(({ verdict }) => verdict !== 'unknown')) clearTrace();
}

useRuns.subscribe(followChecks);
useWorkspace.subscribe((now, before) => now.id !== before.id && clearTrace());
followChecks();
