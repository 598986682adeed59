/** The reached states in regions, each with the cases of the relation that apply to it, and what to take next. */
import type { Bdd } from '../../../bdd/edge.ts';
import type { BddManager, Held } from '../../../bdd/manager.ts';
import type { Machine } from '../../../machine/machine.ts';
import { inputVariable } from '../../../machine/variables.ts';
import { sum } from '../../../support/numbers.ts';
import { cubeOf, distribute, halvesOf, type Splits } from '../../../traversal/splits.ts';
import { Case } from './case.ts';

export interface Region {
  readonly splits: Splits;
  /** The sources of images, and the states to report. They differ only while λ-latches are left out of the first. */
  readonly states: Held;
  readonly whole: Held;
  /** They differ in inputs alone, and together cover all. */
  cases: Case[];
  /** The logarithm of the number of `states`, once it has been needed. */
  weight?: number;
}

export interface Task {
  readonly region: Region;
  readonly case: Case;
}

export class Agenda {
  /** In the order of their tree. */
  regions: Region[];
  private readonly bdd: BddManager;

  constructor(
    private readonly machine: Machine,
    sources: Bdd,
  ) {
    const { bdd, initial } = machine;
    this.bdd = bdd;
    this.regions = [{ splits: [], states: bdd.hold(sources), whole: bdd.hold(initial), cases: [] }];
  }

  get caseCount(): number {
    return sum(this.regions.map(({ cases }) => cases.length));
  }

  /** Gives each region one case, for which none of its states has been expanded. */
  useRelation(conjuncts: readonly Bdd[]): void {
    const { bdd } = this;
    for (const region of this.regions) {
      for (const old of region.cases) old.release();
      const within = (f: Bdd): Bdd => bdd.constrain(f, cubeOf(bdd, region.splits));
      region.cases = [bdd.scope(() => new Case(bdd, conjuncts.map(within)))];
    }
  }

  /** Of those with work: what is not postponed, then what has been cheapest, then the region with the most states. */
  next(): Task | undefined {
    const tasks = this.regions.flatMap((region) =>
      region.cases
        .filter(({ expanded }) => expanded.value !== region.states.value)
        .map((one) => ({ region, case: one })),
    );
    const precedence = (one: Task, other: Task): number =>
      Number(other.case.isPostponed) - Number(one.case.isPostponed) ||
      other.case.effort - one.case.effort ||
      (one.region === other.region ? 0 : this.weightOf(one.region) - this.weightOf(other.region));
    return tasks.reduce<Task | undefined>(
      (best, task) => (best && !(precedence(task, best) > 0) ? best : task),
      undefined,
    );
  }

  add(image: Bdd, to: 'states' | 'whole'): void {
    const { bdd, regions } = this;
    distribute(
      bdd,
      image,
      regions.map(({ splits }) => splits),
      (at, share) => {
        const set = regions[at][to];
        const before = set.value;
        set.value = bdd.or(before, share);
        if (set.value !== before) regions[at].weight = undefined;
      },
    );
  }

  /** An input splits the task's case, and a latch its whole region. */
  split(task: Task, variable: number): void {
    const { region } = task;
    if (variable >= inputVariable(this.machine.circuit, 0)) {
      region.cases = region.cases.flatMap((one) =>
        one === task.case ? [one.where(variable, 0), one.where(variable, 1)] : [one],
      );
      task.case.release();
      return;
    }
    const halves = halvesOf(region.splits, variable).map((splits, value) =>
      this.halfOf(region, splits, variable, value),
    );
    this.regions = this.regions.flatMap((other) => (other === region ? halves : [other]));
    for (const old of [region.states, region.whole, ...region.cases]) old.release();
  }

  private halfOf({ states, whole, cases }: Region, splits: Splits, variable: number, value: number): Region {
    const { bdd } = this;
    const within = (set: Held): Bdd => bdd.scope(() => bdd.and(set.value, bdd.literal(variable, value)));
    const narrower = cases.map((one) => one.where(variable, value));
    for (const { expanded } of narrower) expanded.value = within(expanded);
    return { splits, states: bdd.hold(within(states)), whole: bdd.hold(within(whole)), cases: narrower };
  }

  private weightOf(region: Region): number {
    region.weight ??= this.bdd.log2Count(region.states.value, this.machine.latches.length);
    return region.weight;
  }
}
