/**
 * The part of a BDD manager that is not logic: how long results live, limits, and the order.
 *
 * Every result of an operation is rooted in the innermost open scope, or for the table's life if
 * none is open. Edges keep their meaning through collection and reordering.
 */
import { Budget } from '../support/budget.ts';
import type { Arena } from './arena.ts';
import type { Bdd } from './edge.ts';
import { GarbageCollector, OVER_LIMIT } from './garbage-collector.ts';
import type { ReorderMethod } from './reordering/policy.ts';
import type { NodeTable } from './storage/node-table.ts';
import type { Held } from './storage/roots.ts';
import { VariableOrder } from './storage/variable-order.ts';
import { BranchThreads } from './threads/branch-threads.ts';
import type { Team } from './threads/phase-gate.ts';
import type { BranchPhase } from './threads/task-runner.ts';

export interface TableOptions {
  /** Groups of variables from top to bottom. A group stays together; only listed variables exist. */
  readonly order: readonly (readonly number[])[];
  readonly budget?: Budget;
  /** Dynamic reordering; `sift` unless given. */
  readonly reorder?: ReorderMethod;
}

export class ScopedTable {
  protected readonly collector: GarbageCollector;
  protected readonly table: NodeTable;

  constructor(
    readonly arena: Arena,
    { order, budget = Budget.unlimited, reorder = 'sift' }: TableOptions,
  ) {
    this.collector = new GarbageCollector(arena, new VariableOrder(order));
    this.table = this.collector.table;
    this.budget = budget;
    this.reorder = reorder;
  }

  get budget(): Budget {
    return this.collector.budget;
  }

  set budget(budget: Budget) {
    this.collector.budget = budget;
  }

  get reorder(): ReorderMethod {
    return this.collector.method;
  }

  set reorder(method: ReorderMethod) {
    this.collector.method = method;
  }

  /** Counts dead nodes too, until they are collected. */
  get nodesInUse(): number {
    return this.table.nodesInUse;
  }

  /** The steps that operations have taken: a clock that is the same in every run. */
  get work(): number {
    return this.collector.work;
  }

  /** How often the table has been sifted or its windows permuted. */
  get reorderings(): number {
    return this.collector.reorderings;
  }

  /** From now on other threads help with large conjunctions and quantifications, so `work` may differ from run to run. */
  shareBranches(team: Team<BranchPhase>): void {
    this.table.threads = new BranchThreads(this.collector, team);
  }

  dispose(): void {
    this.arena.free(this.table);
  }

  collect(): void {
    this.collector.collect();
  }

  /** Releases every result made inside. The body must not be asynchronous. */
  scope<Value>(body: () => Value): Value {
    const { roots } = this.collector;
    const start = roots.scoped.length;
    try {
      return body();
    } finally {
      roots.releaseFrom(start);
    }
  }

  /** A scope whose result lives on in the outer one. */
  build(body: () => Bdd): Bdd {
    return this.keep(this.scope(body));
  }

  buildAll<Results extends readonly Bdd[] | []>(body: () => Results): Results {
    const results = this.scope(body);
    for (const result of results) this.keep(result);
    return results;
  }

  /** Roots an edge in the current scope. */
  keep(f: Bdd): Bdd {
    if (this.collector.stress) this.collector.checkOperands([f]);
    if (f > 1) this.collector.roots.scoped.push(f);
    return f;
  }

  hold(f: Bdd): Held {
    if (this.collector.stress) this.collector.checkOperands([f]);
    return this.collector.roots.hold(f);
  }

  /** A loop that keeps only its accumulator alive. */
  fold<Item>(items: Iterable<Item>, initial: Bdd, step: (accumulated: Bdd, item: Item) => Bdd): Bdd {
    const { roots } = this.collector;
    const start = roots.scoped.length;
    return this.build(() => {
      let accumulated = this.keep(initial);
      for (const item of items) {
        accumulated = step(accumulated, item);
        roots.releaseFrom(start);
        this.keep(accumulated);
      }
      return accumulated;
    });
  }

  /** Like `build`, but gives up once the body has made more new nodes, or done more work, than allowed. */
  bounded(limits: { readonly nodes?: number; readonly work?: number }, body: () => Bdd): Bdd | undefined {
    const { collector } = this;
    const { nodeLimit, workLimit } = collector;
    collector.nodeLimit = Math.min(nodeLimit, collector.nodesMade + (limits.nodes ?? Infinity));
    collector.workLimit = Math.min(workLimit, collector.work + (limits.work ?? Infinity));
    collector.scheduleCheck(this.table.stepsUntilCheck);
    try {
      const result = this.scope(body);
      return collector.nodesMade > collector.nodeLimit ? undefined : this.keep(result);
    } catch (signal) {
      const isOwnLimit = signal === OVER_LIMIT && collector.nodesMade <= nodeLimit && collector.work <= workLimit;
      if (isOwnLimit) return undefined;
      throw signal;
    } finally {
      collector.nodeLimit = nodeLimit;
      collector.workLimit = workLimit;
    }
  }

  /** For recursions of one's own over `topVariable`, `low` and `high`. */
  withoutReordering<Value>(body: () => Value): Value {
    this.collector.reorderingBans++;
    try {
      return body();
    } finally {
      this.collector.reorderingBans--;
    }
  }

  /** Adds a variable just below the group of `besideVariable`, or else at the bottom. */
  addVariable(variable: number, besideVariable?: number): void {
    this.table.order.add(variable, besideVariable);
    this.table.fitStack();
  }

  get variableCount(): number {
    return this.table.order.count;
  }

  hasVariable(variable: number): boolean {
    return this.table.order.has(variable);
  }

  levelOf(variable: number): number {
    return this.table.order.levels[this.table.order.indexOf(variable)];
  }

  /** The variables from top to bottom. */
  order(): number[] {
    return this.variablesOf(this.table.order.indices);
  }

  groups(): number[][] {
    return this.table.order.groups().map((group) => this.variablesOf(group));
  }

  sift(): void {
    this.collector.reorder('sift');
  }

  /** Counts steps that another kernel took on this table's functions, as the reordering policy goes by them. */
  addWork(steps: number): void {
    this.collector.addWork(steps);
  }

  /** Whether dynamic reordering would be due with so many live nodes. */
  isReorderingDue(liveNodes: number): boolean {
    return this.collector.isReorderingDue(liveNodes);
  }

  reorderIfDue(): void {
    this.collector.reorderBetweenOperations();
  }

  permuteWindows(): void {
    this.collector.reorder('window');
  }

  /** Exchanges a level with the next, even if that parts a group. */
  swapLevels(level: number): void {
    if (!(level >= 0 && level + 1 < this.table.order.count)) throw new RangeError(`No level lies below level ${level}`);
    this.collector.rearrange((swapper) => swapper.swap(level), false);
  }

  /** Takes on an order and its groups. Variables that it leaves out go below the rest. */
  setOrder(groups: readonly (readonly number[])[]): void {
    const { order } = this.table;
    const wanted = groups.map((group) => group.map((variable) => order.indexOf(variable)));
    if (new Set(wanted.flat()).size < wanted.flat().length) throw new Error('A variable is in the order twice');
    this.collector.rearrange((swapper) => {
      wanted.flat().forEach((index, level) => {
        this.budget.check();
        while (order.levels[index] > level) swapper.swap(order.levels[index] - 1);
      });
    }, true);
    for (const group of wanted) order.join(group);
  }

  protected variablesOf(indices: readonly number[]): number[] {
    const { variables } = this.table.order;
    return indices.map((index) => variables[index]);
  }
}
