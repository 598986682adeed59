/** CTL and justice properties, once the reachable states are known. */

import type { Circuit, Literal } from '../../circuit/circuit.ts';
import { subformulas } from '../../circuit/properties/formula.ts';
import type { Finding } from '../../evidence/finding.ts';
import type { CtlProperty, JusticeProperty } from '../../evidence/property.ts';
import { NO_FAIR_PATH } from '../../evidence/vacuity.ts';
import type { Step, Steps } from '../../framework/step.ts';
import type { CheckContext } from '../../framework/strategy.ts';
import type { SetAlgebra } from '../../machine/set-algebra.ts';
import { inTurns, renumbered } from '../turns.ts';
import { showFailure } from './counterexample.ts';
import { Evaluator, iterateSteps } from './evaluator.ts';
import { fairlyAlways } from './fair-paths.ts';
import { PathBuilder } from './path-builder.ts';

const SOME_LEFT_OUT = 'some reachable states have no infinite fair path, and were left out';

/** Decides the properties in turns, and returns the justice properties that must be decided again on all latches. */
export async function* decideTemporal<Set>(context: CheckContext, sets: SetAlgebra<Set>): Steps<number[]> {
  const checker = new TemporalChecker(context, sets);
  const indices = [...context.properties.keys()].filter((index) => context.properties[index].kind !== 'safety');
  const unclosed: number[] = [];
  async function* decideOne({ properties: [property], budget }: CheckContext): Steps {
    sets.useBudget?.(budget);
    if (
      (property.kind === 'ctl' || property.kind === 'justice') &&
      (yield* checker.decide(property, 0)).verdict === 'unknown'
    )
      unclosed.push(context.properties.indexOf(property));
    return { says: `${property.name} has had its turn.` };
  }
  yield* checker.findFairStates();
  const properties = indices.map((index) => context.properties[index]);
  yield* renumbered(inTurns({ ...context, properties }, decideOne), indices);
  return unclosed;
}

class TemporalChecker<Set> {
  private readonly circuit: Circuit;
  private readonly watched: boolean;
  private readonly fairness: Literal[];
  private fair: Set;

  constructor(
    { circuit, watched }: Pick<CheckContext, 'circuit' | 'watched'>,
    private readonly sets: SetAlgebra<Set>,
  ) {
    this.circuit = circuit;
    this.watched = watched;
    this.fairness = circuit.fairness.map(({ literal }) => literal);
    this.fair = sets.reachable;
  }

  /** Call it once, before deciding anything. Without constraints or fairness every state has a fair path. */
  async *findFairStates(): Steps<void> {
    if (this.fairness.length + this.circuit.constraints.length === 0) return;
    const keepOnly = this.sets.region();
    this.fair = yield* this.pathsThatMeet('states with a fair path', this.fairness);
    keepOnly(this.fair);
  }

  /**
   * Its last step has the finding, which it also returns. A justice property stays `unknown` in one case: it
   * fails on the cone, but the other latches do not soon close the loop. It must then be decided on all latches.
   */
  async *decide(property: CtlProperty | JusticeProperty, index: number): Steps<Finding> {
    const keepNothing = this.sets.region();
    try {
      const { finding, sets } = yield* property.kind === 'ctl'
        ? this.ctl(property, index)
        : this.justice(property, index);
      const outcome = { holds: 'holds', fails: 'fails', unknown: 'has a loop on its cone of influence' }[
        finding.verdict
      ];
      yield { says: `${property.name} ${outcome}.`, findings: [finding], sets };
      return finding;
    } finally {
      keepNothing();
    }
  }

  private async *ctl({ formula }: CtlProperty, property: number): Steps<Decision> {
    const { sets, fair } = this;
    const evaluator = new Evaluator(sets, fair, this.fairness, this.watched);
    yield* evaluator.evaluate(formula);
    const shown = await evaluator.shown(subformulas(formula).reverse());
    const { model } = this.circuit;
    const isWhole = await sets.isSubset(model ? await sets.where(model.isNotVoid) : sets.reachable, fair);
    const warnings = (await this.hasFairPath()) ? (isWhole ? undefined : [SOME_LEFT_OUT]) : [NO_FAIR_PATH];
    const failing = await sets.and(sets.initial, await evaluator.where(formula, false));
    if (!(await sets.stateIn(failing))) return { finding: { property, verdict: 'holds', warnings }, sets: shown };

    const path = new PathBuilder(this.circuit, sets, failing);
    const trace = (await showFailure(path, evaluator, formula)) ? await path.trace(fair) : undefined;
    return {
      finding: { property, verdict: 'fails', trace, initialState: await path.firstState(), warnings },
      sets: shown,
    };
  }

  private async *justice({ name, literals }: JusticeProperty, property: number): Steps<Decision> {
    const { sets } = this;
    const conditions = [...literals, ...this.fairness];
    const looping = yield* this.pathsThatMeet(`states with a path that fails ${name}`, conditions);
    const failing = await sets.and(sets.initial, looping);
    if (!(await sets.stateIn(failing))) {
      return {
        finding: { property, verdict: 'holds', warnings: (await this.hasFairPath()) ? undefined : [NO_FAIR_PATH] },
      };
    }
    const path = new PathBuilder(this.circuit, sets, failing);
    await path.loopWithin(looping, conditions);
    const trace = await path.trace(looping);
    return { finding: trace ? { property, verdict: 'fails', trace } : { property, verdict: 'unknown' } };
  }

  private pathsThatMeet(name: string, conditions: readonly Literal[]): Steps<Set> {
    const { sets, watched } = this;
    return iterateSteps(sets, fairlyAlways(sets, this.fair, conditions), { name, grows: false, watched });
  }

  private async hasFairPath(): Promise<boolean> {
    return (await this.sets.stateIn(this.fair)) !== undefined;
  }
}

interface Decision {
  readonly finding: Finding;
  readonly sets?: Step['sets'];
}
