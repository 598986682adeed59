/** PDR on a run's properties: they take turns on one prover, and so share its lemmas. One that another checker proves is assumed. */

import { cleared, type Goal, type RelativeFinding, type Settled } from '../../checking/goals.ts';
import { negate } from '../../circuit/circuit.ts';
import { traceLength } from '../../evidence/trace.ts';
import type { PausingSteps, PublishedSet, Step } from '../../framework/step.ts';
import { checkMemory, type Environment } from '../../machine/environment.ts';
import { counted } from '../../support/format-count.ts';
import { range } from '../../support/numbers.ts';
import { type Outcome, Prover, type ProverOptions } from './prover.ts';

/** A step shows frame 1 and the latest frames, up to this many in all. */
const MOST_FRAMES_SHOWN = 24;

export function* searchByPdr(
  environment: Environment,
  goals: readonly Goal[],
  options: ProverOptions,
  verdictOf: Settled = () => undefined,
): PausingSteps {
  const prover = new Prover(environment.circuit, environment.budget, options);
  const searches = new Map(goals.map((goal) => [goal, prover.search({ literals: [goal.bad], constrained: true })]));
  const depths = new Map<Goal, number>();
  let frames = 0;
  let lemmas: readonly number[] = [];
  while (searches.size > 0) {
    for (const [goal, search] of searches) {
      const verdict = verdictOf(goal.property);
      if (verdict === 'holds') {
        prover.frames.assume(negate(goal.bad));
        lemmas = [...lemmas, goal.property];
      }
      const next = verdict ? undefined : search.next();
      if (!next || next.done) searches.delete(goal);
      if (next?.done) yield { ...frameStep(prover, frames + 1), ...decision(goal, next.value, lemmas) };
      else if (next) depths.set(goal, next.value);
      if (next?.done || !next || next.value <= frames) continue;
      frames = next.value;
      checkMemory(environment, prover.frames.bytes);
      const findings = [...searches.keys()].flatMap((open) => cleared([open], depths.get(open) ?? -1));
      yield { ...frameStep(prover, frames), findings };
    }
    yield;
  }
  return { says: 'Each property has a trace or an inductive invariant.' };
}

function decision({ property }: Goal, outcome: Outcome, lemmas: readonly number[]): Step {
  if (outcome.verdict === 'reachable') {
    const { trace } = outcome;
    const says = `A chain of predecessors leads from a bad state back to reset in ${counted(traceLength(trace), 'transition')}.`;
    return { says, mark: 'fails', findings: [{ property, verdict: 'fails', trace }] };
  }
  const proof = { property, verdict: 'holds', invariant: outcome.invariant } as const;
  const finding: RelativeFinding = lemmas.length > 0 ? { ...proof, lemmas } : proof;
  return {
    says: 'Two frames are equal, so their clauses are an invariant.',
    mark: 'holds',
    findings: [finding],
  };
}

function frameStep(prover: Prover, top: number): Step {
  const lemmas = prover.frames.lemmasOf(1).length;
  const published = (level: number): PublishedSet => {
    return { name: `frame ${level}`, role: 'frame', bound: 'over', set: prover.statesOf(level) };
  };
  const isShown = (level: number): boolean => level === 1 || (level > 1 && level > top + 1 - MOST_FRAMES_SHOWN);
  return {
    says: `Frame ${top} has no bad state; the frames have ${counted(lemmas, 'clause')}.`,
    metrics: { clauses: lemmas, 'SAT queries': prover.frames.queries },
    sets: () =>
      range(top + 1)
        .filter(isShown)
        .map(published),
  };
}
