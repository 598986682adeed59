/** What the portfolio knows of each property. It turns the contestants' events into steps on the original circuit. */

import type { Goal } from '../../checking/goals.ts';
import type { Finding } from '../../evidence/finding.ts';
import type { Reduction } from '../../evidence/reduction.ts';
import { type Trace, traceLength } from '../../evidence/trace.ts';
import type { Step } from '../../framework/step.ts';
import type { CheckContext } from '../../framework/strategy.ts';
import type { RaceEvent } from '../../parallel/race.ts';
import { Interrupted, rationed } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { sharedBuffer } from '../../support/shared-memory.ts';
import { searchByBmc } from '../bmc/search.ts';
import { isTemporal as decidesTemporal, type Problem, strategyOf, VERDICTS } from './portfolio.ts';
import { Proofs } from './proofs.ts';
import { autoCode } from './pseudocode.ts';

/** In checks of the budget: about two seconds. */
const SHORTENING_WORK = 4000;
/** A depth that is cleared is worth a step when it is this much beyond the last that had one. */
const DEPTH_GROWTH = 1.1;

export class Scoreboard {
  readonly problem: Problem;
  readonly undecided: Set<number>;
  /** The strategies that have decided something. */
  readonly deciders = new Set<string>();
  private readonly temporalIndices: number[];
  private readonly depths = new Map<number, number>();
  private readonly unreported = new Map<number, Finding>();
  private readonly proofs: Proofs;
  private reportedDepth = -1;

  constructor(
    private readonly context: CheckContext,
    private readonly goals: readonly Goal[],
    private readonly reduction: Reduction,
  ) {
    const { properties, wantsCertificate } = context;
    this.proofs = new Proofs(reduction.circuit);
    this.undecided = new Set(range(properties.length));
    this.temporalIndices = range(properties.length).filter((index) => properties[index].kind !== 'safety');
    this.problem = {
      reduced: reduction.circuit,
      settled: new Uint8Array(sharedBuffer(properties.length)),
      temporal: this.temporalIndices.map((index) => properties[index]),
      wantsCertificate,
    };
  }

  get openSafety(): number {
    return this.goals.filter(({ property }) => this.undecided.has(property)).length;
  }

  /** The step to show for some event, if it is worth one. */
  take(event: RaceEvent): Step | undefined {
    if ('stopped' in event)
      return this.unreported.size > 0 ? this.step(`${strategyOf(event.from)} stopped.`) : undefined;
    const told: Step = 'step' in event ? event.step : event.conclusion;
    const by = told.findings?.[0]?.by ?? strategyOf(event.from);
    const isTemporal = decidesTemporal(event.from);
    const decided = (told.findings ?? []).flatMap((finding) => {
      const property = isTemporal ? this.temporalIndices[finding.property] : this.goals[finding.property].property;
      return this.record(finding, property, by, isTemporal) ? [property] : [];
    });

    const { properties } = this.context;
    const names = decided.length === 1 ? `"${properties[decided[0]].name}"` : `${decided.length} properties`;
    const says = decided.length > 0 ? `${by} decided ${names}. ${told.says}` : `${by}: ${told.says}`;
    if (event.from === 'temporal') return { ...this.step(says), sets: told.sets, details: told.details };
    const { sets } = told;
    if (event.from === 'pdr' && sets) {
      const restored = () => sets().map((frame) => ({ ...frame, set: this.reduction.restoreSet(frame.set) }));
      return { ...this.step(says), sets: restored };
    }
    const isDeeper = this.depth > DEPTH_GROWTH * this.reportedDepth;
    return decided.length > 0 || isDeeper || told.mark === 'merged' ? this.step(says) : undefined;
  }

  /** The least that has been cleared of any undecided safety property. */
  private get depth(): number {
    const open = this.goals.filter(({ property }) => this.undecided.has(property));
    return open.reduce(
      (least, { property }) => Math.min(least, this.depths.get(property) ?? -1),
      open.length ? Infinity : -1,
    );
  }

  private step(says: string): Step {
    const findings = [...this.unreported.values()];
    const isDecisive = findings.some(({ verdict }) => verdict !== 'unknown');
    this.unreported.clear();
    this.reportedDepth = this.depth;
    autoCode.marker(this.context)(isDecisive ? 'report' : 'race');
    return { says, findings, mark: isDecisive ? 'decided' : undefined };
  }

  /** Says whether the finding decides the property. */
  private record(finding: Finding, property: number, by: string, isTemporal: boolean): boolean {
    if (!this.undecided.has(property)) return false;
    if (finding.verdict === 'unknown') {
      const { depthCleared = -1 } = finding;
      if (depthCleared <= (this.depths.get(property) ?? -1)) return false;
      this.depths.set(property, depthCleared);
      this.unreported.set(property, { ...finding, property });
      return false;
    }
    this.undecided.delete(property);
    this.deciders.add(by);
    const slot = finding.property + (isTemporal ? this.goals.length : 0);
    Atomics.store(this.problem.settled, slot, VERDICTS.indexOf(finding.verdict));
    this.unreported.set(property, { ...(isTemporal ? finding : this.onOriginal(finding, by)), property, by });
    return true;
  }

  private onOriginal(finding: Finding, by: string): Finding {
    if (finding.verdict === 'holds') return this.reduction.restore(this.proofs.add(finding));
    const trace = finding.verdict === 'fails' && by === 'pdr' && finding.trace;
    return this.reduction.restore(trace ? { ...finding, trace: this.shortened(trace, finding.property) } : finding);
  }

  /** PDR's traces may be longer than need be. An unrolling finds a shortest, if that is cheap. */
  private shortened(trace: Trace, goal: number): Trace {
    const deepest = traceLength(trace) - 1;
    if (deepest <= (this.depths.get(this.goals[goal].property) ?? -1)) return trace;
    const circuit = this.reduction.circuit;
    const environment = { ...this.context, circuit, budget: rationed(this.context.budget, SHORTENING_WORK) };
    try {
      for (const step of searchByBmc(environment, [{ property: goal, bad: circuit.bad[goal].literal }], deepest)) {
        const finding = step?.findings?.[0];
        if (finding?.verdict === 'fails' && finding.trace) return finding.trace;
      }
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    }
    return trace;
  }
}
