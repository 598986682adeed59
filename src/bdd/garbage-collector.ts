/**
 * Everything that happens to a table between and inside operations: collection, growth, dynamic
 * reordering, and the checks of limits. Operations know none of this; the table calls in here when
 * it has no free node, and every few thousand steps.
 */
import { Budget, Interrupted } from '../support/budget.ts';
import type { Arena } from './arena.ts';
import type { Bdd } from './edge.ts';
import { GroupRow } from './reordering/group-row.ts';
import { LevelGraph } from './reordering/level-graph.ts';
import { type Allowance, ONE_TURN, type ReorderMethod, ReorderPolicy, UNLIMITED } from './reordering/policy.ts';
import { sift } from './reordering/sift.ts';
import { Swapper } from './reordering/swapper.ts';
import { permuteWindows } from './reordering/window.ts';
import { type Marks, mark, sweep, sweepCache } from './storage/collect.ts';
import { capacityFor, grow, growCache } from './storage/growth.ts';
import { FREED, NodeTable, type TableHooks } from './storage/node-table.ts';
import { Roots } from './storage/roots.ts';
import type { VariableOrder } from './storage/variable-order.ts';

export type Rule = (table: NodeTable, f: Bdd, g: Bdd, h: Bdd) => Bdd;

const STEPS_BETWEEN_CHECKS = 4096;
/** Thrown through an operation whose levels have changed under it. */
const REORDERED = Symbol('reordered');
/** Thrown when `nodeLimit` or `workLimit` is passed. */
export const OVER_LIMIT = Symbol('over limit');

export class GarbageCollector implements TableHooks {
  readonly table: NodeTable;
  readonly roots = new Roots();
  readonly stress: boolean;
  budget = Budget.unlimited;
  method: ReorderMethod = 'sift';
  /** While above 0, levels stay as they are. */
  reorderingBans = 0;
  reorderings = 0;
  /** On `nodesMade` and `work`. */
  nodeLimit = Infinity;
  workLimit = Infinity;
  private readonly policy = new ReorderPolicy();
  private workAtNextCheck = 0;
  private nodesFreed = 0;
  /** Live nodes are next counted when `nodesMade` gets here. */
  private nextLiveCount = 0;
  private workAtStart = 0;
  private workAtCacheGrowth = 0;
  /** The live nodes at which the running operation was last started again, or 0. */
  private restartedAt = 0;

  constructor(arena: Arena, order: VariableOrder) {
    this.stress = arena.stress;
    this.table = new NodeTable(arena, order, this, this.stress ? 16 : 256);
  }

  get work(): number {
    return this.workAtNextCheck - this.table.stepsUntilCheck;
  }

  get nodesMade(): number {
    return this.nodesFreed + this.table.nodesInUse;
  }

  addWork(steps: number): void {
    this.workAtNextCheck += steps;
  }

  isReorderingDue(liveNodes: number): boolean {
    return this.mayReorder && (this.stress || liveNodes >= this.policy.threshold);
  }

  reorderBetweenOperations(): void {
    const marks = mark(this.table, this.roots);
    if (this.isReorderingDue(marks.live)) this.reorderAsAllowed(marks);
  }

  /** Applies a rule with its operands safe, again if a reordering cuts it short. */
  run(rule: Rule, f: Bdd, g: Bdd, h: Bdd): Bdd {
    const { table } = this;
    if (this.stress || table.isDisposed) this.checkOperands([f, g, h]);
    table.stack[0] = f;
    table.stack[1] = g;
    table.stack[2] = h;
    this.restartedAt = 0;
    for (;;) {
      table.top = 3;
      this.workAtStart = this.work;
      try {
        if (this.stress && this.restartedAt === 0) this.stressTable();
        if (this.workAtStart >= this.policy.workThreshold && this.mayReorder) this.reorderAsAllowed();
        return rule(table, f, g, h);
      } catch (signal) {
        if (signal !== REORDERED) throw signal;
      } finally {
        table.top = 0;
      }
    }
  }

  checkOperands(operands: readonly Bdd[]): void {
    const { table } = this;
    if (table.isDisposed) throw new Error('This BDD table has been disposed');
    for (const f of operands) {
      if (f >= 0 && f >> 1 < table.untouched && table.indexOf(f) !== FREED) continue;
      throw new Error(`BDD ${f} was used after its scope ended, or is from another table`);
    }
  }

  periodicCheck(): void {
    const { table } = this;
    this.budget.check();
    if (this.work > this.workLimit || this.nodesMade > this.nodeLimit) throw OVER_LIMIT;
    // An operation of many more steps than the cache has entries is likely to be repeating itself.
    if (this.work - Math.max(this.workAtStart, this.workAtCacheGrowth) > 4 * table.cacheEntries) {
      this.workAtCacheGrowth = this.work;
      if (growCache(table)) this.collect();
    }
    const mayBeLarge = this.nodesMade >= this.nextLiveCount && table.nodesInUse >= this.policy.threshold;
    if (mayBeLarge && this.mayReorder) this.reorderIfDue(mark(table, this.roots));
    this.scheduleCheck(STEPS_BETWEEN_CHECKS);
  }

  /** Gives operations as many steps as they can take without passing a limit unnoticed. */
  scheduleCheck(most: number): void {
    const { work } = this;
    const steps = Math.min(most, this.workLimit - work + 1, this.nodeLimit - this.nodesMade + 1);
    this.table.stepsUntilCheck = Math.max(steps, 1) | 0;
    this.workAtNextCheck = work + this.table.stepsUntilCheck;
  }

  makeRoom(needed: number): void {
    const { table } = this;
    const marks = mark(table, this.roots);
    const { live } = marks;
    if (this.mayReorder) this.reorderIfDue(marks);
    sweepCache(table.cache, marks.bits);
    const comfortable = this.stress ? 2 * live + 16 : capacityFor(table.capacity, live);
    grow(table, Math.max(comfortable, live + 2 * needed + (table.capacity >> 3)));
    this.sweep(marks);
    // With so little room, the run would do nothing but collect.
    if (table.capacity - 1 - live < needed + (table.capacity >> 4)) throw new Interrupted('memory-limit');
  }

  collect(): void {
    const marks = mark(this.table, this.roots);
    sweepCache(this.table.cache, marks.bits);
    this.sweep(marks);
  }

  /** After a thread has died in the middle of a write. Only the live nodes can be trusted. */
  repair(): void {
    this.table.cache.fill(0);
    this.collect();
  }

  /**
   * Lends a copy of the live nodes to a swapper, and takes them back valid however that ends. If they are then more
   * than `mostNodes`, the table stays as it was instead, with its order and its cache. Tells whether it changed.
   */
  rearrange(
    change: (swapper: Swapper) => void,
    findsInteraction: boolean,
    marks = mark(this.table, this.roots),
    mostNodes = Infinity,
  ): boolean {
    const { table, nodesMade } = this;
    const oldOrder = table.order.indices.slice();
    table.arena.notePeak();
    table.advanceEpoch();
    const graph = new LevelGraph(table, this.roots, marks);
    try {
      change(new Swapper(graph, table.order, findsInteraction));
    } finally {
      if (graph.size <= mostNodes) {
        table.cache.fill(0);
        this.sweep(graph.writeBack());
      } else {
        table.order.arrange(oldOrder);
        sweepCache(table.cache, marks.bits);
        this.sweep(marks);
      }
      this.nodesFreed = nodesMade - table.nodesInUse;
    }
    return graph.size <= mostNodes;
  }

  reorder(
    method: ReorderMethod,
    allowance: Allowance = UNLIMITED,
    marks = mark(this.table, this.roots),
    mostNodes = Infinity,
  ): boolean {
    const improve = method === 'window' ? permuteWindows : sift;
    const change = (swapper: Swapper): void => improve(new GroupRow(swapper, this.budget), allowance);
    const isChanged = this.rearrange(change, true, marks, mostNodes);
    this.reorderings++;
    this.policy.record(this.table.nodesInUse, this.work);
    return isChanged;
  }

  private get mayReorder(): boolean {
    return this.method !== 'none' && this.reorderingBans === 0;
  }

  /**
   * Inside an operation, which a new order would force to start again. So it is taken only if it is clearly better,
   * and only at twice the size of the last try, so that the operation gets to its end.
   */
  private reorderIfDue(marks: Marks): void {
    const { policy, stress } = this;
    const { live } = marks;
    this.nextLiveCount = this.nodesMade + Math.max(policy.threshold - live, policy.threshold / 2);
    const isDue = live >= Math.max(policy.threshold, 2 * this.restartedAt);
    if (stress ? this.restartedAt > 0 : !isDue) return;
    // Under stress, a toss of the last bit decides.
    const mostNodes = stress ? live - (live & 1) : policy.worthRestart(live, this.work - this.workAtStart, this.work);
    const isChanged = this.reorderAsAllowed(marks, mostNodes);
    this.restartedAt = live + 1;
    if (isChanged) throw REORDERED;
  }

  private reorderAsAllowed(marks = mark(this.table, this.roots), mostNodes = Infinity): boolean {
    this.budget.check();
    const allowance = this.stress ? ONE_TURN : this.policy.allowance(marks.live, this.work);
    return this.reorder(this.method, allowance, marks, mostNodes);
  }

  private sweep(marks: Marks): void {
    const { table } = this;
    this.nodesFreed += table.nodesInUse - marks.live;
    sweep(table, marks);
    // A freed node that is not used again at once gives away a stale edge to it.
    if (this.stress) table.touch(1);
  }

  /** Under stress, before every operation: collects, and exchanges some pair of groups. */
  private stressTable(): void {
    if (!this.mayReorder) this.collect();
    else {
      this.rearrange((swapper) => {
        const row = new GroupRow(swapper, this.budget);
        if (row.groups.length > 1) row.exchange((this.work + this.nodesMade) % (row.groups.length - 1));
      }, false);
    }
  }
}
