/** What the Trace view asks. */
import type { Circuit, State } from '../../circuit/circuit.ts';
import { formatDiagnostic } from '../../circuit/diagnostic.ts';
import { decodeText } from '../../circuit/text.ts';
import { type Attempt, failedAttempt } from '../../evidence/attempt.ts';
import { simulateWithFormula } from '../../evidence/causes/formula-grid.ts';
import type { Grid } from '../../evidence/causes/grid.ts';
import { justify, type Moment } from '../../evidence/causes/justify.ts';
import { relevantInputs } from '../../evidence/causes/relevance.ts';
import type { Property } from '../../evidence/property.ts';
import { loopOf, statesOf } from '../../evidence/replay.ts';
import { stateGoal } from '../../evidence/state-goal.ts';
import { type Trace, traceFault } from '../../evidence/trace.ts';
import { writeVcd } from '../../evidence/vcd.ts';
import { type Replayed, readWitness, replayWitness, writeWitness } from '../../evidence/witness.ts';
import { UsageError } from '../../support/usage-error.ts';
import type { QueryContext } from './query-context.ts';

export interface TraceOf {
  readonly circuit: Circuit;
  readonly trace: Trace;
  /** What it is meant to refute, if anything. */
  readonly property?: Property;
}

export interface Simulation {
  /** The trace as given, but a loop that no longer closes is found anew or dropped. */
  readonly trace: Trace;
  readonly values: Grid;
  /** One for each frame. */
  readonly states: readonly State[];
  /** Absent if the trace is no counterexample, and `fault` says why. */
  readonly relevant?: Grid;
  readonly fault?: string;
  /** Of a concurrent assertion that it refutes. */
  readonly attempt?: Attempt;
}

function simulateTrace({ budget }: QueryContext, { circuit, property, trace: given }: TraceOf): Simulation {
  const states = statesOf(circuit, given, budget);
  const closes = given.loop === undefined || `${states[given.loop]}` === `${states.at(-1)}`;
  const trace = closes ? given : { ...given, loop: loopOf(states) };
  const values = simulateWithFormula(circuit, property, trace, budget);
  const fault = property && traceFault(circuit, property, trace);
  const relevant = fault ? undefined : relevantInputs(circuit, property, trace, values, budget);
  const attempt = fault ? undefined : failedAttempt(circuit, property, trace);
  return { trace, values, states: states.slice(0, -1), relevant, fault, attempt };
}

function causesOf({ budget }: QueryContext, input: { circuit: Circuit; values: Grid; goals: readonly Moment[] }): Grid {
  return justify(input.circuit, input.values, input.goals, budget);
}

function traceFile(
  _desk: QueryContext,
  { circuit, property, trace, format }: TraceOf & { format: 'witness' | 'vcd' },
): string {
  return format === 'vcd' ? writeVcd(circuit, trace) : writeWitness(circuit, property, trace);
}

/** On the property that it refutes, or else the first that it claims to. */
function importWitness(
  _desk: QueryContext,
  input: { circuit: Circuit; properties: readonly Property[]; name: string; bytes: Uint8Array },
): Partial<Replayed> & { trace: Trace } {
  const witness = readWitness(input.circuit, input.name, decodeText(input.bytes));
  if ('message' in witness) throw new UsageError(formatDiagnostic(witness));
  return replayWitness(input.circuit, input.properties, witness)[0] ?? { trace: witness.trace };
}

export const traceQueries = {
  simulateTrace,
  causesOf,
  traceFile,
  importWitness,
  stateGoal: (_desk: QueryContext, input: { circuit: Circuit; state: State }): Circuit =>
    stateGoal(input.circuit, input.state),
};
