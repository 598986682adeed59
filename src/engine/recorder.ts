/** Turns a strategy's steps into reports: measures their sets, replays their traces, and keeps the best true answer. */

import { tickingAssumption } from '../circuit/clocks.ts';
import { failedAttempt } from '../evidence/attempt.ts';
import type { Finding } from '../evidence/finding.ts';
import { traceFault } from '../evidence/trace.ts';
import { vacuityCheck } from '../evidence/vacuity.ts';
import type { PublishedSet, Reached, Step } from '../framework/step.ts';
import type { Environment } from '../machine/environment.ts';
import { modelStatesOf } from '../machine/model-states.ts';
import { countStates } from '../machine/set-measures.ts';
import { nodesOf, type StateSet } from '../machine/state-set.ts';
import { canShareMemory } from '../support/shared-memory.ts';
import { LineRecorder } from './line-recorder.ts';
import type { Answer, MeasuredSet, ReachedSummary, Report, RunRequest, StepRecord } from './protocol.ts';

/** History samples a long run: every step up to here, and half as often each time the count doubles. */
const FULLY_KEPT_STEPS = 1024;

const emptyReport = (): Report => ({ steps: [], snapshots: [], findings: [], warnings: [] });

export class Recorder {
  private report = emptyReport();
  private answer?: Answer;
  private restricted?: { from: StateSet; to: StateSet };
  private marksLeft = FULLY_KEPT_STEPS;
  private readonly withVacuityWarnings: (finding: Finding) => Finding;
  readonly lines: LineRecorder;
  stepCount = 0;
  order?: Step['order'];

  constructor(
    private readonly request: RunRequest,
    private readonly environment: Environment,
    /** For each property given to the strategy, its index in the request. */
    private readonly propertyIndices: readonly number[],
    pseudocode: readonly string[],
  ) {
    this.lines = new LineRecorder(pseudocode, (set) => this.measured(set));
    this.withVacuityWarnings = vacuityCheck(environment);
  }

  warn(message: string): void {
    this.report.warnings.push(message);
  }

  /** A step that the user waits at is always kept whole. */
  recordStep(step: Step, seconds: number, isAwaited: boolean): void {
    const { says, distance, mark, metrics, line = this.lines.last } = step;
    const lines = this.lines.take();
    this.recordFindings(step.findings);
    const reached = step.reached && this.recordReached(step.reached);
    let record: StepRecord = { says, seconds, reached, distance, mark, metrics, line };
    const decides = step.findings?.some(({ verdict }) => verdict !== 'unknown');
    if (
      this.request.history &&
      (isAwaited || lines || decides || (step.mark && this.marksLeft-- > 0) || isSampled(this.stepCount))
    ) {
      const sets = (step.sets?.() ?? []).map((published) => this.measured(published));
      if (step.reached && reached)
        sets.unshift({ name: 'reached', role: 'reached', ...reached, set: this.modelStates(step.reached.set) });
      this.report.snapshots.push({ step: this.stepCount, sets, lines });
      record = { ...record, sets: sets.map(({ set, ...summary }) => summary), details: step.details?.() };
    }
    this.report.steps.push(record);
    this.order = step.order;
    this.stepCount++;
  }

  recordReached({ set: encoded, bound, provisional }: Reached): ReachedSummary {
    const set = this.modelStates(encoded);
    const size = set === this.answer?.set ? this.answer.size : countStates(this.environment, set);
    const summary = { size, nodes: nodesOf(set), bound, provisional };
    if (!provisional) this.answer = { size, nodes: summary.nodes, bound, set };
    return summary;
  }

  recordFindings(findings: readonly Finding[] = []): void {
    for (const finding of findings) {
      const renumbered = { ...finding, property: this.propertyIndices[finding.property] };
      const fault = this.faultOf(renumbered);
      if (fault === undefined)
        this.report.findings.push(this.withVacuityWarnings(this.withAssumption(this.withAttempt(renumbered))));
      else this.warn(`a counterexample was rejected because ${fault}; this is a fault in Ringside`);
    }
  }

  private withAttempt(finding: Finding): Finding {
    const { circuit, properties } = this.request;
    if (finding.verdict !== 'fails' || !finding.trace || !circuit.monitors) return finding;
    return { ...finding, attempt: failedAttempt(circuit, properties?.[finding.property], finding.trace) };
  }

  private withAssumption(finding: Finding): Finding {
    const isLiveness = this.request.properties?.[finding.property]?.kind !== 'safety';
    const assumption = isLiveness ? tickingAssumption(this.request.circuit) : undefined;
    return assumption ? { ...finding, warnings: [assumption, ...(finding.warnings ?? [])] } : finding;
  }

  /** Hands over what has gathered. The answer's set goes only with the last report, unless a stop may end the worker. */
  takeReport(isLast = false): Report {
    const report = this.report;
    this.report = emptyReport();
    const set: StateSet | undefined =
      (isLast || !canShareMemory) && this.request.wantsSet !== false ? this.answer?.set : undefined;
    return { ...report, answer: this.answer && { ...this.answer, set } };
  }

  private measured(published: PublishedSet): MeasuredSet {
    const set = this.modelStates(published.set);
    return { ...published, set, size: countStates(this.environment, set), nodes: nodesOf(set) };
  }

  /** The one place where a strategy's sets, which are over a model's encoding, become sets of its states. */
  private modelStates(set: StateSet): StateSet {
    if (this.restricted?.from !== set) this.restricted = { from: set, to: modelStatesOf(this.environment, set) };
    return this.restricted.to;
  }

  private faultOf(finding: Finding): string | undefined {
    const property = this.request.properties?.[finding.property];
    if (!property) return 'it belongs to no property';
    if (finding.verdict !== 'fails') return undefined;
    if (finding.trace) return traceFault(this.request.circuit, property, finding.trace);
    return property.kind === 'ctl' ? undefined : 'it has no trace';
  }
}

function isSampled(step: number): boolean {
  return step < FULLY_KEPT_STEPS || step % 2 ** (32 - Math.clz32(step / FULLY_KEPT_STEPS) + 1) === 0;
}
