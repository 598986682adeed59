/** What the package exports. It runs wherever shared memory is to be had; `ringside/node` adds Node's threads. */
export { Arena } from './bdd/arena.ts';
export { type Bdd, FALSE, not, TRUE } from './bdd/edge.ts';
export { BddManager } from './bdd/manager.ts';
export { withoutMonitors } from './circuit/assertions/without-monitors.ts';
export { CircuitBuilder } from './circuit/builder.ts';
export type { Circuit, Latch, Literal, Net, Signal, State } from './circuit/circuit.ts';
export { type Diagnostic, formatDiagnostic } from './circuit/diagnostic.ts';
export {
  type LoadHost,
  type LoadOptions,
  type LoadResult,
  loadCircuit,
  readCircuit,
  type SourceFile,
} from './circuit/load.ts';
export { writeCircuit } from './circuit/save.ts';
export type { Bracket } from './engine/close-in/bracket.ts';
export { type Closing, type ClosingRequest, closeIn } from './engine/close-in/close-in.ts';
export { Engine } from './engine/engine.ts';
export type { StartThread, Thread } from './engine/pool.ts';
export type { Answer, Limits, RunRequest, RunResult, StepRecord } from './engine/protocol.ts';
export type { Run, RunStatus } from './engine/run.ts';
export { runHere } from './engine/run-here.ts';
export { buildCertificate } from './evidence/certificate.ts';
export type { Finding, Invariant, Verdict } from './evidence/finding.ts';
export { prepareProperties } from './evidence/prepare.ts';
export type { Property } from './evidence/property.ts';
export { type Trace, traceLength } from './evidence/trace.ts';
export * as option from './framework/options.ts';
export { Pseudocode } from './framework/pseudocode.ts';
export type { Conclusion, Step, Steps } from './framework/step.ts';
export { type CheckContext, type Context, defineStrategy, type Strategy } from './framework/strategy.ts';
export type { UnusedTechnique } from './framework/techniques.ts';
export { Machine } from './machine/machine.ts';
export { buildRelation, type Relation } from './machine/relation.ts';
export { contains, type SetSize, type StateSet } from './machine/state-set.ts';
export { strategies } from './strategies/registry.ts';
export { UsageError } from './support/usage-error.ts';
