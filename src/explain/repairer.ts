/** Measures repairs from the fixpoint at hand. */
import { allowanceOf, type ProjectionSettings } from '../approximation/options.ts';
import { type Change, planWith, RepairedBound } from '../approximation/repairs.ts';
import { excludedBy } from '../checking/goals.ts';
import type { Literal } from '../circuit/circuit.ts';
import type { Environment } from '../machine/environment.ts';
import type { FactoredSet } from '../machine/factoring/factored-set.ts';
import { nodesOf, type SetSize, type StateSet } from '../machine/state-set.ts';
import type { Budget } from '../support/budget.ts';
import { log2 } from '../support/numbers.ts';
import { optionsForChange } from './change.ts';
import type { Candidate, Repair, Subject } from './explanation.ts';

export interface Trial {
  readonly repair: Repair;
  readonly repaired: Subject;
}

export class Repairer {
  private readonly bound: RepairedBound;
  private whole?: FactoredSet;

  /** With `bad`, each repair says whether it leaves a bad state. */
  constructor(
    private readonly environment: Environment,
    readonly subject: Subject,
    private readonly bad?: readonly Literal[],
  ) {
    this.bound = RepairedBound.of(environment, { ...subject.set, size: subject.size });
  }

  get factored(): FactoredSet {
    this.whole ??= this.bound.factored();
    return this.whole;
  }

  /** The clauses must be proved inside the subject's set. `budget` is for the blocks. */
  measure(kind: Candidate['kind'], says: string, change: Change, budget?: Budget): Trial {
    const { environment, subject } = this;
    const { plan, options } = subject;
    const allowance = allowanceOf(options as ProjectionSettings, true);
    const set = this.bound
      .withBlocks(change.blocks, plan?.blocks.length ?? 0, allowance, budget)
      .withProved(change.clauses)
      .counted();
    const candidate = { kind, says, change, set: optionsForChange(environment.circuit, options, change) };
    const repaired: Subject = {
      ...subject,
      options: { ...options, ...candidate.set },
      set,
      size: set.size,
      plan: plan && planWith(plan, change),
    };
    return { repair: repairOf(environment, subject, candidate, repaired, this.bad), repaired };
  }
}

export const bitsBetween = (before: SetSize, after: SetSize): number =>
  before.states === after.states ? 0 : log2(before.states) - log2(after.states);

export function repairOf(
  environment: Environment,
  subject: Subject,
  candidate: Candidate,
  { set, size }: { set: StateSet; size: SetSize },
  bad?: readonly Literal[],
): Repair {
  const goals = bad?.map((literal, property) => ({ property, bad: literal }));
  return {
    ...candidate,
    size,
    nodes: nodesOf(set),
    nodesAdded: nodesOf(set) - nodesOf(subject.set),
    bitsGained: bitsBetween(subject.size, size),
    proves: goals && excludedBy(environment, { states: set }, goals).length === goals.length,
  };
}

/** A proof comes first, and of several the cheapest. Then the gain decides, and then the cost. */
export function bestFirst(one: Repair, other: Repair): number {
  const gain = one.proves && other.proves ? 0 : Math.round(100 * (other.bitsGained - one.bitsGained));
  return Number(other.proves ?? false) - Number(one.proves ?? false) || gain || one.nodes - other.nodes;
}
