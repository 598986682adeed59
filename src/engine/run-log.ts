import type { Finding } from '../evidence/finding.ts';
import type { OptionValues } from '../framework/options.ts';
import { History } from './history.ts';
import type { Answer, Ending, Report, RunRequest, RunResult, StepRecord } from './protocol.ts';

/** All that a run has reported. It is kept apart from the worker, so it is still true if the worker dies. */
export class RunLog {
  /** Grows in place. */
  readonly steps: StepRecord[] = [];
  readonly history = new History();
  readonly warnings: string[] = [];
  /** One for each property of the request. */
  findings: readonly Finding[];
  options: OptionValues;
  answer?: Answer;

  constructor(readonly request: RunRequest) {
    this.findings = (request.properties ?? []).map((_, property) => ({ property, verdict: 'unknown' }));
    this.options = request.options ?? {};
  }

  protected absorb(report: Report): void {
    for (const step of report.steps) this.steps.push(step);
    for (const snapshot of report.snapshots) this.history.add(snapshot);
    for (const warning of report.warnings) if (!this.warnings.includes(warning)) this.warnings.push(warning);
    for (const finding of report.findings) {
      if (supersedes(finding, this.findings[finding.property]))
        this.findings = this.findings.with(finding.property, finding);
    }
    this.options = report.options ?? this.options;
    this.answer = report.answer ?? this.answer;
  }

  protected conclude(ending: Ending): RunResult {
    const { steps, findings, warnings, options, answer, request } = this;
    const last = steps.length - 1;
    // A long run's last step is seldom among those sampled, and it is the one that people look at.
    if (request.history && answer?.set && last >= 0 && this.history.at(last)?.step !== last) {
      this.history.add({ step: last, sets: [{ name: 'reached', role: 'reached', ...answer, set: answer.set }] });
    }
    const isDecided = request.verb === 'check' && findings.every(({ verdict }) => verdict !== 'unknown');
    const stopped = isDecided ? 'done' : ending.stopped;
    return { ...ending, stopped, strategy: request.strategy, options, answer, steps, findings, warnings };
  }
}

function supersedes(finding: Finding, known: Finding): boolean {
  if (known.verdict !== 'unknown') return false;
  return finding.verdict !== 'unknown' || (finding.depthCleared ?? -1) >= (known.depthCleared ?? -1);
}
